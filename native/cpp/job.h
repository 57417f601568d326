// What Java holds by a handle: native memory, and calls on it that another thread can stop.
#pragma once
#include <SuiteSparse_config.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstdint>
#include <cstdlib>
#include <new>

#include "runtime.h"

namespace fillet {

// As in SuiteSparse.java. Any other negative status is the library's own.
enum Status { OK = 0, BAD_PIVOT = 1, UNSUPPORTED = 2, OUT_OF_MEMORY = -1000, TOO_LARGE = -1001, STOPPED = -1002 };

// A stopped call leaves the library no time to tidy up. So a job lists all blocks that SuiteSparse allocates in its
// calls, and frees them itself.
class Job {
public:
    virtual ~Job() {
        while (blocks.next != &blocks) release(blocks.next + 1);
    }

    // The call must hold no object with a destructor while it is in the BLAS. After STOPPED, the job can only be deleted.
    template <typename Call>
    int run(bool usesBlas, Call call) {
        if (usesBlas && !fillet_enter_blas()) return OUT_OF_MEMORY;
        int status = STOPPED;
        auto body = [&] {
            try {
                status = call();
            } catch (const std::bad_alloc &) {
                status = OUT_OF_MEMORY;
            }
        };
        running() = this;
        fillet_run([](void *data) { (*static_cast<decltype(body) *>(data))(); }, &body, &stopped);
        if (usesBlas) fillet_leave_blas();
        return status;
    }

    void stop() { __atomic_store_n(&stopped, true, __ATOMIC_RELAXED); }

    // Also makes SuiteSparse's allocations fail while the JVM can still breathe. UMFPACK would take all there is.
    static void takeOverAllocation() {
        auto zeroed = [](size_t n, size_t bytes) {
            return fillet_has_room(n * bytes) ? list(calloc(1, n * bytes + sizeof(Link))) : nullptr;
        };
#if SUITESPARSE_MAIN_VERSION >= 7
        SuiteSparse_config_malloc_func_set(acquire);
        SuiteSparse_config_calloc_func_set(zeroed);
        SuiteSparse_config_realloc_func_set(resize);
        SuiteSparse_config_free_func_set(release);
#else
        SuiteSparse_config.malloc_func = acquire;
        SuiteSparse_config.calloc_func = zeroed;
        SuiteSparse_config.realloc_func = resize;
        SuiteSparse_config.free_func = release;
#endif
    }

protected:
    // Only within run.
    static void *acquire(size_t bytes) {
        void *block = fillet_has_room(bytes) ? malloc(bytes + sizeof(Link)) : nullptr;
#ifdef __linux__
        // Fresh memory costs a page fault for every 4 kB, which is much of a factorization.
        const uintptr_t page = 4096, hugePage = 2 << 20, address = reinterpret_cast<uintptr_t>(block);
        if (block && bytes >= 2 * hugePage)
            madvise(reinterpret_cast<void *>(address / page * page), bytes, MADV_HUGEPAGE);
#endif
        return list(block);
    }

private:
    // Stands before each block. Its 16 bytes keep malloc's alignment.
    struct Link {
        Link *previous, *next;
    };

    Link blocks{&blocks, &blocks};
    bool stopped = false;

    static Job *&running() {
        static thread_local Job *job;
        return job;
    }

    static void *list(void *memory) {
        if (!memory) return nullptr;
        Link &head = running()->blocks, *link = new (memory) Link{&head, head.next};
        head.next = head.next->previous = link;
        return link + 1;
    }

    static Link *unlist(void *block) {
        Link *link = static_cast<Link *>(block) - 1;
        link->previous->next = link->next;
        link->next->previous = link->previous;
        return link;
    }

    static void *resize(void *block, size_t bytes) {
        if (!block) return acquire(bytes);
        if (!fillet_has_room(bytes)) return nullptr;
        Link *old = unlist(block);
        void *moved = realloc(old, bytes + sizeof(Link));
        if (!moved) list(old);
        return list(moved);
    }

    static void release(void *block) {
        if (block) free(unlist(block));
    }
};

template <typename Kind>
Kind &at(long long handle) {
    return static_cast<Kind &>(*reinterpret_cast<Job *>(handle));
}

inline long long handleOf(Job *job) { return reinterpret_cast<long long>(job); }

inline void start() {
    Job::takeOverAllocation();
    fillet_watch_products();
}

inline void stop(long long handle) { at<Job>(handle).stop(); }

inline void destroy(long long handle) { delete &at<Job>(handle); }

inline bool enterBlas() { return fillet_enter_blas(); }

inline void leaveBlas() { fillet_leave_blas(); }

}  // namespace fillet
