package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Triplets;
import dev.fillet.internal.problem.Instance;

/**
 * Finds the z within given bounds whose w breaks given signs least, in the 2-norm with rows of norm 1. With y as the
 * violation that is a semidefinite problem in (z, y), whatever M is: −Mᵀy is complementary to z, and y + Mz + q to y.
 * The bounds [0, ∞) on yᵢ ask for wᵢ ≥ 0, no bounds for wᵢ = 0, and [0, 0] for nothing.
 */
final class LeastViolation implements AutoCloseable {
    /** What each row of M is multiplied by. */
    final double[] scale;

    final Csr matrix;
    private final Task task;
    private final double[] q;
    private final Operator operator;

    LeastViolation(Task task) {
        this.task = task;
        int n = task.size();
        Csr m = task.problem.matrix;
        scale = task.operator.inverseNorms.clone();
        q = new double[2 * n];
        Triplets entries = new Triplets(m.entries());
        for (int i = 0; i < n; i++) {
            double load = task.problem.q[i];
            scale[i] = scale[i] > 0 ? scale[i] : length() / (load == 0 ? 1 : Math.abs(load));
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                entries.add(n + i, m.index[k], scale[i] * m.value[k]);
                entries.add(m.index[k], n + i, -scale[i] * m.value[k]);
            }
            entries.add(n + i, n + i, 1);
            q[n + i] = scale[i] * load;
        }
        matrix = entries.toCsr(2 * n, 2 * n);
        operator = new Operator(task.run.settings.library);
        operator.use(matrix, task.run.workers);
    }

    private double length() {
        return task.lengthScale(new double[0]);
    }

    /** Returns z followed by y, for bounds in the same order. */
    double[] solve(double[] lower, double[] upper) {
        double[] both = new double[q.length];
        Task search = taskFor(q, lower, upper);
        if (!new InteriorPoint(search).solve(both, length(), InteriorPoint.FIRM)) {
            search.recallBest(both);
        }
        return both;
    }

    /** Returns a task with this matrix. */
    Task taskFor(double[] otherQ, double[] lower, double[] upper) {
        return new Task(task.run, operator, Instance.box(matrix, otherQ, lower, upper), task.tolerance, true);
    }

    @Override
    public void close() {
        operator.close();
    }
}
