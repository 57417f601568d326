package dev.fillet.internal.report;

import dev.fillet.Solution;
import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where a failure lies: the magnitude in each row of the certificate, or else of the residual, and the rows to ring. */
final class FailureSite {
    /** The colours reach so many powers of ten below the largest value. */
    private static final int DECADES = 8;

    private static final int MOST_RINGS = 12;

    private final String name;
    private final double[] values;
    private final double top;
    final int[] ringed;

    private FailureSite(String name, double[] values, int[] ringed) {
        this.name = name;
        this.values = values;
        this.ringed = ringed;
        top = Math.ceil(Axis.covering(Axis.Scale.LOGARITHMIC, logarithms()).to());
    }

    static Optional<FailureSite> of(Scene scene) {
        Solution solution = scene.solution();
        int n = scene.problem().size();
        if (solution.isSolved() || n == 0) {
            return Optional.empty();
        }
        double[] values = new double[n];
        double[] certificate = solution.certificate().orElse(new double[0]);
        for (int k = 0; k < certificate.length; k++) {
            values[k % n] = Math.max(values[k % n], Math.abs(certificate[k]));
        }
        if (Vectors.maxNorm(values) == 0) {
            values[solution.worstRow()] = solution.residual();
            return Optional.of(new FailureSite("residual", values, new int[] {solution.worstRow()}));
        }
        int[] support = IntStream.range(0, n).filter(row -> values[row] > 0).toArray();
        return Optional.of(new FailureSite("certificate", values, support.length <= MOST_RINGS ? support : new int[0]));
    }

    String name() {
        return name;
    }

    double[] values() {
        return values;
    }

    double[] logarithms() {
        return Arrays.stream(values).map(Math::log10).toArray();
    }

    Axis range() {
        return new Axis(top - DECADES, top, Axis.Scale.LOGARITHMIC);
    }

    /** Returns where a value lies between the faintest colour, at 0, and the strongest, at 1. */
    double strength(double value) {
        return Double.isNaN(value) ? 1 : Vectors.clamp(range().fraction(Math.log10(value)), 0, 1);
    }

    String caption() {
        return "The " + name + " in each row";
    }
}
