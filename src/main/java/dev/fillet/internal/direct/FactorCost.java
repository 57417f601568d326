package dev.fillet.internal.direct;

/**
 * What an analysis says that a factorization will take: the entries of its factors, its flops, and the seconds on a
 * typical core. They follow from counts and never from a clock, so the same input always takes the same route. The
 * rates only compare routes whose costs differ severalfold, so one digit of them is enough.
 */
public record FactorCost(double entries, double flops, double seconds) {
    /** Flops a second in products of dense blocks: most of the 16 a cycle that AVX2 has. */
    static final double BLAS_FLOPS = 30e9;

    /** In a loop with an indexed load and store for each multiplication. */
    static final double INDEXED_FLOPS = 1e9;

    /** Assembling, scattering and storing an entry is about one miss of the cache, whatever the arithmetic does. */
    private static final double SECONDS_PER_ENTRY = 5e-9;

    static FactorCost at(double flopsPerSecond, double entries, double flops) {
        return new FactorCost(entries, flops, flops / flopsPerSecond + entries * SECONDS_PER_ENTRY);
    }
}
