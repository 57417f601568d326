package dev.fillet.internal.sets;

import dev.fillet.internal.matrix.Csr;

/**
 * Checks a proof that a problem without a map has no solution. A solution has wᵢ ≥ 0 where there is no upper bound and
 * wᵢ ≤ 0 where there is no lower one. If y has those signs, and is 0 elsewhere, a solution has yᵀw ≥ 0. So y is a proof
 * if yᵀ(Mz + q) is negative for every z within the bounds.
 */
public final class Farkas {
    /** An element of Mᵀy counts as zero at this share of its terms, where M's own rounding could make it so. */
    private static final double CANCELLED = 2e-14;

    /** The largest yᵀw must be negative by this share of its terms. */
    private static final double MARGIN = 1e-9;

    private Farkas() {}

    public static boolean proves(double[] y, Instance problem) {
        return margin(y, problem) > 0;
    }

    /** Returns how far yᵀw stays below zero within the bounds, or 0 if y is no proof. */
    public static double margin(double[] y, Instance problem) {
        Csr m = problem.matrix;
        double[] slope = new double[y.length];
        double[] slopeTerms = new double[y.length];
        double largest = 0;
        double terms = 0;
        for (int i = 0; i < y.length; i++) {
            if (y[i] != 0 && Double.isFinite(y[i] > 0 ? problem.upper[i] : problem.lower[i])) {
                return 0;
            }
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                slope[m.index[k]] += y[i] * m.value[k];
                slopeTerms[m.index[k]] += Math.abs(y[i] * m.value[k]);
            }
            largest += y[i] * problem.q[i];
            terms += Math.abs(y[i] * problem.q[i]);
        }
        for (int j = 0; j < y.length; j++) {
            double end = slope[j] > 0 ? problem.upper[j] : problem.lower[j];
            boolean unbounded = Double.isInfinite(problem.upper[j] - problem.lower[j]);
            if (unbounded && Math.abs(slope[j]) <= CANCELLED * slopeTerms[j]) {
                continue;
            }
            largest += slope[j] * end;
            terms += slopeTerms[j] * Math.abs(end);
        }
        return largest < -MARGIN * terms ? -largest : 0;
    }
}
