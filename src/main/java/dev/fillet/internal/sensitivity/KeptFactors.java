package dev.fillet.internal.sensitivity;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.direct.Elimination;
import dev.fillet.internal.direct.Supervisor;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.iteration.IterativeRefinement;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.run.Settings;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Direct solves of Ax + q = 0 in the free rows, with x = 0 in the others, for one q after another. */
final class KeptFactors implements AutoCloseable {
    private final Csr system;
    private final boolean[] free;
    private final double[] inverseNorms;
    private final boolean factored;
    private final DirectSolver solver;
    private final double tolerance;

    /** A row is free if its upper bound is not 0. */
    KeptFactors(Csr a, double[] upper, Settings settings, Supervisor supervisor) {
        free = new boolean[a.rows];
        for (int i = 0; i < a.rows; i++) {
            free[i] = upper[i] != 0;
        }
        Triplets entries = new Triplets(a.entries());
        for (int i = 0; i < a.rows; i++) {
            entries.add(i, i, free[i] ? 0 : 1);
            for (int k = a.start[i]; free[i] && k < a.start[i + 1]; k++) {
                if (free[a.index[k]]) {
                    entries.add(i, a.index[k], a.value[k]);
                }
            }
        }
        system = entries.toCsr(a.rows, a.rows);
        inverseNorms = MatrixCache.inverseNorms(system);
        Elimination kind = system.isSymmetric() ? Elimination.CHOLESKY : Elimination.LU;
        solver = new DirectSolver(settings.backend);
        tolerance = settings.tolerance;
        try {
            factored = solver.factor(system, kind, supervisor);
        } catch (RuntimeException | Error e) {
            solver.close();
            throw e;
        }
    }

    /**
     * Returns null unless the residual is small beside q. Beside x it would also be small for the huge x that the
     * factors of a singular matrix give.
     */
    double @Nullable [] solve(double[] q) {
        double[] x = new double[q.length];
        double[] residual = new double[q.length];
        Arrays.setAll(residual, i -> free[i] ? q[i] : 0);
        double allowed = tolerance * size(residual);
        DoubleSupplier excess = () -> {
            Arrays.setAll(residual, i -> free[i] ? system.rowTimes(i, x) + q[i] : 0);
            return Math.max(0, size(residual) - allowed);
        };
        BooleanSupplier correction = () -> {
            solver.solve(residual);
            Vectors.addScaled(x, -1, residual, x);
            return true;
        };
        return factored && IterativeRefinement.refine(excess, correction) ? x : null;
    }

    /** Returns the largest entry in units of x. */
    private double size(double[] residual) {
        double largest = 0;
        for (int i = 0; i < residual.length; i++) {
            largest = Math.max(largest, Math.abs(residual[i]) * inverseNorms[i]);
        }
        return largest;
    }

    @Override
    public void close() {
        solver.close();
    }
}
