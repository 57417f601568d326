// LAPACK on a copy of a Java array, for the calls that are too long to hold off the garbage collector.
#pragma once
#include <cstring>

#include "job.h"

extern "C" {
void dpotrf_(const char *uplo, const int *n, double *a, const int *lda, int *info, size_t uploLength);
void dpotri_(const char *uplo, const int *n, double *a, const int *lda, int *info, size_t uploLength);
void dpbtrf_(const char *uplo, const int *n, const int *kd, double *a, const int *lda, int *info, size_t uploLength);
void dgetrf_(const int *m, const int *n, double *a, const int *lda, int *pivots, int *info);
void dgbtrf_(const int *m, const int *n, const int *kl, const int *ku, double *a, const int *lda, int *pivots, int *info);
}

namespace fillet {

// As in Lapack.java.
enum Routine { DPOTRF, DPOTRI, DPBTRF, DGETRF, DGBTRF };

struct LapackCopy final : Job {
    double *a = nullptr;

    explicit LapackCopy(int length) {
        run(false, [&] { return a = static_cast<double *>(acquire(length * sizeof(double))), OK; });
    }
};

inline long long createCopy(int length) {
    LapackCopy *copy = new (std::nothrow) LapackCopy(length);
    if (copy && copy->a) return handleOf(copy);
    delete copy;
    return 0;
}

inline int transfer(long long handle, double *array, int from, int count, bool toCopy) {
    if (!array) return OUT_OF_MEMORY;
    double *a = at<LapackCopy>(handle).a;
    memcpy((toCopy ? a : array) + from, (toCopy ? array : a) + from, count * sizeof(double));
    return OK;
}

inline int lapack(long long handle, int routine, int n, int kl, int ku, int lda, int *pivots) {
    if (!pivots) return OUT_OF_MEMORY;
    LapackCopy &copy = at<LapackCopy>(handle);
    return copy.run(true, [&] {
        int info = 0;
        switch (routine) {
            case DPOTRF: dpotrf_("L", &n, copy.a, &lda, &info, 1); break;
            case DPOTRI: dpotri_("L", &n, copy.a, &lda, &info, 1); break;
            case DPBTRF: dpbtrf_("L", &n, &kl, copy.a, &lda, &info, 1); break;
            case DGETRF: dgetrf_(&n, &n, copy.a, &lda, pivots, &info); break;
            case DGBTRF: dgbtrf_(&n, &n, &kl, &ku, copy.a, &lda, pivots, &info); break;
        }
        return info;
    });
}

}  // namespace fillet
