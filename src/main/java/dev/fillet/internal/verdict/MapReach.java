package dev.fillet.internal.verdict;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;

/**
 * Limits what z may be measured against where its bound moves with it. A z can run away along a coupled map with every
 * row in balance, so there only the size of the data counts.
 *
 * @param farthest the largest length that a distance to a bound is measured against
 * @param explained the largest |zᵢ| whose rounding in the map is allowed for
 * @param shared the size of the terms in a coupled map, which may come from any unknown
 */
record MapReach(double farthest, double explained, double shared) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Distances count against z only while z is at most this many, and at most n, times the data. */
    private static final double REACH = 1e3;

    // A z may be n⁴ times the data, as for a beam, within these limits.
    private static final double LEAST_GROWTH = 1e6;
    private static final double MOST_GROWTH = 1e13;

    /** {@code data} is the natural residual at z = 0. */
    static MapReach of(Instance problem, double[] z, double data) {
        if (problem.coupled == null) {
            return new MapReach(INFINITY, problem.hasMap() ? INFINITY : 0, 0);
        }
        double size = data > 0 ? data : INFINITY;
        double growth = Vectors.clamp(Math.pow(z.length, 4), LEAST_GROWTH, MOST_GROWTH);
        return new MapReach(Math.min(z.length, REACH) * size, growth * size, Vectors.maxNorm(z));
    }

    /** Returns the size of the terms whose rounding a distance to the bound is allowed. */
    double terms(double groupSize) {
        return Math.min(Math.max(groupSize, shared), explained);
    }

    /** Returns the relative residual that may hide in a distance that has rounded to zero by chance. */
    double unseen(double z, double gap) {
        double lost = Verdict.ROUNDING * Math.abs(z);
        return shared > 0 && Math.abs(z) > explained && gap <= lost ? lost / farthest : 0;
    }
}
