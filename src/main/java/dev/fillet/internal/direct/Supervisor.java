package dev.fillet.internal.direct;

/** Watches a factorization, and stops it by throwing. */
public interface Supervisor {
    Supervisor NONE = new Supervisor() {};

    /** Is called between the analysis and the arithmetic. */
    default void permit(FactorCost cost) {}

    /** Is called every few milliseconds by the factorizations in Java. The native ones cannot be interrupted. */
    default void checkpoint() {}
}
