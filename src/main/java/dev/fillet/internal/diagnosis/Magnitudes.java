package dev.fillet.internal.diagnosis;

import static dev.fillet.internal.diagnosis.Failure.number;

import dev.fillet.Fault;
import dev.fillet.internal.matrix.Csr;
import java.util.Optional;

/** Numbers that double precision cannot hold together. The solver scales by itself, so mere units are never blamed. */
final class Magnitudes {
    /** An entry this far below another of its row keeps no more than three digits in their sum. */
    private static final double LOST = 1e-13;

    /** An entry of this share of its row is no noise from the assembly. */
    private static final double WEIGHTY = 1e-3;

    /** The square of a larger number overflows. */
    private static final double LARGEST = Math.sqrt(Double.MAX_VALUE);

    private Magnitudes() {}

    static Optional<Defect> find(Failure failure) {
        if (!failure.isConclusive()) {
            return Optional.empty();
        }
        Csr m = failure.problem().matrix;
        double[] norms = failure.rows().mapToDouble(m::rowNorm).toArray();
        int[] swamped = failure.rows()
                .filter(row -> failure.mayBlame(row) && lostEntry(m, row, norms) >= 0)
                .toArray();
        if (swamped.length == 0) {
            return failure.isLinear() && failure.outcome().certificate == null
                    ? overflow(failure, norms)
                    : Optional.empty();
        }
        int row = swamped[0];
        int k = lostEntry(m, row, norms);
        return Optional.of(new Defect(
                Fault.Kind.BAD_SCALING,
                swamped,
                m.index[k],
                "The scaling is beyond double precision in " + failure.list(swamped) + ": the entry "
                        + number(m.value[k]) + " in column " + failure.names().label(m.index[k])
                        + " is lost beside entries that add up to " + number(norms[row])
                        + ". Lower the penalty or the contrast, or state the tie as an equation."));
    }

    /**
     * Returns where the row stores a coupling that it loses and its partner's row needs, or −1. A large diagonal alone
     * only fixes its unknown, and loses nothing.
     */
    private static int lostEntry(Csr m, int row, double[] norms) {
        double couplings = 0;
        for (int k = m.start[row]; k < m.start[row + 1]; k++) {
            couplings += m.index[k] == row ? 0 : Math.abs(m.value[k]);
        }
        for (int k = m.start[row]; k < m.start[row + 1]; k++) {
            int j = m.index[k];
            if (m.value[k] != 0
                    && Math.abs(m.value[k]) < LOST * couplings
                    && Math.abs(m.get(j, row)) > WEIGHTY * norms[j]) {
                return k;
            }
        }
        return -1;
    }

    private static Optional<Defect> overflow(Failure failure, double[] norms) {
        double[] q = failure.problem().q;
        int[] rows = failure.rows()
                .filter(row ->
                        norms[row] > 0 && failure.forbids(row, q[row]) && Math.abs(q[row]) / norms[row] > LARGEST)
                .toArray();
        if (rows.length == 0) {
            return Optional.empty();
        }
        return Optional.of(new Defect(
                Fault.Kind.BAD_SCALING,
                rows,
                Defect.NO_COLUMN,
                "The scaling is beyond double precision in " + failure.list(rows) + ": q is " + number(q[rows[0]])
                        + " beside entries of M that add up to " + number(norms[rows[0]])
                        + ", so z would overflow. Choose other units."));
    }
}
