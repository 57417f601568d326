package dev.fillet.internal.driver;

/** How the default method first goes at a problem with fixed bounds. */
enum Route {
    /** Active-set steps at once, as a factorization costs less than any set-up. */
    SMALL,
    /** Minimization on BLAS and LAPACK. */
    DENSE,
    /** Newton steps by smoothed aggregation, while they keep their {@link CycleBudget}. */
    AGGREGATION,
    /** Newton steps by scalar multigrid, likewise. */
    MULTIGRID,
    /** Coarse problems place the free boundary, and factorizations take the steps. */
    MULTILEVEL_START,
    /** One factorization, and dense problems in the few rows that have bounds. */
    CONDENSATION,
    /** A factorization for each active set. */
    FACTORIZATIONS,
    /** The same, without the rows that only give another unknown. */
    PAIRED_ROWS,
    /** None of the fast stages fits. */
    INTERIOR_POINT
}
