package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Triplets;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.problem.Farkas;
import dev.fillet.internal.problem.Instance;
import java.util.Arrays;
import java.util.Optional;

/**
 * Looks for a proof that a problem with fixed bounds has no solution. The least-squares violation y of the signs that w
 * needs is one, unless it is zero. With the rows of M scaled to norm 1 it solves a semidefinite problem, whatever M is:
 * −Mᵀy is complementary to z, and y + Mz + q to y.
 */
final class Infeasibility {
    private Infeasibility() {}

    static Optional<double[]> certificate(Task task) {
        int n = task.size();
        double[] scale = task.operator.inverseNorms.clone();
        double length = task.lengthScale(new double[0]);
        for (int i = 0; i < n; i++) {
            double q = Math.abs(task.problem.q[i]);
            scale[i] = scale[i] > 0 ? scale[i] : length / (q > 0 ? q : 1);
        }
        Instance violation = leastViolation(task.problem, scale);
        double[] both = new double[2 * n];
        try (Operator operator = new Operator(task.run.settings.library)) {
            operator.use(violation.matrix);
            Task search = new Task(task.run, operator, violation, Math.ulp(1.0) * 8, true);
            if (!new InteriorPoint(search).solve(both, length)) {
                search.recallBest(both);
            }
        }
        double[] y = Arrays.copyOfRange(both, n, 2 * n);
        double largest = Vectors.maxNorm(y);
        // Rounding leaves small elements where zeros belong.
        for (double noise : new double[] {0, 1e-13, 1e-10, 1e-7}) {
            double[] certificate = new double[n];
            for (int i = 0; i < n; i++) {
                certificate[i] = Math.abs(y[i]) > noise * largest ? y[i] / largest * scale[i] : 0;
            }
            if (Farkas.proves(certificate, task.problem)) {
                return Optional.of(certificate);
            }
        }
        return Optional.empty();
    }

    private static Instance leastViolation(Instance problem, double[] scale) {
        int n = problem.size();
        Csr m = problem.matrix;
        Triplets entries = new Triplets(m.entries());
        double[] q = new double[2 * n];
        double[] lower = Arrays.copyOf(problem.lower, 2 * n);
        double[] upper = Arrays.copyOf(problem.upper, 2 * n);
        for (int i = 0; i < n; i++) {
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                entries.add(n + i, m.index[k], scale[i] * m.value[k]);
                entries.add(m.index[k], n + i, -scale[i] * m.value[k]);
            }
            entries.add(n + i, n + i, 1);
            q[n + i] = scale[i] * problem.q[i];
            lower[n + i] = Double.isFinite(lower[i]) ? 0 : lower[i];
            upper[n + i] = Double.isFinite(upper[i]) ? 0 : upper[i];
        }
        return Instance.box(entries.toCsr(2 * n, 2 * n), q, lower, upper);
    }
}
