// What the bundled libraries get in place of OpenMP and of OpenBLAS's own threads and allocator.
#pragma once
#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// Tells whether the limit on memory, if there is one, leaves the JVM room to go on after this allocation.
bool fillet_has_room(size_t bytes);

// Sets a work buffer aside for one thread's BLAS calls. False if there is no memory for it.
bool fillet_enter_blas(void);

// Follows each fillet_enter_blas that returned true.
void fillet_leave_blas(void);

// Runs the body on this thread. Once another thread sets *stopped, it is left at its next product of matrices.
void fillet_run(void (*body)(void *), void *data, const bool *stopped);

// Must precede the first fillet_run, and any other use of the BLAS.
void fillet_watch_products(void);

#ifdef __cplusplus
}
#endif
