package dev.fillet.internal.report;

import dev.fillet.Solution;
import dev.fillet.internal.access.HiddenField;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.kernels.Vectors;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Optional;

/** Where a failure lies: the magnitude in each row of the certificate, or else of the residual, and the rows to ring. */
final class FailureSite {
    /** The colours reach so many powers of ten below the largest value. */
    private static final int DECADES = 8;

    private static final int MOST_RINGS = 12;

    private static final HiddenField<Solution, Outcome> OUTCOME =
            new HiddenField<>(MethodHandles.lookup(), Solution.class, "outcome");

    private final String name;
    private final double[] values;
    private final double top;
    final int[] ringed;

    private FailureSite(String name, double[] values, int[] ringed) {
        this.name = name;
        this.values = values;
        this.ringed = ringed;
        top = Math.ceil(Arrays.stream(values)
                .map(Math::log10)
                .filter(Double::isFinite)
                .max()
                .orElse(0));
    }

    static Optional<FailureSite> of(Scene scene) {
        Solution solution = scene.solution();
        int n = scene.problem().size();
        if (solution.isSolved() || n == 0) {
            return Optional.empty();
        }
        // The rings mark the rows that the message names first.
        int[] named = solution.diagnosis().isEmpty()
                ? new int[] {solution.worstRow()}
                : solution.diagnosis().get(0).rows();
        int[] ringed =
                named.length <= MOST_RINGS ? Arrays.stream(named).sorted().toArray() : new int[0];
        if (solution.certificate().isEmpty()) {
            double[] residuals = Arrays.copyOf(OUTCOME.of(solution).rowErrors, n);
            // It may be a forward error, which the rows' own residuals do not show.
            residuals[solution.worstRow()] = solution.residual();
            return Optional.of(new FailureSite("residual", residuals, ringed));
        }
        double[] values = new double[n];
        double[] certificate = solution.certificate().get();
        for (int k = 0; k < certificate.length; k++) {
            values[k % n] = Math.max(values[k % n], Math.abs(certificate[k]));
        }
        return Optional.of(new FailureSite("certificate", values, ringed));
    }

    String name() {
        return name;
    }

    double[] values() {
        return values;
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
