package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Farkas;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.Optional;

/**
 * Looks for a proof that a problem with fixed bounds has no solution. The least violation y of the signs that w needs
 * is one, unless it is zero.
 */
public final class Infeasibility {
    private static final int PROJECTIONS = 4;

    private final Subproblem subproblem;
    private final int n;
    private final LeastViolation violation;

    // The bounds of z, followed by those of y.
    private final double[] lowest;
    private final double[] highest;

    private Infeasibility(Subproblem subproblem, LeastViolation violation) {
        this.subproblem = subproblem;
        this.violation = violation;
        n = subproblem.size();
        lowest = Arrays.copyOf(subproblem.problem.lower, 2 * n);
        highest = Arrays.copyOf(subproblem.problem.upper, 2 * n);
        for (int i = 0; i < n; i++) {
            lowest[n + i] = Double.isFinite(lowest[i]) ? 0 : lowest[i];
            highest[n + i] = Double.isFinite(highest[i]) ? 0 : highest[i];
        }
    }

    public static Optional<double[]> certificate(Subproblem subproblem) {
        // With a definite M there is a solution, and one factorization costs far less than the search.
        if (subproblem.operator.hasPositiveDiagonal()
                && subproblem.operator.shifted().provesDefinite(subproblem.monitor)) {
            return Optional.empty();
        }
        try (LeastViolation violation = new LeastViolation(subproblem)) {
            return new Infeasibility(subproblem, violation).search();
        }
    }

    private Optional<double[]> search() {
        double[] both = violation.solve(lowest, highest, () -> {
            subproblem.monitor.enter("certificate search");
            subproblem.note(subproblem.residual());
        });
        Arrays.fill(both, 0, n, 0);
        for (double noise : new double[] {1e-12, 1e-8, 1e-4}) {
            double[] y = both;
            for (int round = 0; round < PROJECTIONS && Vectors.maxNorm(y) > 0; round++) {
                y = withoutNoise(y, noise);
                double[] certificate = new double[n];
                for (int i = 0; i < n; i++) {
                    certificate[i] = y[n + i] * violation.scale[i];
                }
                if (Farkas.proves(certificate, subproblem.problem)) {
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
            double element = Vectors.clamp(y[i] / largest, lowest[i], highest[i]);
            clean[i] = Math.abs(element) > noise ? element : 0;
        }
        return clean;
    }

    /** Returns the nearest y with the same zeros for which the small elements of Mᵀy vanish to rounding. */
    private double[] project(double[] y, double threshold) {
        double[] q = new double[2 * n];
        double[] lower = new double[2 * n];
        double[] upper = new double[2 * n];
        for (int i = 0; i < 2 * n; i++) {
            double slope = i < n ? -violation.matrix.rowTimes(i, y) : 0;
            boolean moves = i < n
                    ? (slope > -threshold && Double.isInfinite(highest[i]))
                            || (slope < threshold && Double.isInfinite(lowest[i]))
                    : y[i] != 0;
            q[i] = -y[i];
            upper[i] = moves ? Double.POSITIVE_INFINITY : 0;
            lower[i] = -upper[i];
        }
        Subproblem projection = violation.subproblemFor(q, lower, upper);
        double[] nearest = y.clone();
        new ActiveSet(projection).guess(nearest).solveFreeRows(nearest, 1e-13);
        Arrays.fill(nearest, 0, n, 0);
        return nearest;
    }
}
