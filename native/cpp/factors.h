// CHOLMOD and UMFPACK behind the few functions that SuiteSparse.java declares. Both are called through their 64-bit
// index interfaces, so the factors may have any number of entries.
#pragma once
#include <cholmod.h>
#include <umfpack.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>
#include <mutex>
#include <new>
#include <vector>

#include "arrays.h"
#include "inverse_block.h"
#include "job.h"

namespace fillet {

// As in Elimination.java.
enum Kind { LU, CHOLESKY, QUASI_DEFINITE };

class Factors : public Job {
public:
    // The matrix is square, by rows, with sorted columns.
    virtual int analyse(int n, const int *start, const int *index, const double *values) = 0;
    virtual int factor() = 0;
    virtual int solve(double *b) = 0;
    virtual int inverseBlock(int, const int *, double *) { return UNSUPPORTED; }
    virtual bool usesBlas() const = 0;

    void fill(const double *values) {
        for (size_t k = 0; k < value.size(); k++) value[k] = values[source[k]];
    }

    // The analysis orders by minimum degree. Nested dissection takes ten times as long, so it is put off until the
    // first factorization, which an estimate alone never reaches, and is tried only where the flops repay it.
    void planDissection(int n, size_t matrixEntries) {
        dissectionBytes = DISSECTION_BYTES * (matrixEntries + 5 * size_t(n));
        awaitsDissection = flops > DISSECTION_FLOPS * matrixEntries;
    }

    void dissectIfPlanned() {
        // METIS draws from the process's one rand(), and aborts when memory runs out.
        static std::mutex metis;
        if (!awaitsDissection) return;
        std::lock_guard<std::mutex> alone(metis);
        if (fillet_has_room(dissectionBytes)) dissect();
        awaitsDissection = false;
    }

    // Where it is tried, dissection saves half of the flops or more.
    double expectedFlops() const { return awaitsDissection ? flops / 2 : flops; }

    double entries = 0, flops = 0, factorNanos = 0;

    // A bound that holds for any choice of pivots.
    double mostFlops = 0;

protected:
    // For each entry of the matrix, METIS takes about as long as this many flops, and at most this many bytes.
    static constexpr double DISSECTION_FLOPS = 1e4;
    static constexpr size_t DISSECTION_BYTES = 100;

    bool awaitsDissection = false;
    size_t dissectionBytes = 0;

    // Analyses again in METIS's order, and keeps whichever analysis has fewer flops.
    virtual void dissect() = 0;

    // The matrix by columns, and where each entry stands in the caller's values.
    std::vector<Index> columnStart, row;
    std::vector<double> value;
    std::vector<int> source;

    // Turns rows into columns; with upperOnly, just the entries on and above the diagonal.
    void copyPattern(int n, const int *start, const int *index, bool upperOnly) {
        allocate(columnStart, size_t(n) + 2);
        for (int i = 0; i < n; i++)
            for (int k = start[i]; k < start[i + 1]; k++)
                if (!upperOnly || i <= index[k]) columnStart[index[k] + 2]++;
        for (int j = 0; j < n; j++) columnStart[j + 2] += columnStart[j + 1];
        size_t count = columnStart.back();
        allocate(row, count);
        allocate(value, count);
        allocate(source, count);
        for (int i = 0; i < n; i++)
            for (int k = start[i]; k < start[i + 1]; k++)
                if (!upperOnly || i <= index[k]) {
                    Index slot = columnStart[index[k] + 1]++;
                    row[slot] = i;
                    source[slot] = k;
                }
    }
};

class Cholesky final : public Factors {
public:
    explicit Cholesky(bool definite) : definite(definite) {
        cholmod_l_start(&common);
        common.print = 0;
        common.nmethods = 1;
        common.method[0].ordering = CHOLMOD_AMD;
        // The default simplicial form is LDL' without pivoting, which accepts an indefinite matrix.
        common.final_ll = definite;
        if (!definite) common.supernodal = CHOLMOD_SIMPLICIAL;
        // Below the default of 40 flops an entry lie beams, whose blocks of the inverse need supernodes.
        common.supernodal_switch = 25;
        common.quick_return_if_not_posdef = 1;
    }

    int analyse(int n, const int *start, const int *index, const double *) override {
        copyPattern(n, start, index, true);
        matrix.nrow = matrix.ncol = n;
        matrix.nzmax = value.size();
        matrix.p = columnStart.data();
        matrix.i = row.data();
        matrix.x = value.data();
        matrix.stype = 1;
        matrix.itype = CHOLMOD_LONG;
        matrix.xtype = CHOLMOD_REAL;
        matrix.dtype = CHOLMOD_DOUBLE;
        matrix.sorted = matrix.packed = 1;
        lower = cholmod_l_analyze(&matrix, &common);
        entries = common.lnz;
        mostFlops = flops = common.fl;
        return lower != nullptr ? OK : failure();
    }

