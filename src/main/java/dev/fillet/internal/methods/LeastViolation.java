package dev.fillet.internal.methods;

import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.interior.InteriorPoint;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Finds the z within given bounds whose w breaks given signs least, in the 2-norm with rows of norm 1. With y as the
 * violation that is a semidefinite problem in (z, y), whatever M is: −Mᵀy is complementary to z, and y + Mz + q to y.
 * The bounds [0, ∞) on yᵢ ask for wᵢ ≥ 0, no bounds for wᵢ = 0, and [0, 0] for nothing.
 */
final class LeastViolation implements AutoCloseable {
    /** What each row of M is multiplied by. */
    final double[] scale;

    final Csr matrix;
    private final Subproblem subproblem;
    private final double[] q;
    private final MatrixCache operator;

    LeastViolation(Subproblem subproblem) {
        this.subproblem = subproblem;
        int n = subproblem.size();
        Csr m = subproblem.problem.matrix;
        scale = subproblem.operator.inverseNorms.clone();
        q = new double[2 * n];
        Triplets entries = new Triplets(m.entries());
        for (int i = 0; i < n; i++) {
            double load = subproblem.problem.q[i];
            scale[i] = scale[i] > 0 ? scale[i] : length() / (load == 0 ? 1 : Math.abs(load));
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                entries.add(n + i, m.index[k], scale[i] * m.value[k]);
                entries.add(m.index[k], n + i, -scale[i] * m.value[k]);
            }
            entries.add(n + i, n + i, 1);
            q[n + i] = scale[i] * load;
        }
        matrix = entries.toCsr(2 * n, 2 * n);
        operator = new MatrixCache(subproblem.monitor.settings.backend);
        operator.use(matrix, subproblem.monitor.workers);
    }

    private double length() {
        return subproblem.lengthScale(new double[0]);
    }

    /** Returns z followed by y, for bounds in the same order. */
    double[] solve(double[] lower, double[] upper, Runnable beforeStep) {
        double[] both = new double[q.length];
        Subproblem search = subproblemFor(q, lower, upper);
        search.beforeStep = beforeStep;
        if (!new InteriorPoint(search).solve(both)) {
            search.recallBest(both);
        }
        return both;
    }

    /** Returns a subproblem with this matrix. */
    Subproblem subproblemFor(double[] otherQ, double[] lower, double[] upper) {
        return new Subproblem(
                subproblem.monitor, operator, Instance.box(matrix, otherQ, lower, upper), subproblem.tolerance, true);
    }

    @Override
    public void close() {
        operator.close();
    }
}
