package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;

/** Moves some free unknowns as little as it can, so that their rows of Mz + q vanish. The block may be singular. */
final class FaceProjection {
    private static final int MOST_ROUNDS = 8;

    private final Csr matrix;
    private final Equilibration balanced;
    private final NewtonSystem system;
    private final Workers workers;

    FaceProjection(Csr matrix, Equilibration balanced, NewtonSystem system, Workers workers) {
        this.workers = workers;
        this.matrix = matrix;
        this.balanced = balanced;
        this.system = system;
    }

    /** z and q are in the user's units, so that the residual is that of the user's own numbers. */
    boolean project(double[] z, double[] q, byte[] sides, double proximal) {
        double[] shift = new double[z.length];
        Arrays.setAll(shift, i -> sides[i] == BoundStatus.FREE ? proximal : NewtonSystem.CUT_OUT);
        if (!system.factor(shift)) {
            return false;
        }
        double[] step = new double[z.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double beyondRounding = workers.max(z.length, (from, to) -> setResiduals(z, q, sides, step, from, to));
            if (beyondRounding == 0 || beyondRounding > previous / 2) {
                break;
            }
            system.solve(step, false);
            previous = beyondRounding;
            for (int i = 0; i < z.length; i++) {
                z[i] += step[i] * balanced.units[i];
            }
        }
        return true;
    }

    /**
     * Follows a projection that has left a residual. On a singular block that is a force along a null vector, so z slides
     * that way until a bound stops it. Tells whether there is one; if not, z stays.
     */
    boolean slide(double[] z, Instance problem, byte[] sides) {
        double[] direction = new double[z.length];
        setResiduals(z, problem.q, sides, direction, 0, z.length);
        system.solve(direction, false);
        int stop = -1;
        double length = Double.POSITIVE_INFINITY;
        for (int i = 0; i < z.length; i++) {
            direction[i] *= balanced.units[i];
            double room = ((direction[i] < 0 ? problem.lower[i] : problem.upper[i]) - z[i]) / direction[i];
            if (direction[i] != 0 && room < length) {
                length = room;
                stop = i;
            }
        }
        if (stop >= 0) {
            Vectors.addScaled(z, length, direction, z);
            sides[stop] = direction[stop] < 0 ? BoundStatus.LOWER : BoundStatus.UPPER;
        }
        return stop >= 0;
    }

    /** Sets the balanced −w of the free rows, and returns the largest that rounding does not explain. */
    private double setResiduals(double[] z, double[] q, byte[] sides, double[] residuals, int from, int to) {
        double beyondRounding = 0;
        for (int i = from; i < to; i++) {
            boolean free = sides[i] == BoundStatus.FREE && !balanced.fixed[i];
            double w = free ? matrix.rowTimesCompensated(i, z, q[i]) : 0;
            residuals[i] = -balanced.rowScale[i] * w;
            if (Math.abs(w) > Math.ulp(1.0) * (matrix.rowMagnitudes(i, z) + Math.abs(q[i]))) {
                beyondRounding = Math.max(beyondRounding, Math.abs(residuals[i]));
            }
        }
        return beyondRounding;
    }
}
