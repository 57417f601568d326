// Gives each call of OpenBLAS its work buffer, and a way out.
#include <pthread.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>

#include "runtime.h"
#include "system.h"

// OpenBLAS's allocator retries for ever or exits when memory is short, and has a fixed number of slots. This pool
// holds a buffer for each caller before the call begins, while failure can still be reported.

// BUFFER_SIZE of OpenBLAS 0.3.31 on x86-64, and its extra page; on arm64 it is less.
// Only the pages that a call touches take memory.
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
    void *buffer = fillet_map(BUFFER_BYTES);
    if (buffer == NULL) return false;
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
// kernel, and a wrapper in its place can leave the whole call. An OpenBLAS for one kind of processor, as on arm64,
// calls the kernel by this name. One for many calls it by a table.

// The longest table of OpenBLAS 0.3.31 has so many words.
enum { TABLE_WORDS = 812 };

static int (*product)(intptr_t m, intptr_t n, intptr_t k, double alpha, double *a, double *b, double *c, intptr_t ldc);

int dgemm_kernel(intptr_t m, intptr_t n, intptr_t k, double alpha, double *a, double *b, double *c, intptr_t ldc) {
    if (call.stopped != NULL && __atomic_load_n(call.stopped, __ATOMIC_RELAXED) && call.depth <= MOST_HELD)
        longjmp(call.exit, 1);
    return product(m, n, k, alpha, a, b, c, ldc);
}

void fillet_watch_products(void) {
    void ***table = fillet_blas_symbol("gotoblas");
    if (table == NULL) {
        product = fillet_blas_symbol("dgemm_kernel");
        return;
    }
    char core[32] = {0}, name[64];
    const char *(*corename)(void) = fillet_blas_symbol("gotoblas_corename");
    const char *given = corename();
    for (size_t k = 0; given[k] != 0 && k < sizeof core - 1; k++) core[k] = given[k] >= 'a' ? given[k] - 'a' + 'A' : given[k];
    snprintf(name, sizeof name, "dgemm_kernel_%s", core);
    product = fillet_blas_symbol(name);
    for (void **slot = *table; product != NULL && slot < *table + TABLE_WORDS; slot++) {
        if (*slot == (void *)product) {
            *slot = (void *)dgemm_kernel;
            return;
        }
    }
}

void fillet_run(void (*body)(void *), void *data, const bool *stopped) {
    if (__atomic_load_n(stopped, __ATOMIC_RELAXED)) return;
    call.stopped = stopped;
    if (setjmp(call.exit) == 0) body(data);
    while (call.depth > 0) blas_memory_free(call.held[call.depth - 1]);
    call.stopped = NULL;
}
