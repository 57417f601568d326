package dev.fillet.internal.diagnosis;

import dev.fillet.Fault;
import dev.fillet.internal.matrix.Csr;
import java.util.Optional;

/** Rows and columns without entries. Sound models have them too, so they count only where they do harm. */
final class Emptiness {
    private Emptiness() {}

    static Optional<Defect> ofRows(Failure failure) {
        double[] q = failure.problem().q;
        int[] rows = failure.rows()
                .filter(row ->
                        failure.forbids(row, q[row]) && failure.problem().matrix.rowNorm(row) == 0)
                .toArray();
        if (rows.length == 0) {
            return Optional.empty();
        }
        return Optional.of(new Defect(
                Fault.Kind.EMPTY_ROW,
                rows,
                Defect.NO_COLUMN,
                (failure.isLinear() ? "M is empty in " : "F does not change with z in ") + failure.list(rows)
                        + ", so w stays at " + Failure.number(q[rows[0]])
                        + (rows.length == 1 ? " there" : " in the first") + ", which the bounds do not allow."
                        + " Add the missing terms, or remove or fix an unknown that is not used."));
    }

    static Optional<Defect> ofColumns(Failure failure) {
        Csr m = failure.problem().matrix;
        boolean[] used = new boolean[m.columns];
        for (int k = 0; k < m.entries(); k++) {
            used[m.index[k]] |= m.value[k] != 0;
        }
        // Without a certificate, only an equation is sure to need its own unknown.
        int[] columns = failure.rows()
                .filter(j -> !used[j] && m.rowNorm(j) > 0 && failure.mayBlame(j))
                .filter(j -> failure.outcome().certificate != null
                        || j == failure.outcome().worstRow
                        || (failure.isOpenAbove(j) && failure.isOpenBelow(j)))
                .toArray();
        if (columns.length == 0 || !failure.isConclusive() || failure.problem().isCoupled()) {
            return Optional.empty();
        }
        return Optional.of(new Defect(
                Fault.Kind.EMPTY_COLUMN,
                columns,
                columns[0],
                "Column " + failure.names().label(columns[0]) + " of " + failure.matrixName() + " is empty"
                        + (columns.length == 1 ? "" : ", like " + (columns.length - 1) + " more")
                        + ": its unknown enters no row, so it cannot make its own row hold. Add the missing terms."));
    }
}
