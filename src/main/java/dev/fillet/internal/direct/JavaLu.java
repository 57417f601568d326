package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.WorkMeter;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.ordering.MinimumDegree;
import dev.fillet.internal.ordering.Supernodes;
import java.util.Arrays;

/**
 * Sparse LU factors of B = (PAPᵀ)ᵀ, a column at a time (Gilbert and Peierls, Sparse partial pivoting in time
 * proportional to arithmetic operations, SIAM J. Sci. Stat. Comput. 9, 1988). Each pivot is chosen within a row of A, so
 * the scaling of the rows has no effect. The diagonal is preferred, which keeps the fill-reducing order.
 */
final class JavaLu implements Factorization {
    /** A diagonal pivot may be this fraction of the largest candidate: entries grow at most elevenfold a step. */
    private static final double PIVOT_THRESHOLD = 0.1;

    private static final int NONE = -1;

    private final int size;
    private final Csr pattern;

    /** Holds if the pivots stay on the diagonal. */
    private final FactorCost cost;

    private int[] order;
    private int[] position;

    /** How many pivots may leave the diagonal before the order that counts on it is given up. */
    private int interchangeLimit;

    /** Without its unit diagonal. Rows keep the numbers that they have in B. */
    private final Columns lower;

    /** Without its diagonal, which is in {@link #pivots}. Rows are numbered by steps. */
    private final Columns upper;

    private final double[] pivots;
    private final int[] pivotRows;
    private final int[] stepOfRow;
    private final double[] column;
    private final double[] vector;

    /** The search's path grows from the front, and the rows that it has finished from the back. */
    private final int[] reached;

    private final int[] cursor;
    private final int[] visitedIn;

    JavaLu(Csr pattern, int[] order, Supervisor supervisor) {
        this.pattern = pattern;
        this.order = order;
        position = Supernodes.inverse(order);
        size = pattern.rows;
        Supernodes half = new Supernodes(pattern, order, supervisor::checkpoint);
        cost = FactorCost.at(FactorCost.INDEXED_FLOPS, 2 * half.entries, 2 * half.flops);
        // Each interchange may make a row of the factors dense. This many add about the fill of a plane mesh.
        interchangeLimit = (int) Math.sqrt(size);
        lower = new Columns(size, pattern.entries());
        upper = new Columns(size, pattern.entries());
        pivots = new double[size];
        pivotRows = new int[size];
        stepOfRow = new int[size];
        column = new double[size];
        vector = new double[size];
        reached = new int[size];
        cursor = new int[size];
        visitedIn = new int[size];
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        WorkMeter meter = new WorkMeter(supervisor::checkpoint);
        Arrays.fill(stepOfRow, NONE);
        Arrays.fill(visitedIn, NONE);
        int interchanges = 0;
        for (int step = 0; step < size; step++) {
            int first = solveLower(step, values, meter);
            int pivotRow = choosePivot(step, first);
            if (pivotRow == NONE) {
                return false;
            }
            if (pivotRow != step && ++interchanges > interchangeLimit) {
                order = MinimumDegree.orderForAnyPivots(pattern, supervisor::checkpoint);
                position = Supernodes.inverse(order);
                interchangeLimit = size;
                return factor(values, supervisor);
            }
            store(step, first, pivotRow);
        }
        return true;
    }

    /** Sets column = L \ B(:, step). Its nonzeros are listed in {@link #reached}, from the returned place on. */
    private int solveLower(int step, double[] values, WorkMeter meter) {
        int first = size;
        for (int k = pattern.start[order[step]]; k < pattern.start[order[step] + 1]; k++) {
            int row = position[pattern.index[k]];
            first = visitedIn[row] == step ? first : search(row, step, first);
            column[row] = values[k];
        }
        long work = (long) size - first;
        for (int k = first; k < size; k++) {
            int earlier = stepOfRow[reached[k]];
            if (earlier != NONE) {
                work += lower.subtract(earlier, column[reached[k]], column);
            }
        }
        meter.add(work);
        return first;
    }

