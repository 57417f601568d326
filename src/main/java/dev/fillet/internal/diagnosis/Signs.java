package dev.fillet.internal.diagnosis;

import dev.fillet.Fault;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Optional;

/**
 * Negative entries on the diagonal. They are a mistake only in a matrix that would pass for a P-matrix without them,
 * as far as its minors of order 2 can tell. No scaling of rows or columns changes that test.
 */
final class Signs {
    /** Lets a minor of a singular matrix be negative by rounding. */
    private static final double ROUNDING = 1e-9;

    private final Failure failure;
    private final Csr m;
    private final double[] diagonal;

    private Signs(Failure failure) {
        this.failure = failure;
        m = failure.problem().matrix;
        diagonal = failure.rows().mapToDouble(row -> m.get(row, row)).toArray();
    }

    static Optional<Defect> find(Failure failure) {
        return new Signs(failure).find();
    }

    private Optional<Defect> find() {
        int[] rows = failure.rows().filter(this::isNegative).toArray();
        if (Arrays.stream(rows).noneMatch(this::matters) || !failure.rows().allMatch(this::hasPositiveMinors)) {
            return Optional.empty();
        }
        long positive = Arrays.stream(diagonal).filter(entry -> entry > 0).count();
        if (rows.length > Math.max(1, positive)) {
            String name = failure.isLinear() ? "M" : "F";
            return Optional.of(new Defect(
                    Fault.Kind.NEGATED,
                    rows,
                    Defect.NO_COLUMN,
                    name + " seems to be negated: the diagonal of " + failure.matrixName() + " is negative in "
                            + (rows.length == m.rows ? "all " : rows.length + " of ") + m.rows
                            + " rows, from " + failure.list(rows[0]) + " on. A row's w must rise with its own z, so"
                            + " change the sign of " + name + (failure.isLinear() ? ", and perhaps of q." : ".")));
        }
        // An equation may have either sign.
        int[] bounded = Arrays.stream(rows).filter(row -> !isEquation(row)).toArray();
        return Optional.of(new Defect(
                Fault.Kind.NEGATIVE_DIAGONAL,
                bounded,
                bounded[0],
                "The diagonal of " + failure.matrixName() + " is negative in " + failure.list(bounded)
                        + (bounded.length == 1 ? ", where it is " : "; the first is ")
                        + Failure.number(diagonal[bounded[0]])
                        + ". A row's w must rise with its own z, so check the signs there."));
    }

    /** A sound F may fall in places. It counts only where the neighbours' signs are turned round too. */
    private boolean isNegative(int row) {
        return diagonal[row] < 0
                && (failure.isLinear()
                        || Arrays.stream(m.value, m.start[row], m.start[row + 1])
                                        .sum()
                                > diagonal[row] / 2);
    }

    private boolean isEquation(int row) {
        return failure.isOpenAbove(row) && failure.isOpenBelow(row);
    }

    /** Between two bounds a row has a solution whatever its sign. */
    private boolean matters(int row) {
        boolean isOpen = failure.isOpenAbove(row) || failure.isOpenBelow(row);
        return !isEquation(row)
                && failure.mayBlame(row)
                && (isOpen || (failure.isConclusive() && row == failure.outcome().worstRow));
    }

    private boolean hasPositiveMinors(int row) {
        for (int k = m.start[row]; k < m.start[row + 1] && diagonal[row] != 0; k++) {
            int j = m.index[k];
            if (j > row
                    && diagonal[j] != 0
                    && m.value[k] / Math.abs(diagonal[row]) * (m.get(j, row) / Math.abs(diagonal[j])) > 1 + ROUNDING) {
                return false;
            }
        }
        return true;
    }
}
