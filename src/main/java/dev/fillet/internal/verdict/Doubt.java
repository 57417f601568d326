package dev.fillet.internal.verdict;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;

/**
 * What must be shown of a z that is so large that its rounding errors could hide a part of the load. Either the problem
 * is ill-conditioned and z is right, or M is singular and z has drifted along a null vector. Two problems for a change
 * of z tell which.
 */
public final class Doubt {
    /** A z that its rounding errors could move by this share of itself is not determined by the problem. */
    private static final double UNDETERMINED = 0.1;

    /** The residual without the allowance for rounding, and its row. */
    public final double residual;

    final int worstRow;

    /** Its solution takes z to the exact solution. */
    public final Instance correction;

    /** The same with every doubtful row pushed outward by its allowance. Along a null vector that has no end. */
    public final Instance probe;

    private final double[] sizes;
    private final double accuracy;

    Doubt(double residual, int worstRow, Instance correction, Instance probe, double[] sizes, double accuracy) {
        this.residual = residual;
        this.worstRow = worstRow;
        this.correction = correction;
        this.probe = probe;
        this.sizes = sizes;
        this.accuracy = accuracy;
    }

    /** Tells whether the solution of {@link #correction} leaves each unknown where it is. */
    public boolean isAccurate(double[] change) {
        return isWithin(accuracy, change);
    }

    /** Tells whether the solution of {@link #probe} stays near z. */
    public boolean isDetermined(double[] change) {
        return isWithin(UNDETERMINED, change);
    }

    /** Tells whether a solution that was found without a look at z lies near it. */
    public boolean isMatchedBy(double[] other, double[] z) {
        double[] difference = new double[z.length];
        Vectors.addScaled(other, -1, z, difference);
        return isDetermined(difference);
    }

    private boolean isWithin(double share, double[] change) {
        for (int i = 0; i < change.length; i++) {
            if (!(Math.abs(change[i]) <= share * sizes[i])) {
                return false;
            }
        }
        return true;
    }
}
