// The binding lists this library first, so the dynamic linker prefers these definitions to OpenBLAS's own.
#define _GNU_SOURCE
#include "runtime.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "loader.h"
#include "system.h"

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

void *fillet_map(size_t bytes) {
    void *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

void *fillet_blas_symbol(const char *name) { return dlsym(RTLD_NEXT, name); }
