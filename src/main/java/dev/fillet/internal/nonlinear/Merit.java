package dev.fillet.internal.nonlinear;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The 2-norm of the Fischer–Burmeister function (Fischer, Optimization 24, 1992), which is 0 just at a solution. Its scales are fixed at one point, so
 * that values at later points can be compared.
 */
final class Merit {
    /** A unit is good to this factor: none is further below the mean of z, and one that z outgrows by it is renewed. */
    static final double SPREAD = 10;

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
        double[] units = unitsAt(point);
        double[] slopes = Matrices.magnitudeTimes(point.jacobian(), units);
        for (int i = 0; i < slopes.length; i++) {
            double size = slopes[i] > 0 ? slopes[i] : Math.abs(point.w[i]);
            slopes[i] = size > 0 ? Math.min(size / units[i], Matrices.LARGEST) : 1;
        }
        return new Merit(search, units, slopes);
    }

    /**
     * The mean says little about an unknown in other units. So no unit is larger than the move that would double the
     * terms of some row.
     */
    private static double[] unitsAt(Evaluation point) {
        Csr a = point.jacobian();
        double[] units = unitsOf(point.z);
        for (int i = 0; i < a.rows; i++) {
            double terms = a.rowMagnitudes(i, point.z) + Math.abs(point.w[i]);
            for (int k = a.start[i]; k < a.start[i + 1] && terms > 0; k++) {
                units[a.index[k]] = Math.min(units[a.index[k]], terms / Math.abs(a.value[k]));
            }
        }
        return units;
    }

    static double[] unitsOf(double[] z) {
        double mean = Arrays.stream(z).map(Math::abs).average().orElse(0);
        return Arrays.stream(z)
                .map(value -> mean == 0 ? 1 : value == 0 ? mean : Math.max(Math.abs(value), mean / SPREAD))
                .toArray();
    }

    /** Tells whether an unknown has grown far beyond its unit. */
    boolean isOutgrownBy(Evaluation point) {
        return IntStream.range(0, units.length).anyMatch(i -> Math.abs(point.z[i]) > SPREAD * units[i]);
    }

    double of(Evaluation point) {
        Instance frame = search.problem.frame;
        double[] gaps = new double[units.length];
        frame.measureGaps(point.z, gaps, search.monitor.workers);
        double[] ceiling = frame.measureCeiling(point.z, gaps, search.monitor.workers);
        for (int i = 0; i < gaps.length; i++) {
            double inner = -smoothMinimum(ceiling[i] - point.z[i], -point.w[i] / slopes[i]);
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
