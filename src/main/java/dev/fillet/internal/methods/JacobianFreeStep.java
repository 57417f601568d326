package dev.fillet.internal.methods;

import static dev.fillet.internal.maps.CoupledMap.DIFFERENCE;

import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.krylov.Gmres;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;

/**
 * A Newton step on one face, for coupled maps that have no Jacobian: w = 0 in the free rows, and z follows its bound in
 * the others. GMRES takes the maps' products from differences of their values, which are exact for affine pieces (Knoll
 * and Keyes, Jacobian-free Newton–Krylov methods, J. Comput. Phys. 193, 2004). The same equation with the maps held is
 * its preconditioner, so it has only the maps' feedback left to resolve. In impulse control that has a low rank.
 */
public final class JacobianFreeStep {
    /** The share of the residual that a step may leave. Two or three steps on the last face then reach any tolerance. */
    private static final double FORCING_TERM = 1e-4;

    /** Each takes two vectors. GMRES also ends if a fifth of them have not halved the residual. */
    private static final int MOST_PRODUCTS = 50;

    private final Subproblem subproblem;
    private final ScaledMatrix scaled;
    private final double[] norms;
    private final byte[] face;
    private final double[] z;

    /** The bound of each row's face at z, which is not finite where the row counts as free. */
    private final double[] bounds;

    public JacobianFreeStep(Subproblem subproblem, byte[] face, double[] z) {
        this.subproblem = subproblem;
        this.face = face;
        this.z = z;
        scaled = subproblem.operator.scaled();
        norms = scaled.norms();
        bounds = boundsAt(z);
    }

    private double[] boundsAt(double[] point) {
        Instance problem = subproblem.problem;
        double[] below = problem.coupledBound(point);
        double[] above = problem.coupledCeiling(point);
        double[] values = new double[point.length];
        Arrays.setAll(
                values,
                i -> face[i] == BoundStatus.FREE ? Double.NaN : face[i] == BoundStatus.LOWER ? below[i] : above[i]);
        return values;
    }

    private boolean isFree(int row) {
        return !Double.isFinite(bounds[row]);
    }

    /** Moves z unless the equation is singular, and tells whether it did. */
    public boolean take() {
        double[] shift = new double[z.length];
        Arrays.setAll(shift, i -> isFree(i) ? 0 : ShiftedSystem.CUT_OUT);
        if (!subproblem.operator.shifted().factor(subproblem.monitor, shift)) {
            return false;
        }
        double[] step = scaled.residual(z, subproblem.scaledQ());
        Arrays.setAll(step, i -> isFree(i) ? step[i] / norms[i] : z[i] - bounds[i]);
        // Near the solution a longer move would cross kinks that the step does not.
        double residual = Vectors.maxNorm(step);
        double size = Math.max(Vectors.maxNorm(z), residual);
        double move = Vectors.clamp(residual, DIFFERENCE * DIFFERENCE * size, DIFFERENCE * size);
        double[] withMapsHeld = step.clone();
        solveHeld(withMapsHeld);
        double left = new Gmres(z.length)
                .solve(
                        step,
                        (x, y) -> multiply(x, y, move),
                        this::solveHeld,
                        FORCING_TERM,
                        MOST_PRODUCTS / 5,
                        MOST_PRODUCTS);
        // On a singular equation the noise of the differences passes for a slope, and gives a huge step.
        boolean isSound = left < 0.5 && DIFFERENCE * Vectors.maxNorm(step) <= Vectors.maxNorm(withMapsHeld);
        if (isSound) {
            Vectors.addScaled(z, -1, step, z);
        }
        return isSound;
    }

    private void multiply(double[] x, double[] product, double move) {
        double length = move / Vectors.maxNorm(x);
        Vectors.addScaled(z, length, x, product);
        double[] moved = boundsAt(product);
        Arrays.setAll(
                product,
                i -> isFree(i) ? scaled.matrix.rowTimes(i, x) / norms[i] : x[i] - (moved[i] - bounds[i]) / length);
    }

    private void solveHeld(double[] r) {
        double[] held = new double[r.length];
        Arrays.setAll(held, i -> isFree(i) ? 0 : r[i]);
        Arrays.setAll(r, i -> isFree(i) ? norms[i] * r[i] - scaled.matrix.rowTimes(i, held) : 0);
        subproblem.operator.shifted().solve(subproblem.monitor, r);
        Vectors.addScaled(r, 1, held, r);
    }
}