    int factor() override {
        if (!cholmod_l_factorize(&matrix, lower, &common) || common.status < CHOLMOD_OK) return failure();
        if (!definite) return lower->minor == lower->n && pivotsKeepTheirSigns() ? OK : BAD_PIVOT;
        // The estimate is 0 after a pivot that is not positive, and after one that overflowed to NaN.
        return cholmod_l_rcond(lower, &common) > 0 ? OK : BAD_PIVOT;
    }

    int solve(double *b) override {
        // Left to allocate Y for a supernodal solve, CHOLMOD 3 overlooks a failure and follows the null pointer.
        if (lower->is_super && !cholmod_l_ensure_dense(&workY, matrix.nrow, 1, matrix.nrow, CHOLMOD_REAL, &common))
            return failure();
        cholmod_dense right{};
        right.nrow = right.nzmax = right.d = matrix.nrow;
        right.ncol = 1;
        right.x = b;
        right.xtype = CHOLMOD_REAL;
        right.dtype = CHOLMOD_DOUBLE;
        if (!cholmod_l_solve2(CHOLMOD_A, lower, &right, nullptr, &solution, nullptr, &workY, &workE, &common))
            return failure();
        std::copy_n(static_cast<double *>(solution->x), matrix.nrow, b);
        return OK;
    }

    int inverseBlock(int count, const int *rows, double *block) override {
        if (!lower->is_super) return UNSUPPORTED;
        inverse.reset(new InverseBlock(*lower, count, rows));
        inverse->writeTo(block);
        inverse.reset();
        return OK;
    }

    bool usesBlas() const override { return lower->is_super; }

private:
    const bool definite;
    cholmod_common common;
    cholmod_sparse matrix{};
    cholmod_factor *lower = nullptr;
    cholmod_dense *solution = nullptr, *workY = nullptr, *workE = nullptr;
    // A member, so that it is freed if its call is stopped.
    std::unique_ptr<InverseBlock> inverse;

    void dissect() override {
        common.method[0].ordering = CHOLMOD_METIS;
        cholmod_factor *other = cholmod_l_analyze(&matrix, &common);
        if (other != nullptr && common.fl < flops) {
            std::swap(lower, other);
            entries = common.lnz;
            flops = common.fl;
        }
        cholmod_l_free_factor(&other, &common);
    }

    // Only rounding can give a pivot of a quasi-definite matrix another sign than its diagonal entry has.
    bool pivotsKeepTheirSigns() const {
        auto order = static_cast<const Index *>(lower->Perm), start = static_cast<const Index *>(lower->p);
        for (size_t j = 0; j < lower->n; j++) {
            double pivot = static_cast<const double *>(lower->x)[start[j]];
            if (!std::isfinite(pivot) || (pivot > 0) != (value[columnStart[order[j] + 1] - 1] > 0)) return false;
        }
        return true;
    }

    // CHOLMOD_TOO_LARGE also stands for a supernode beyond the 32-bit sizes of the BLAS.
    int failure() const {
        if (common.status == CHOLMOD_OUT_OF_MEMORY) return OUT_OF_MEMORY;
        if (common.status == CHOLMOD_TOO_LARGE) return TOO_LARGE;
        return common.status < CHOLMOD_OK ? common.status : CHOLMOD_INVALID;
    }
};

class Lu final : public Factors {
public:
    Lu() {
        umfpack_dl_defaults(control);
        control[UMFPACK_PRL] = 0;
        control[UMFPACK_IRSTEP] = 0;
        control[UMFPACK_ORDERING] = UMFPACK_ORDERING_AMD;
        // The defaults, 0.1 and 0.001, count on iterative refinement to repair the growth that they allow.
        control[UMFPACK_PIVOT_TOLERANCE] = 0.5;
        control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0.01;
    }

    int analyse(int n, const int *start, const int *index, const double *values) override {
        copyPattern(n, start, index, false);
        allocate(solution, n);
        allocate(work, n);
        allocate(indexWork, n);
        // With the values, UMFPACK sees a stored diagonal of zeros and does not plan to pivot on it.
        fill(values);
        return analyseInto(symbolic, entries, flops);
    }

