#pragma once
#include <stddef.h>

// The allocator of the process, which need not be libc's: hosts often preload jemalloc or tcmalloc.
extern const struct fillet_allocator {
    void *(*malloc)(size_t bytes);
    void *(*calloc)(size_t count, size_t bytes);
    void *(*realloc)(void *block, size_t bytes);
    void (*free)(void *block);
    int (*posix_memalign)(void **block, size_t alignment, size_t bytes);
} fillet_host;
