package dev.fillet.internal.direct;

/** What an analysis says that a factorization will take: the entries of its factors, its flops, and about how long. */
public record FactorCost(double entries, double flops, double seconds) {
    /** Assembling, scattering and storing an entry takes about this long, whatever the arithmetic does. */
    private static final double SECONDS_PER_ENTRY = 5e-9;

    static FactorCost at(double flopsPerSecond, double entries, double flops) {
        return new FactorCost(entries, flops, flops / flopsPerSecond + entries * SECONDS_PER_ENTRY);
    }
}