    int factor() override {
        umfpack_dl_free_numeric(&numeric);
        double info[UMFPACK_INFO];
        int result = status(
            umfpack_dl_numeric(columnStart.data(), row.data(), value.data(), symbolic, &numeric, control, info));
        return result == OK && !std::isfinite(info[UMFPACK_UMAX]) ? BAD_PIVOT : result;
    }

    // Without refinement the solve does not read the matrix, and its real workspace has n entries.
    int solve(double *b) override {
        int result = status(umfpack_dl_wsolve(UMFPACK_A, nullptr, nullptr, nullptr, solution.data(), b, numeric,
                                              control, nullptr, indexWork.data(), work.data()));
        std::copy(solution.begin(), solution.end(), b);
        return result;
    }

    bool usesBlas() const override { return true; }

private:
    double control[UMFPACK_CONTROL];
    void *symbolic = nullptr, *numeric = nullptr;
    std::vector<double> solution, work;
    std::vector<Index> indexWork;

    int analyseInto(void *&symbolic, double &entries, double &flops) {
        Index n = solution.size();
        double info[UMFPACK_INFO];
        int result =
            status(umfpack_dl_symbolic(n, n, columnStart.data(), row.data(), value.data(), &symbolic, control, info));
        mostFlops = std::max(mostFlops, info[UMFPACK_FLOPS_ESTIMATE]);
        if (info[UMFPACK_STRATEGY_USED] == UMFPACK_STRATEGY_SYMMETRIC) {
            entries = info[UMFPACK_SYMMETRIC_LUNZ];
            flops = info[UMFPACK_SYMMETRIC_FLOPS];
        } else {
            // These bounds hold for any pivots, and are seldom approached.
            entries = (info[UMFPACK_LNZ_ESTIMATE] + info[UMFPACK_UNZ_ESTIMATE]) / 2;
            flops = info[UMFPACK_FLOPS_ESTIMATE] / 4;
        }
        return result;
    }

    void dissect() override {
        control[UMFPACK_ORDERING] = UMFPACK_ORDERING_METIS;
        void *other = nullptr;
        double otherEntries, otherFlops;
        if (analyseInto(other, otherEntries, otherFlops) == OK && otherFlops < flops) {
            std::swap(symbolic, other);
            entries = otherEntries;
            flops = otherFlops;
        }
        umfpack_dl_free_symbolic(&other);
    }

    // The arguments are valid, so an ordering fails only for want of memory.
    static int status(Index code) {
        if (code == UMFPACK_ERROR_out_of_memory || code == UMFPACK_ERROR_ordering_failed) return OUT_OF_MEMORY;
        return code == UMFPACK_WARNING_singular_matrix ? BAD_PIVOT : int(code);
    }
};

inline long long create(int kind) {
    return kind == LU ? handleOf(new (std::nothrow) Lu) : handleOf(new (std::nothrow) Cholesky(kind == CHOLESKY));
}

// Here and below, an array is null if the JVM had no memory for its copy.
inline int analyse(long long handle, int n, const int *start, const int *index, const double *values) {
    if (!start || !index || !values) return OUT_OF_MEMORY;
    Factors &factors = at<Factors>(handle);
    int status = factors.run(false, [&] { return factors.analyse(n, start, index, values); });
    factors.planDissection(n, start[n]);
    return status;
}

inline int factor(long long handle, const double *values) {
    if (!values) return OUT_OF_MEMORY;
    Factors &factors = at<Factors>(handle);
    factors.fill(values);
    factors.run(false, [&] { return factors.dissectIfPlanned(), OK; });
    auto begin = std::chrono::steady_clock::now();
    int status = factors.run(factors.usesBlas(), [&] { return factors.factor(); });
    factors.factorNanos = std::chrono::nanoseconds(std::chrono::steady_clock::now() - begin).count();
    return status;
}

inline int facts(long long handle, double *into) {
    if (!into) return OUT_OF_MEMORY;
    const Factors &factors = at<Factors>(handle);
    for (double fact : {factors.entries, factors.expectedFlops(), factors.mostFlops, factors.factorNanos}) *into++ = fact;
    return OK;
}

inline int solve(long long handle, double *b) {
    if (!b) return OUT_OF_MEMORY;
    Factors &factors = at<Factors>(handle);
    return factors.run(factors.usesBlas(), [&] { return factors.solve(b); });
}

inline int inverseBlock(long long handle, int count, const int *rows, double *block) {
    if (!rows || !block) return OUT_OF_MEMORY;
    Factors &factors = at<Factors>(handle);
    return factors.run(factors.usesBlas(), [&] { return factors.inverseBlock(count, rows, block); });
}

}  // namespace fillet
