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
    private static final int PROJECTIONS = 4;

    private final Task task;
    private final int n;
    private final double[] scale;
    private final Instance violation;
    private final Operator operator;

    private Infeasibility(Task task, Operator operator) {
        this.task = task;
        this.operator = operator;
        n = task.size();
        scale = task.operator.inverseNorms.clone();
        double length = task.lengthScale(new double[0]);
        for (int i = 0; i < n; i++) {
            double q = Math.abs(task.problem.q[i]);
            scale[i] = scale[i] > 0 ? scale[i] : length / (q > 0 ? q : 1);
        }
        violation = leastViolation(task.problem, scale);
        operator.use(violation.matrix);
    }

    static Optional<double[]> certificate(Task task) {
        try (Operator operator = new Operator(task.run.settings.library)) {
            return new Infeasibility(task, operator).search();
        }
    }

    private Optional<double[]> search() {
        double[] both = new double[2 * n];
        Task search = new Task(task.run, operator, violation, task.tolerance, true);
        if (!new InteriorPoint(search).solve(both, task.lengthScale(both), InteriorPoint.FIRM)) {
            search.recallBest(both);
        }
        Arrays.fill(both, 0, n, 0);
        for (double noise : new double[] {1e-12, 1e-8, 1e-4}) {
            double[] y = both;
            for (int round = 0; round < PROJECTIONS && Vectors.maxNorm(y) > 0; round++) {
                y = withoutNoise(y, noise);
                double[] certificate = new double[n];
                for (int i = 0; i < n; i++) {
                    certificate[i] = y[n + i] * scale[i];
                }
                if (Farkas.proves(certificate, task.problem)) {
                    return Optional.of(certificate);
                }
                y = project(y, 100 * noise);
            }
        }
        return Optional.empty();
    }

    /** Scales y to the norm 1, and puts zeros where rounding has left small elements or wrong signs. */
    private double[] withoutNoise(double[] y, double noise) {
        double largest = Vectors.maxNorm(y);
        double[] clean = new double[2 * n];
        for (int i = n; i < 2 * n; i++) {
            double element = Vectors.clamp(y[i] / largest, violation.lower[i], violation.upper[i]);
            clean[i] = Math.abs(element) > noise ? element : 0;
        }
        return clean;
    }

    /** Returns the nearest y with the same zeros for which the doubtful elements of Mᵀy vanish to rounding. */
    private double[] project(double[] y, double doubt) {
        double[] q = new double[2 * n];
        double[] lower = new double[2 * n];
        double[] upper = new double[2 * n];
        for (int i = 0; i < 2 * n; i++) {
            double slope = i < n ? -violation.matrix.rowTimes(i, y) : 0;
            boolean moves = i < n
                    ? (slope > -doubt && Double.isInfinite(violation.upper[i]))
                            || (slope < doubt && Double.isInfinite(violation.lower[i]))
                    : y[i] != 0;
            q[i] = -y[i];
            upper[i] = moves ? Double.POSITIVE_INFINITY : 0;
            lower[i] = -upper[i];
        }
        Task projection = new Task(task.run, operator, Instance.box(violation.matrix, q, lower, upper), 1, true);
        double[] nearest = y.clone();
        new ActiveSet(projection).guess(nearest).solveFreeRows(nearest, 1e-13);
        Arrays.fill(nearest, 0, n, 0);
        return nearest;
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