    /** Lists the rows that L leads to from the root, each before those that it updates, and clears their entries. */
    private int search(int root, int step, int listed) {
        int first = listed;
        int depth = 0;
        visit(root, depth, step);
        while (depth >= 0) {
            int row = reached[depth];
            int end = stepOfRow[row] == NONE ? 0 : lower.start[stepOfRow[row] + 1];
            int k = cursor[depth];
            while (k < end && visitedIn[lower.row[k]] == step) {
                k++;
            }
            if (k < end) {
                cursor[depth] = k + 1;
                visit(lower.row[k], ++depth, step);
            } else {
                reached[--first] = row;
                depth--;
            }
        }
        return first;
    }

    private void visit(int row, int depth, int step) {
        reached[depth] = row;
        cursor[depth] = stepOfRow[row] == NONE ? 0 : lower.start[stepOfRow[row]];
        visitedIn[row] = step;
        column[row] = 0;
    }

    private int choosePivot(int step, int first) {
        int best = NONE;
        double largest = 0;
        for (int k = first; k < size; k++) {
            double magnitude = Math.abs(column[reached[k]]);
            if (!Double.isFinite(magnitude)) {
                return NONE;
            }
            if (stepOfRow[reached[k]] == NONE && magnitude > largest) {
                largest = magnitude;
                best = reached[k];
            }
        }
        boolean isCandidate = visitedIn[step] == step && stepOfRow[step] == NONE;
        return isCandidate && Math.abs(column[step]) > PIVOT_THRESHOLD * largest ? step : best;
    }

    private void store(int step, int first, int pivotRow) {
        pivots[step] = column[pivotRow];
        pivotRows[step] = pivotRow;
        lower.begin(step);
        upper.begin(step);
        for (int k = first; k < size; k++) {
            int row = reached[k];
            if (row == pivotRow || column[row] == 0) {
                continue;
            }
            if (stepOfRow[row] == NONE) {
                lower.append(step, row, column[row] / pivots[step]);
            } else {
                upper.append(step, stepOfRow[row], column[row]);
            }
        }
        stepOfRow[pivotRow] = step;
    }

    @Override
    public void solve(double[] b) {
        // PAPᵀ = UᵀLᵀ, so y = Uᵀ \ Pb and then x = Lᵀ \ y.
        double[] y = vector;
        for (int step = 0; step < size; step++) {
            y[step] = (b[order[step]] - upper.dot(step, y)) / pivots[step];
        }
        double[] x = column;
        for (int step = size - 1; step >= 0; step--) {
            x[pivotRows[step]] = y[step] - lower.dot(step, x);
            b[order[pivotRows[step]]] = x[pivotRows[step]];
        }
    }

    @Override
    public FactorCost cost() {
        return cost;
    }

    /** Compressed columns, which are written from left to right. */
    private static final class Columns {
        final int[] start;
        int[] row;
        double[] value;

        Columns(int size, int capacity) {
            start = new int[size + 1];
            row = new int[capacity];
            value = new double[capacity];
        }

        void begin(int j) {
            start[j + 1] = start[j];
        }

        void append(int j, int i, double entry) {
            int k = start[j + 1]++;
            if (k == row.length) {
                if (k == Triplets.MAX_ENTRIES) {
                    throw new IllegalStateException("the LU factors have more entries than a Java array can hold");
                }
                int capacity = (int) Math.min(2L * k, Triplets.MAX_ENTRIES);
                row = Arrays.copyOf(row, capacity);
                value = Arrays.copyOf(value, capacity);
            }
            row[k] = i;
            value[k] = entry;
        }

        /** Subtracts a multiple of column j from x, and returns the work. */
        int subtract(int j, double multiple, double[] x) {
            for (int k = start[j], end = start[j + 1]; k < end; k++) {
                x[row[k]] -= value[k] * multiple;
            }
            return start[j + 1] - start[j];
        }

        double dot(int j, double[] x) {
            double sum = 0;
            for (int k = start[j], end = start[j + 1]; k < end; k++) {
                sum += value[k] * x[row[k]];
            }
            return sum;
        }
    }
}
