package dev.fillet.internal.driver;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.direct.Elimination;
import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.direct.Supervisor;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.run.Settings;
import org.jspecify.annotations.Nullable;

/** Direct solves of Ax + q = 0 in the free rows, with x = 0 in the others, for one q after another. */
final class KeptFactors implements AutoCloseable {
    /** The first solve and two refinements; further ones rarely gain. */
    private static final int MOST_SOLVES = 3;

    private final Csr system;
    private final boolean[] free;
    private final double[] inverseNorms;
    private final Elimination kind;
    private final DirectSolver solver;
    private final double tolerance;

    KeptFactors(Csr a, boolean[] free, Settings settings) {
        Triplets entries = new Triplets(a.entries());
        for (int i = 0; i < a.rows; i++) {
            entries.add(i, i, free[i] ? 0 : 1);
            for (int k = a.start[i]; free[i] && k < a.start[i + 1]; k++) {
                if (free[a.index[k]]) {
                    entries.add(i, a.index[k], a.value[k]);
                }
            }
        }
        this.free = free;
        system = entries.toCsr(a.rows, a.rows);
        inverseNorms = MatrixCache.inverseNorms(system);
        kind = system.isSymmetric() ? Elimination.CHOLESKY : Elimination.LU;
        solver = new DirectSolver(settings.backend);
        tolerance = settings.tolerance;
    }

    FactorCost cost() {
        return solver.estimate(system, kind);
    }

    boolean factor(Supervisor supervisor) {
        return solver.factor(system, kind, supervisor);
    }

    /**
     * Returns null unless the residual is small beside q. Beside x it would also be small for the huge x that the
     * factors of a singular matrix give.
     */
    double @Nullable [] solve(double[] q) {
        double[] x = new double[q.length];
        double[] residual = new double[q.length];
        for (int i = 0; i < q.length; i++) {
            residual[i] = free[i] ? q[i] : 0;
        }
        double allowed = tolerance * size(residual);
        for (int step = 0; step < MOST_SOLVES; step++) {
            solver.solve(residual);
            Vectors.addScaled(x, -1, residual, x);
            for (int i = 0; i < q.length; i++) {
                residual[i] = free[i] ? system.rowTimes(i, x) + q[i] : 0;
            }
            if (size(residual) <= allowed) {
                return x;
            }
        }
        return null;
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
