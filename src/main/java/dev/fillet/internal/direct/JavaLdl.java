package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.WorkMeter;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.ordering.Supernodes;
import java.util.Arrays;

/**
 * PAPᵀ = LDLᵀ without pivoting, by supernodes, looking left (Ng and Peyton, Block sparse Cholesky algorithms on advanced
 * uniprocessor computers, SIAM J. Sci. Comput. 14, 1993). A quasi-definite matrix has such factors in any order (Vanderbei,
 * Symmetric quasidefinite matrices, SIAM J. Optim. 5, 1995). The columns of a supernode are arrays of one length, so the
 * JIT compiler vectorizes the loops over them.
 */
final class JavaLdl implements Factorization {
    /** The loops are vectorized, but load a column again for every four others, where the BLAS keeps it in registers. */
    private static final double FLOPS_PER_SECOND = FactorCost.BLAS_FLOPS / 5;

    /** A pivot below this share of the terms that made it is rounding error. */
    private static final double LOST = 4 * Math.ulp(1.0);

    /** Such a pivot becomes this share of them, which keeps the noise in its column from growing. */
    private static final double REPLACEMENT = 1e-12;

    private static final int NONE = -1;

    private final Csr pattern;
    private final boolean definite;
    private final Supernodes shape;
    private final double[] pivots;
    private final double[] vector;

    /** Each column of L, along the rows of its supernode. Allocated when the first factorization reaches it. */
    private final double[][] columns;

    /** Unless it is {@code definite}, the matrix is quasi-definite, and pivots that rounding has spoilt are replaced. */
    JavaLdl(Csr pattern, boolean definite, Supervisor supervisor) {
        this.pattern = pattern;
        this.definite = definite;
        shape = Supernodes.byMinimumDegree(pattern, supervisor::checkpoint);
        columns = new double[pattern.rows][];
        pivots = new double[pattern.rows];
        vector = new double[pattern.rows];
    }

    @Override
    public FactorCost cost() {
        return FactorCost.at(FLOPS_PER_SECOND, shape.entries, shape.flops);
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        return new Pass(values, new WorkMeter(supervisor::checkpoint)).run();
    }

    /** The workspace of one factorization. */
    private final class Pass {
        private final double[] values;
        private final WorkMeter meter;

        /** Each row's place in the supernode at work. */
        private final int[] place = new int[pivots.length];

        /** The sum of the magnitudes that went into each pivot. */
        private final double[] terms = new double[pivots.length];

        // Each finished supernode waits in the list of the next one that it updates, from its row at {@code cursor}.
        private final int[] waiting = new int[shape.rows.length];
        private final int[] next = new int[shape.rows.length];
        private final int[] cursor = new int[shape.rows.length];

        Pass(double[] values, WorkMeter meter) {
            this.values = values;
            this.meter = meter;
            Arrays.fill(waiting, NONE);
        }

        boolean run() {
            for (int s = 0; s < shape.rows.length; s++) {
                assemble(s);
                for (int source = waiting[s]; source != NONE; ) {
                    int following = next[source];
                    enlist(source, update(source, shape.first[s + 1]));
                    source = following;
                }
                if (!eliminate(s)) {
                    return false;
                }
                enlist(s, shape.width(s));
            }
            return true;
        }

        private void assemble(int s) {
            int[] rows = shape.rows[s];
            for (int p = 0; p < rows.length; p++) {
                place[rows[p]] = p;
            }
            for (int j = shape.first[s]; j < shape.first[s + 1]; j++) {
                columns[j] = columns[j] == null ? new double[rows.length] : columns[j];
                double[] column = columns[j];
                Arrays.fill(column, 0);
                for (int k = pattern.start[shape.order[j]], end = pattern.start[shape.order[j] + 1]; k < end; k++) {
                    int row = shape.position[pattern.index[k]];
                    if (row >= j) {
                        column[place[row]] = values[k];
                    }
                }
                pivots[j] = column[place[j]];
                terms[j] = Math.abs(pivots[j]);
            }
        }

