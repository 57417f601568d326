package dev.fillet.internal.direct;

/** Watches an analysis or a factorization, on the thread that asked for it, and stops it by throwing. */
public interface Supervisor {
    Supervisor NONE = () -> {};

    /** Is called many times a second. */
    void checkpoint();

    /** Is called between the analysis and the arithmetic. */
    default void permit(FactorCost cost) {}
}
