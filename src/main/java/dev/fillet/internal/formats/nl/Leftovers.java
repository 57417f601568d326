package dev.fillet.internal.formats.nl;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.nl.Pairing.SurplusRow;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a file states beyond its square system, and so has to be checked at the solution. */
public final class Leftovers {
    private final NlSystem system;
    private final NlModel model;
    private final List<SurplusRow> rows;
    private final List<SurplusRow> equations;
    private final BodyFunction rowFunction;
    private final BodyFunction equationFunction;

    Leftovers(NlSystem system, NlModel model, List<SurplusRow> rows) throws BadFile {
        this.system = system;
        this.model = model;
        this.rows = rows;
        equations = rows.stream()
                .filter(row -> row.isEquation() && !row.body().isConstant() && row.lower() == 0)
                .toList();
        rowFunction =
                new BodyFunction(model, rows.stream().map(SurplusRow::body).toList());
        equationFunction =
                new BodyFunction(model, equations.stream().map(SurplusRow::body).toList());
    }

    public boolean hasEquations() {
        return !equations.isEmpty();
    }

    /** What a fixed price leaves follows from the rest, whereas a user's own equation may be what sets the price level. */
    public boolean equationsMayBeNeeded() {
        return !system.isAffine() && equations.stream().anyMatch(row -> !row.ofFixedPair());
    }

    public BorderedSystem bordered(double[] start) {
        return new BorderedSystem(
                system,
                z -> equationFunction.values(system.spread(z)),
                z -> system.byUnknowns(equationFunction, z),
                equationFunction.isAffine(),
                start);
    }

    public double[] startAtLevel(double[] start) {
        return Numeraires.startAtLevel(system, equations, equationFunction, start);
    }

    /** Names what a border enforces. */
    public String describeBorder() {
        if (equations.isEmpty()) {
            return "the level of prices held at its start";
        }
        return "the surplus " + model.names.constraint(equations.get(0).constraint())
                + (equations.size() > 1 ? " and " + (equations.size() - 1) + " more" : "") + " enforced";
    }

    /** Describes the first surplus row that z violates. */
    public Optional<String> violation(double[] z, double tolerance) {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        double[] values = rowFunction.values(system.spread(z));
        RowAllowance allowance = new RowAllowance(system.byUnknowns(rowFunction, z), z, tolerance);
        for (int i = 0; i < values.length; i++) {
            SurplusRow row = rows.get(i);
            double violation = Math.max(row.lower() - values[i], values[i] - row.upper());
            if (!allowance.allows(i, violation)) {
                return Optional.of(String.format(
                        Locale.ROOT,
                        "%s is violated by %.3g. %s",
                        model.names.constraint(row.constraint()),
                        violation,
                        advice(row)));
            }
        }
        return Optional.empty();
    }

    private static String advice(SurplusRow row) {
        if (row.ofFixedPair()) {
            return "It belongs to a pair whose variable is fixed: deactivate the pair if it need not hold.";
        }
        return row.isEquation()
                ? "There are more equations than variables."
                : "An inequality that complements no variable is only checked: if it binds, pair it with a multiplier.";
    }

    /** Finds a pair that states only one bound, whose inequality fails since its variable rests on another of its own. */
    public Optional<String> overriddenInequality(double[] z, double tolerance) {
        double[] x = system.spread(z);
        int[] suspects = IntStream.range(0, model.partners.length)
                .filter(row -> restsOnOwnBound(row, x))
                .toArray();
        if (suspects.length == 0) {
            return Optional.empty();
        }
        double[] values = system.values(z);
        RowAllowance allowance = new RowAllowance(system.jacobian(z), z, tolerance);
        for (int row : suspects) {
            boolean lower = model.statedBounds[row] == NlModel.STATES_LOWER;
            int unknown = system.unknownOf(model.partners[row]);
            if (!allowance.allows(unknown, lower ? -values[unknown] : values[unknown])) {
                return Optional.of("The inequality of " + model.names.constraint(row) + " does not hold: "
                        + system.describeUnknown(unknown) + " rests on its own " + (lower ? "upper" : "lower")
                        + " bound, which makes the pair two-sided. Remove that bound if the inequality must hold.");
            }
        }
        return Optional.empty();
    }

    private boolean restsOnOwnBound(int row, double[] x) {
        int j = model.partners[row];
        if (j < 0 || system.unknownOf(j) < 0) {
            return false;
        }
        return model.statedBounds[row] == NlModel.STATES_LOWER
                ? Double.isFinite(model.upper[j]) && model.upper[j] - x[j] <= x[j] - model.lower[j]
                : model.statedBounds[row] == NlModel.STATES_UPPER
                        && Double.isFinite(model.lower[j])
                        && x[j] - model.lower[j] <= model.upper[j] - x[j];
    }
}