        private void enlist(int s, int from) {
            if (from < shape.rows[s].length) {
                int target = shape.ofColumn[shape.rows[s][from]];
                cursor[s] = from;
                next[s] = waiting[target];
                waiting[target] = s;
            }
        }

        /** Subtracts a finished supernode's part from the columns below {@code end}, and returns its new cursor. */
        private int update(int source, int end) {
            int[] rows = shape.rows[source];
            int from = shape.first[source];
            int to = shape.first[source + 1];
            int p = cursor[source];
            for (; p < rows.length && rows[p] < end; p++) {
                double[] target = columns[rows[p]];
                double[] part = columns[from];
                double factor = 1;
                if (to - from == 1) {
                    factor = -part[p] * pivots[from];
                    terms[rows[p]] += Math.abs(factor * part[p]);
                } else {
                    part = vector;
                    Arrays.fill(part, p, rows.length, 0);
                    terms[rows[p]] += subtract(from, to, p, rows.length, part);
                }
                for (int i = p; i < rows.length; i++) {
                    target[place[rows[i]]] += factor * part[i];
                }
            }
            meter.add((long) (p - cursor[source]) * (rows.length - cursor[source]) * (to - from));
            return p;
        }

        private boolean eliminate(int s) {
            for (int j = shape.first[s], p = 0; j < shape.first[s + 1]; j++, p++) {
                double[] column = columns[j];
                meter.add((p + 1L) * column.length);
                double sign = pivots[j] < 0 ? -1 : 1;
                double size = terms[j] + subtract(shape.first[s], j, p, column.length, column);
                double pivot = column[p];
                if (!Double.isFinite(size) || size == 0 || (definite && pivot <= 0)) {
                    return false;
                }
                if (!definite && sign * pivot <= LOST * size) {
                    pivot = sign * Math.max(REPLACEMENT * size, Math.abs(pivot));
                }
                pivots[j] = pivot;
                for (int i = p + 1; i < column.length; i++) {
                    column[i] /= pivot;
                }
            }
            return true;
        }
    }

    /** Sets y −= L·D·L(p, :)ᵀ for these columns, from place p on. Returns the magnitudes subtracted at p. */
    private double subtract(int from, int to, int p, int length, double[] y) {
        double terms = 0;
        for (int k = from; k < to; k++) {
            terms += columns[k][p] * columns[k][p] * Math.abs(pivots[k]);
        }
        int k = from;
        for (; k + 3 < to; k += 4) {
            subtractFour(k, p, length, y);
        }
        for (; k < to; k++) {
            double[] column = columns[k];
            double factor = column[p] * pivots[k];
            for (int i = p; i < length; i++) {
                y[i] -= factor * column[i];
            }
        }
        return terms;
    }

    private void subtractFour(int k, int p, int length, double[] y) {
        double[] a = columns[k];
        double[] b = columns[k + 1];
        double[] c = columns[k + 2];
        double[] d = columns[k + 3];
        double timesA = a[p] * pivots[k];
        double timesB = b[p] * pivots[k + 1];
        double timesC = c[p] * pivots[k + 2];
        double timesD = d[p] * pivots[k + 3];
        for (int i = p; i < length; i++) {
            y[i] -= timesA * a[i] + timesB * b[i] + timesC * c[i] + timesD * d[i];
        }
    }

    @Override
    public void solve(double[] b) {
        double[] x = vector;
        for (int j = 0; j < x.length; j++) {
            x[j] = b[shape.order[j]];
        }
        for (int j = 0; j < x.length; j++) {
            int[] rows = shape.rows[shape.ofColumn[j]];
            double[] column = columns[j];
            double known = x[j];
            for (int i = j - rows[0] + 1; i < column.length; i++) {
                x[rows[i]] -= column[i] * known;
            }
        }
        for (int j = x.length - 1; j >= 0; j--) {
            int[] rows = shape.rows[shape.ofColumn[j]];
            double[] column = columns[j];
            double sum = x[j] / pivots[j];
            for (int i = j - rows[0] + 1; i < column.length; i++) {
                sum -= column[i] * x[rows[i]];
            }
            x[j] = sum;
            b[shape.order[j]] = sum;
        }
    }
}
