package dev.fillet.internal.diagnosis;

import dev.fillet.Status;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.RowNames;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A solve that failed, as every test sees it.
 *
 * @param problem for F, its linearization beside the best iterate
 * @param checkpoint throws once the diagnosis must end
 */
record Failure(Instance problem, boolean isLinear, Outcome outcome, RowNames names, Runnable checkpoint) {
    /** A message lists so many rows, and counts the rest. */
    static final int LISTED = 6;

    /** Tells whether the method gave up by itself. One that a limit stopped may have been on its way to a solution. */
    boolean isConclusive() {
        return outcome.status != Status.TIME_LIMIT && outcome.status != Status.ITERATION_LIMIT;
    }

    /** Tells whether a row can be the cause. Where there is a certificate, only its rows can. */
    boolean mayBlame(int row) {
        return outcome.certificate == null || outcome.certificate[row] != 0;
    }

    /** Tells whether nothing stops an unknown from rising, so that its w must not be negative. */
    boolean isOpenAbove(int row) {
        return problem.upper[row] == Double.POSITIVE_INFINITY && !problem.hasUpperMap();
    }

    boolean isOpenBelow(int row) {
        return problem.lower[row] == Double.NEGATIVE_INFINITY && problem.pointwise == null && problem.coupled == null;
    }

    /** Tells whether a row can never have a w of this sign. */
    boolean forbids(int row, double w) {
        return w < 0 ? isOpenAbove(row) : w > 0 && isOpenBelow(row);
    }

    IntStream rows() {
        checkpoint.run();
        return IntStream.range(0, problem.size());
    }

    String matrixName() {
        return isLinear ? "M" : "the Jacobian";
    }

    /** Returns "row 3", "rows 3 and 5", or the first few and how many more there are. */
    String list(int... rows) {
        if (rows.length == 1) {
            return "row " + names.label(rows[0]);
        }
        int shown = Math.min(rows.length - 1, LISTED - 1);
        return Arrays.stream(rows, 0, shown).mapToObj(names::label).collect(Collectors.joining(", ", "rows ", " and "))
                + (rows.length <= LISTED ? names.label(rows[shown]) : Numbers.grouped(rows.length - shown) + " more");
    }

    static String number(double value) {
        return Numbers.significant(value, 4);
    }
}
