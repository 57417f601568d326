package dev.fillet.internal.diagnosis;

import dev.fillet.Fault;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.text.Numbers;
import java.util.Arrays;
import java.util.Optional;

/**
 * A part that can move without any force, and that its load pushes away from the bounds. The proof is a y with Mᵀy = 0
 * and yᵀq ≠ 0: the certificate if there is one, and else the weights that make the part's rows symmetric.
 */
final class FloatingPart {
    /** A sum has cancelled at this share of its terms. It allows for the rounding of y along a path through the part. */
    private static final double CANCELLED = 1e-11;

    private final Failure failure;
    private final Csr m;

    private FloatingPart(Failure failure) {
        this.failure = failure;
        m = failure.problem().matrix;
    }

    static Optional<Defect> find(Failure failure) {
        return new FloatingPart(failure).amongConnectedParts();
    }

    /** Tells whether the rows of a certificate are such a part, rather than constraints that contradict each other. */
    static Optional<Defect> ofCertificate(Failure failure, double[] y, int[] rows) {
        FloatingPart part = new FloatingPart(failure);
        Csr m = part.m;
        boolean isBody = rows.length > 1 && Arrays.stream(rows).allMatch(row -> m.get(row, row) > 0);
        boolean isWhole = rows.length > Failure.LISTED
                || Arrays.stream(rows)
                        .allMatch(row -> Arrays.stream(m.index, m.start[row], m.start[row + 1])
                                .allMatch(j -> y[j] != 0 || m.get(row, j) == 0));
        return isBody && isWhole && part.isBalanced(y, rows, new double[y.length], new double[y.length])
                ? Optional.of(part.describe(rows))
                : Optional.empty();
    }

    private Optional<Defect> amongConnectedParts() {
        double[] y = new double[m.rows];
        double[] sums = new double[m.rows];
        double[] terms = new double[m.rows];
        int[] queue = new int[m.rows];
        failure.checkpoint().run();
        for (int first = 0; first < m.rows; first++) {
            if (y[first] == 0 && m.get(first, first) > 0) {
                int[] rows = weigh(first, y, queue);
                if (isBalanced(y, rows, sums, terms) && isPushedAway(y, rows)) {
                    Arrays.sort(rows);
                    return Optional.of(describe(rows));
                }
            }
        }
        return Optional.empty();
    }

    /** Spreads weights with yᵢMᵢⱼ = yⱼMⱼᵢ from a row along its couplings, and returns the rows reached. */
    private int[] weigh(int first, double[] y, int[] queue) {
        y[first] = 1;
        queue[0] = first;
        int count = 1;
        for (int next = 0; next < count; next++) {
            int row = queue[next];
            double norm = m.rowNorm(row);
            for (int k = m.start[row]; k < m.start[row + 1]; k++) {
                int j = m.index[k];
                // The ratio of two entries that are only rounding would be noise.
                boolean isNew = y[j] == 0 && Math.abs(m.value[k]) > Math.sqrt(CANCELLED) * norm;
                double weight = isNew ? y[row] * m.value[k] / m.get(j, row) : 0;
                if (weight > 0 && Double.isFinite(weight)) {
                    y[j] = weight;
                    queue[count++] = j;
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    /** Tells whether these rows, weighted by y, add up to nothing. The work arrays are zero before and after. */
    private boolean isBalanced(double[] y, int[] rows, double[] sums, double[] terms) {
        for (int row : rows) {
            for (int k = m.start[row]; k < m.start[row + 1]; k++) {
                sums[m.index[k]] += y[row] * m.value[k];
                terms[m.index[k]] += Math.abs(y[row] * m.value[k]);
            }
        }
        boolean balanced = true;
        for (int row : rows) {
            for (int k = m.start[row]; k < m.start[row + 1]; k++) {
                int j = m.index[k];
                balanced &= Math.abs(sums[j]) <= CANCELLED * terms[j];
                sums[j] = 0;
                terms[j] = 0;
            }
        }
        return balanced;
    }

    private boolean isPushedAway(double[] y, int[] rows) {
        double[] q = failure.problem().q;
        double load = Arrays.stream(rows).mapToDouble(row -> y[row] * q[row]).sum();
        double terms = Arrays.stream(rows)
                .mapToDouble(row -> y[row] * Math.abs(q[row]))
                .sum();
        return Math.abs(load) > Math.sqrt(CANCELLED) * terms
                && Arrays.stream(rows).allMatch(row -> failure.forbids(row, load));
    }

    private Defect describe(int[] rows) {
        String part = rows.length == m.rows
                ? "the model: all " + Numbers.grouped(rows.length) + " rows"
                : "a part of the model: " + failure.list(rows);
        return new Defect(
                Fault.Kind.FLOATING_PART,
                rows,
                Defect.NO_COLUMN,
                "Nothing holds " + part + " can move together without any force, and the load pushes them where no"
                        + " bound stops them. A boundary condition may be missing, or the load has the wrong sign.");
    }
}
