package dev.fillet.internal.interior;

import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.iteration.IterativeRefinement;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Box;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves the faces of a box with the interior-point method's factorization. It moves the free unknowns as little as it
 * can, so their block may be singular. z is in the user's units, so that the residual is that of the user's numbers.
 */
final class FaceProjection implements FaceSolver {
    private final Instance problem;
    private final Equilibration equilibrated;
    private final NewtonSystem system;
    private final byte[] face;
    private final double proximal;
    final Box box;

    /** The face is shared. The free rows are shifted by {@code proximal}, in the equilibrated units. */
    FaceProjection(Instance problem, NewtonSystem system, byte[] face, double proximal) {
        this.problem = problem;
        this.system = system;
        this.face = face;
        this.proximal = proximal;
        equilibrated = system.problem;
        box = new Box(problem.lower, problem.upper, Vectors.filled(face.length, 1));
    }

    @Override
    public Result step(double[] z, Accuracy accuracy) {
        box.moveOnto(face, z);
        return solveFreeRows(z, problem.q) ? Result.ACCURATE : Result.FAILED;
    }

    /** Makes the free rows of Mz + q vanish, and tells whether their block could be factored. */
    boolean solveFreeRows(double[] z, double[] q) {
        double[] shift = new double[z.length];
        Arrays.setAll(shift, i -> face[i] == BoundStatus.FREE ? proximal : ShiftedSystem.CUT_OUT);
        if (!system.factor(shift)) {
            return false;
        }
        double[] step = new double[z.length];
        IterativeRefinement.refine(() -> setResiduals(z, q, step), () -> {
            solve(step);
            Vectors.addScaled(z, 1, step, z);
            return true;
        });
        return true;
    }

    /** Returns the change of z that answers this w on the face of the last step. */
    double @Nullable [] response(double[] w) {
        if (!system.hasFactors()) {
            return null;
        }
        double[] change = new double[w.length];
        Arrays.setAll(change, i -> -equilibrated.rowScale[i] * w[i]);
        solve(change);
        return change;
    }

    private void solve(double[] residuals) {
        system.solve(residuals, false);
        Arrays.setAll(residuals, i -> residuals[i] * equilibrated.units[i]);
    }

    /** Sets the equilibrated −w of the free rows, and returns the largest that rounding does not explain. */
    private double setResiduals(double[] z, double[] q, double[] residuals) {
        Csr m = problem.matrix;
        return system.monitor.workers.max(z.length, (from, to) -> {
            double largest = 0;
            for (int i = from; i < to; i++) {
                double w =
                        face[i] == BoundStatus.FREE && !equilibrated.fixed[i] ? m.rowTimesCompensated(i, z, q[i]) : 0;
                residuals[i] = -equilibrated.rowScale[i] * w;
                if (Math.abs(w) > Math.ulp(1.0) * (m.rowMagnitudes(i, z) + Math.abs(q[i]))) {
                    largest = Math.max(largest, Math.abs(residuals[i]));
                }
            }
            return largest;
        });
    }

    @Override
    public int updateFace(double[] z) {
        int changes = 0;
        for (int i = 0; i < z.length; i++) {
            if (!equilibrated.fixed[i]) {
                double w = problem.matrix.rowTimesCompensated(i, z, problem.q[i]);
                double noise = 4 * Math.ulp(1.0) * problem.matrix.rowMagnitudes(i, z);
                changes += BoundStatus.set(face, i, box.correctedStatus(i, face[i], z[i], 0, w, noise));
            }
        }
        return changes;
    }

    /** What a singular block leaves of the residual is a force along a null vector, so z follows that to a bound. */
    @Override
    public boolean recover(double[] z) {
        if (proximal == 0) {
            return false;
        }
        double[] direction = new double[z.length];
        setResiduals(z, problem.q, direction);
        solve(direction);
        int blocking = -1;
        double length = Double.POSITIVE_INFINITY;
        for (int i = 0; i < z.length; i++) {
            double room = ((direction[i] < 0 ? problem.lower[i] : problem.upper[i]) - z[i]) / direction[i];
            if (direction[i] != 0 && room < length) {
                length = room;
                blocking = i;
            }
        }
        if (blocking >= 0) {
            Vectors.addScaled(z, length, direction, z);
            face[blocking] = direction[blocking] < 0 ? BoundStatus.LOWER : BoundStatus.UPPER;
        }
        return blocking >= 0;
    }
}
