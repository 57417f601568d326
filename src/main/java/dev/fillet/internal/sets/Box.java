package dev.fillet.internal.sets;

import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;

/** Fixed bounds on each unknown, which may be infinite or equal. The arrays are shared. */
public final class Box implements FeasibleSet {
    public final double[] lower;
    public final double[] upper;

    /** The d of the natural residual. */
    private final double[] weights;

    public Box(double[] lower, double[] upper, double[] weights) {
        this.lower = lower;
        this.upper = upper;
        this.weights = weights;
    }

    @Override
    public void project(double[] z) {
        Arrays.setAll(z, i -> Vectors.clamp(z[i], lower[i], upper[i]));
    }

    @Override
    public int updateFace(double[] z, double[] w, byte[] face) {
        int changes = 0;
        for (int i = 0; i < z.length; i++) {
            changes += BoundStatus.set(face, i, status(i, z[i], w[i]));
        }
        return changes;
    }

    byte status(int i, double z, double w) {
        return BoundStatus.of(z - w / weights[i], lower[i], upper[i]);
    }

    /**
     * Returns a row's next status at the solution of a face: a free row beyond a bound stops there, and a row that w
     * pulls off its bound is freed. Violations within the noise change nothing, or degenerate rows would never settle.
     */
    public byte correctedStatus(int i, byte status, double z, double zNoise, double w, double wNoise) {
        if (status == BoundStatus.FREE) {
            return BoundStatus.of(z, lower[i] - zNoise, upper[i] + zNoise);
        }
        boolean isPulledOff = lower[i] < upper[i] && (status == BoundStatus.LOWER ? -w : w) > wNoise;
        return isPulledOff ? BoundStatus.FREE : status;
    }

    /** Puts the rows that are not free on their bounds. */
    public void moveOnto(byte[] face, double[] z) {
        Arrays.setAll(z, i -> face[i] == BoundStatus.FREE ? z[i] : bound(i, face[i]));
    }

    double bound(int i, byte status) {
        return status == BoundStatus.LOWER ? lower[i] : upper[i];
    }

    @Override
    public void linearize(double[] z, double[] w, byte[] face, NewtonEquation equation) {
        for (int i = 0; i < z.length; i++) {
            linearizeRow(i, z[i], w[i], face[i], 1, equation);
        }
    }

    /** Adds wᵢ/dᵢ for a free row, and else the distance from its bound times the factor. Tells whether it was that. */
    boolean linearizeRow(int i, double z, double w, byte status, double factor, NewtonEquation equation) {
        boolean isAtBound = status != BoundStatus.FREE && !Double.isInfinite(bound(i, status));
        if (isAtBound) {
            equation.residual[i] += factor * (z - bound(i, status));
            equation.addSlopeByZ(i, i, factor);
        } else {
            equation.residual[i] += w / weights[i];
            equation.addSlopeByW(i, i, 1 / weights[i]);
        }
        return isAtBound;
    }
}
