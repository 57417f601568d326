package dev.fillet.internal.direct;

/** The analysis of one pattern, made by the constructor, and the factors of the last values on it. */
interface Factorization extends AutoCloseable {
    /** Returns false at a pivot that is zero or, for Cholesky, not positive. The values are finite. */
    boolean factor(double[] values, Supervisor supervisor);

    FactorCost cost();

    /** Overwrites b with the solution. The last call of {@link #factor} has succeeded. */
    void solve(double[] b);

    default String backend() {
        return "java";
    }

    @Override
    default void close() {}
}
