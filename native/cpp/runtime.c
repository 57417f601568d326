// The binding lists this library first, so the dynamic linker prefers these definitions to OpenBLAS's own.
#define _GNU_SOURCE
#include "runtime.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "loader.h"

// The bundle looks in its own libc before the host's libraries. But libc allocates from the host's allocator, as in
// strdup, and libgfortran frees such blocks, so the bundle must use the same.

void *malloc(size_t bytes) { return fillet_host.malloc(bytes); }
void *calloc(size_t count, size_t bytes) { return fillet_host.calloc(count, bytes); }
void *realloc(void *block, size_t bytes) { return fillet_host.realloc(block, bytes); }
void free(void *block) { fillet_host.free(block); }
int posix_memalign(void **block, size_t alignment, size_t bytes) {
    return fillet_host.posix_memalign(block, alignment, bytes);
}

// OpenMP on one thread. Debian's CHOLMOD opens parallel regions in its inner loops, at several times their gain.

void GOMP_parallel(void (*region)(void *), void *data, unsigned threads, unsigned flags) { region(data); }
int omp_get_num_threads(void) { return 1; }
int omp_get_max_threads(void) { return 1; }
int omp_get_thread_num(void) { return 0; }
double omp_get_wtime(void) { return 0; }

// OpenBLAS asks this as it loads. With one thread it starts none, so it cannot fail to.

extern int blas_cpu_number, blas_num_threads;
int blas_get_cpu_number(void) { return blas_cpu_number = blas_num_threads = 1; }

// The default keeps a work buffer for each thread for good, which the pool below would count as free.
int blas_thread_init(void) { return 0; }

// The default forgets the kernels as the process exits, which crashes a thread that is still factoring.
void gotoblas_dynamic_quit(void) {}

// The default prints. LAPACK reports the bad argument in its info as well.
int xerbla_(const char *routine, int *argument, int length) { return 0; }

// METIS would take over SIGTERM and SIGABRT while it runs, which belong to the JVM. It still needs a slot for its setjmp.
extern __thread int gk_cur_jbufs __attribute__((weak));
int gk_sigtrap(void) { return ++gk_cur_jbufs, 1; }
int gk_siguntrap(void) { return --gk_cur_jbufs, 1; }

// The JVM aborts when its own malloc fails, so the last of the address space is left to it.
static const size_t JVM_HEADROOM = (size_t)64 << 20;
// Asking costs system calls, which small allocations are spared.
static const size_t SMALL = (size_t)64 << 10;

bool fillet_has_room(size_t bytes) {
    struct rlimit limit;
    if (bytes < SMALL || getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return true;
    char pages[32] = {0};
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) return true;
    ssize_t length = read(file, pages, sizeof pages - 1);
    close(file);
    size_t taken = (length > 0 ? strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE) : 0) + JVM_HEADROOM;
    return taken <= limit.rlim_cur && bytes <= limit.rlim_cur - taken;
}

// OpenBLAS's allocator retries for ever or exits when memory is short, and has a fixed number of slots. This pool
// holds a buffer for each caller before the call begins, while failure can still be reported.

// BUFFER_SIZE of OpenBLAS 0.3.31 on x86-64, and its extra page. Only the pages that a call touches take memory.
static const size_t BUFFER_BYTES = ((size_t)128 << 20) + 4096;

static pthread_mutex_t pool = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t buffer_returned = PTHREAD_COND_INITIALIZER;
static void *idle;  // A list, linked through the first word of each buffer.
static int buffers, callers;

static void push(void *buffer) {
    *(void **)buffer = idle;
    idle = buffer;
}

static bool grow(void) {
    if (!fillet_has_room(BUFFER_BYTES)) return false;
    void *buffer = mmap(NULL, BUFFER_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (buffer == MAP_FAILED) return false;
    push(buffer);
    buffers++;
    return true;
}

bool fillet_enter_blas(void) {
    pthread_mutex_lock(&pool);
    bool reserved = buffers > callers || grow();
    callers += reserved;
    pthread_mutex_unlock(&pool);
    return reserved;
}

void fillet_leave_blas(void) {
    pthread_mutex_lock(&pool);
    callers--;
    pthread_mutex_unlock(&pool);
}

// The call of fillet_run that this thread is in, and the buffers that its routines hold. They nest at most two deep.
enum { MOST_HELD = 4 };
static __thread struct {
    const bool *stopped;
    jmp_buf exit;
    void *held[MOST_HELD];
    int depth;
} call;

void *blas_memory_alloc(int position) {
    pthread_mutex_lock(&pool);
    // The list is empty only if a routine takes a second buffer.
    while (idle == NULL && !grow()) pthread_cond_wait(&buffer_returned, &pool);
    void *buffer = idle;
    idle = *(void **)buffer;
    pthread_mutex_unlock(&pool);
    if (call.depth < MOST_HELD) call.held[call.depth] = buffer;
    call.depth++;
    return buffer;
}

void blas_memory_free(void *buffer) {
    call.depth--;
    pthread_mutex_lock(&pool);
    push(buffer);
    pthread_cond_signal(&buffer_returned);
    pthread_mutex_unlock(&pool);
}

// Neither SuiteSparse nor LAPACK can be interrupted. But whatever takes them long goes, block by block, through one
// kernel, which OpenBLAS calls by a table for the processor. A wrapper in that table can leave the whole call.

extern void **gotoblas;
char *gotoblas_corename(void);

// A table has 812 words in OpenBLAS 0.3.31.
enum { TABLE_WORDS = 812 };

static int (*product)(long m, long n, long k, double alpha, double *a, double *b, double *c, long ldc);

static int watched_product(long m, long n, long k, double alpha, double *a, double *b, double *c, long ldc) {
    if (call.stopped != NULL && __atomic_load_n(call.stopped, __ATOMIC_RELAXED) && call.depth <= MOST_HELD)
        longjmp(call.exit, 1);
    return product(m, n, k, alpha, a, b, c, ldc);
}

void fillet_watch_products(void) {
    char core[32] = {0}, name[64];
    const char *given = gotoblas_corename();
    for (size_t k = 0; given[k] != 0 && k < sizeof core - 1; k++) core[k] = given[k] >= 'a' ? given[k] - 'a' + 'A' : given[k];
    snprintf(name, sizeof name, "dgemm_kernel_%s", core);
    product = dlsym(RTLD_DEFAULT, name);
    for (int k = 0; product != NULL && k < TABLE_WORDS; k++)
        if (gotoblas[k] == (void *)product) gotoblas[k] = (void *)watched_product;
}

void fillet_run(void (*body)(void *), void *data, const bool *stopped) {
    if (__atomic_load_n(stopped, __ATOMIC_RELAXED)) return;
    call.stopped = stopped;
    if (setjmp(call.exit) == 0) body(data);
    while (call.depth > 0) blas_memory_free(call.held[call.depth - 1]);
    call.stopped = NULL;
}
