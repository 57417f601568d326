package dev.fillet.internal.face;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.iteration.IterativeRefinement;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Box;
import dev.fillet.internal.structure.ScaledMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves each face of a box to rounding, by factoring its free rows. All rows that then break a sign change their status
 * at once; when that cycles, one row at a time does, which ends on every P-matrix. See Júdice and Pires, A block principal
 * pivoting algorithm for large-scale strictly monotone linear complementarity problems, Comput. Oper. Res. 21 (1994).
 */
public final class DirectFaceSolver implements FaceSolver {
    /** A shift by this share of each row picks, on a singular block, the solution next to the current z. */
    public static final double PROXIMAL = 1e-9;

    /** Block steps that may fail to lower the count of wrong rows before single rows move, as Júdice and Pires advise. */
    public static final int BLOCK_STEPS = 3;

    private final Box box;
    private final MatrixCache cache;
    private final ScaledMatrix scaled;
    private final ShiftedSystem system;
    private final Monitor monitor;
    private final double[] b;
    private final double[] norms;
    private final byte[] face;
    private final double regularization;
    private final ConvergenceMonitor cycling = new ConvergenceMonitor(BLOCK_STEPS + 1, 1);
    private double[] w = new double[0];
    private double[] shift = new double[0];

    /** Whether rounding is measured by each row's own terms, which sees a small part, and not by the largest of z. */
    private boolean isComponentwise;

    /** Solves for w = Az + b with the scaled matrix A. The face is shared, and each row is shifted by the given share. */
    public DirectFaceSolver(
            Box box, MatrixCache cache, double[] b, byte[] face, double regularization, Monitor monitor) {
        this.box = box;
        this.cache = cache;
        this.b = b;
        this.face = face;
        this.regularization = regularization;
        this.monitor = monitor;
        scaled = cache.scaled();
        system = cache.shifted();
        norms = scaled.norms();
    }

    @Override
    public Result step(double[] z, Accuracy accuracy) {
        box.moveOnto(face, z);
        double[] correction = new double[z.length];
        if (!factor(regularization) && !(regularization == 0 && factor(PROXIMAL))) {
            w = scaled.residual(z, b);
            return Result.CUT_SHORT;
        }
        cache.lastSolver = change -> response(change.q);
        IterativeRefinement.refine(() -> measure(z, correction), () -> correct(z, correction));
        return Result.ACCURATE;
    }

    /** Returns the change of z that answers this w on the face of the last step. */
    private double @Nullable [] response(double[] w) {
        if (!system.factor(monitor, shift)) {
            return null;
        }
        double[] change = scaled.scale(w);
        Arrays.setAll(change, i -> shift[i] == ShiftedSystem.CUT_OUT ? 0 : -change[i]);
        system.solve(monitor, change);
        return change;
    }

    private boolean factor(double share) {
        shift = new double[face.length];
        Arrays.setAll(shift, i -> face[i] == BoundStatus.FREE ? share * norms[i] : ShiftedSystem.CUT_OUT);
        return system.factor(monitor, shift);
    }

    /** Sets w and its free rows, and returns the largest of those, or 0 if rounding explains them all. */
    private double measure(double[] z, double[] freeRows) {
        w = scaled.residual(z, b);
        IntToDoubleFunction roundoff = roundoff(z);
        double largest = 0;
        for (int i = 0; i < z.length; i++) {
            freeRows[i] = face[i] == BoundStatus.FREE ? w[i] : 0;
            largest = Math.max(largest, Math.abs(freeRows[i]) / norms[i] / roundoff.applyAsDouble(i));
        }
        // A normwise residual must not seem to fall because z grows.
        return largest <= 1 ? 0 : largest * (isComponentwise ? 1 : roundoff.applyAsDouble(0));
    }

    private boolean correct(double[] z, double[] residual) {
        system.solve(monitor, residual);
        boolean isFinite = Double.isFinite(Vectors.maxNorm(residual));
        if (isFinite) {
            Vectors.addScaled(z, -1, residual, z);
        }
        return isFinite;
    }

    /** Returns the rounding error of each row, in units of z. */
    private IntToDoubleFunction roundoff(double[] z) {
        double largest = Vectors.maxNorm(z);
        IntToDoubleFunction size =
                isComponentwise ? i -> (scaled.matrix.rowMagnitudes(i, z) + Math.abs(b[i])) / norms[i] : i -> largest;
        return i -> Math.ulp(1.0) * (size.applyAsDouble(i) + Double.MIN_NORMAL);
    }

    /** Returns the number of wrong rows, even if it changes only one. It must follow a step. */
    @Override
    public int updateFace(double[] z) {
        IntToDoubleFunction roundoff = roundoff(z);
        byte[] next = new byte[face.length];
        for (int i = 0; i < z.length; i++) {
            double noise = 2 * roundoff.applyAsDouble(i);
            next[i] = box.correctedStatus(i, face[i], z[i], noise, w[i], noise * norms[i]);
        }
        int wrong = BoundStatus.differences(face, next);
        if (wrong > 0) {
            cycling.record(wrong);
        }
        for (int i = face.length - 1, left = cycling.isStalled() ? 1 : wrong; i >= 0 && left > 0; i--) {
            left -= BoundStatus.set(face, i, next[i]);
        }
        return wrong;
    }

    /** What is wrong may lie in a part of z that is far smaller than the rest. */
    @Override
    public boolean recover(double[] z) {
        boolean wasNormwise = !isComponentwise;
        isComponentwise = true;
        return wasNormwise;
    }
}
