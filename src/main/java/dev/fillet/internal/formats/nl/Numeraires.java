package dev.fillet.internal.formats.nl;

import dev.fillet.internal.formats.nl.Pairing.SurplusRow;
import dev.fillet.internal.matrix.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds among a model's equations the one that sets its price level. */
final class Numeraires {
    /** Each try looks for the degrees anew, and a start that is off in more equations than this has other faults. */
    private static final int NUMERAIRES_TRIED = 4;

    /** An equation "value = constant" that may set the price level, and the ratio of the two at the start. */
    private record Numeraire(int row, boolean surplus, boolean curved, double value, double ratio) {}

    private Numeraires() {}

    /**
     * Returns the start at the price level that an equation such as Σp = 1 asks for. Prices that all start at 1 may be far
     * from it, and Newton's method does badly at scaling them, together with all that depends on their powers.
     */
    static double[] startAtLevel(
            NlSystem system, List<SurplusRow> equations, BodyFunction equationFunction, double[] start) {
        List<Numeraire> candidates = new ArrayList<>();
        double[] values = system.values(start);
        List<Body> bodies = system.bodies();
        for (int row = 0; row < values.length; row++) {
            if (system.isEquation(row)) {
                candidates.add(numeraire(row, false, bodies.get(row), values[row]));
            }
        }
        double[] more = equationFunction.values(system.spread(start));
        for (int row = 0; row < more.length; row++) {
            candidates.add(numeraire(row, true, equations.get(row).body(), more[row]));
        }
        candidates.removeIf(row -> !(row.ratio > 0 && Double.isFinite(row.ratio)) || row.ratio == 1);
        // A numeraire is mostly linear, unlike a market.
        candidates.sort(
                Comparator.comparing(Numeraire::curved).thenComparingDouble(row -> Math.min(row.ratio, 1 / row.ratio)));
        for (Numeraire row : candidates.subList(0, Math.min(candidates.size(), NUMERAIRES_TRIED))) {
            PriceLevel level = PriceLevel.find(system, row.surplus ? -1 : row.row, start);
            if (level != null) {
                Csr gradients = row.surplus ? system.byUnknowns(equationFunction, start) : system.jacobian(start);
                double[] scaled = level.startWhere(gradients, row.row, row.value, row.ratio);
                if (!Arrays.equals(scaled, start) && Arrays.stream(scaled).allMatch(Double::isFinite)) {
                    return scaled;
                }
            }
        }
        return start;
    }

    private static Numeraire numeraire(int row, boolean surplus, Body body, double residual) {
        double value = residual - body.constant;
        return new Numeraire(row, surplus, body.hasExpression(), value, -body.constant / value);
    }
}
