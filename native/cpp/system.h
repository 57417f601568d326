// What the runtime.c of each system provides for blas_calls.c, besides fillet_has_room.
#pragma once
#include <stddef.h>

// The JVM aborts when its own malloc fails, so the last of the memory is left to it.
static const size_t JVM_HEADROOM = (size_t)64 << 20;
// Asking costs system calls, which small allocations are spared.
static const size_t SMALL = (size_t)64 << 10;

// Returns fresh pages, or NULL.
void *fillet_map(size_t bytes);

// Returns the address of a function or variable within the bundled OpenBLAS, or NULL.
void *fillet_blas_symbol(const char *name);
