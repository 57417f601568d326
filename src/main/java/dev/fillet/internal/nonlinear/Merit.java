package dev.fillet.internal.nonlinear;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The 2-norm of Fischer and Burmeister's function, which is 0 just at a solution. Its scales are fixed at one point, so
 * that values at later points can be compared.
 */
final class Merit {
    /** An unknown is measured against its own size, but no less than this share of the mean. */
    private static final double LEAST_UNIT = 0.1;

    private static final double OUTGROWN = 10;

    /** The size of each unknown. */
    final double[] units;

    /** What turns each wᵢ into units of zᵢ, when it is divided by it. */
    final double[] slopes;

    private final Search search;

    private Merit(Search search, double[] units, double[] slopes) {
        this.search = search;
        this.units = units;
        this.slopes = slopes;
    }

    /** Weighs each row by its slopes at the point, so that no scaling of the rows matters. */
    static Merit scaledAt(Search search, Evaluation point) {
        double[] units = unitsOf(point.z);
        double[] slopes = Matrices.magnitudeTimes(point.jacobian(), units);
        for (int i = 0; i < slopes.length; i++) {
            double size = slopes[i] > 0 ? slopes[i] : Math.abs(point.w[i]);
            slopes[i] = size > 0 ? Math.min(size / units[i], Matrices.LARGEST) : 1;
        }
        return new Merit(search, units, slopes);
    }

    /** Takes z and w as the model states them. */
    static Merit unscaled(Search search) {
        double[] ones = Matrices.ones(search.problem.size());
        return new Merit(search, ones, ones);
    }

    static double[] unitsOf(double[] z) {
        double mean = Arrays.stream(z).map(Math::abs).average().orElse(0);
        return Arrays.stream(z)
                .map(value -> mean == 0 ? 1 : value == 0 ? mean : Math.max(Math.abs(value), LEAST_UNIT * mean))
                .toArray();
    }

    /** Tells whether the scales came from the point's sizes, and an unknown has since grown far beyond its own. */
    boolean isOutgrownBy(Evaluation point) {
        return slopes != units
                && IntStream.range(0, units.length).anyMatch(i -> Math.abs(point.z[i]) > OUTGROWN * units[i]);
    }

    double of(Evaluation point) {
        Instance frame = search.problem.frame;
        double[] gaps = new double[units.length];
        frame.measureGaps(point.z, gaps, search.monitor.workers);
        for (int i = 0; i < gaps.length; i++) {
            double inner = -smoothMinimum(frame.upper[i] - point.z[i], -point.w[i] / slopes[i]);
            gaps[i] = smoothMinimum(gaps[i], inner) / units[i];
        }
        double norm = Vectors.norm(gaps);
        return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
    }

    /** Returns a + b − √(a² + b²), without cancellation. */
    private static double smoothMinimum(double a, double b) {
        if (a == Double.POSITIVE_INFINITY) {
            return b;
        }
        double length = Math.sqrt(a * a + b * b);
        return a + b > 0 ? 2 * a * (b / (a + b + length)) : a + b - length;
    }
}
