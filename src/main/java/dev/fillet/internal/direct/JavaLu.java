package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.IGrowArray;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Sparse LU factorization of B = (PAP')', a column at a time, on EJML's sparse triangular solve. Each pivot is chosen
 * within a row of A, so the scaling of the rows has no effect. EJML's own LU always takes the largest entry, which
 * undoes the fill-reducing order; this one prefers the diagonal.
 */
final class JavaLu implements Factorization {
    private static final double FLOPS_PER_SECOND = 1e9;

    /** Columns between two checkpoints. */
    private static final int CHECK_EVERY = 32;

    /** A diagonal pivot may be this fraction of the largest candidate: entries grow at most elevenfold a step. */
    private static final double PIVOT_THRESHOLD = 0.1;

    private static final int UNUSED = -1;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final int size;
    private final Csr pattern;

    /** Holds if the pivots stay on the diagonal. */
    private final FactorCost cost;

    private Reordered reordered;
    /** How many pivots may leave the diagonal before the order that counts on it is given up. */
    private int interchangeLimit;

    /** Each column starts with its unit pivot. Rows keep the numbers they have in B. */
    private final DMatrixSparseCSC lower;
    /** Without its diagonal, which is in {@link #pivots}. */
    private final DMatrixSparseCSC upper;

    private final double[] pivots;
    /** The step at which each row of B was the pivot row. */
    private final int[] stepOfRow;

    private final double[] column;
    private final IGrowArray reached;
    private final int[] searchSpace;

    JavaLu(Csr pattern, int[] order) {
        this.pattern = pattern;
        size = pattern.rows;
        FactorCost half = new Supernodes(pattern, order).cost(FLOPS_PER_SECOND);
        cost = FactorCost.at(FLOPS_PER_SECOND, 2 * half.entries(), 2 * half.flops());
        interchangeLimit = (int) Math.sqrt(size);
        reordered = new Reordered(pattern, order);
        lower = new DMatrixSparseCSC(size, size, pattern.entries());
        upper = new DMatrixSparseCSC(size, size, pattern.entries());
        pivots = new double[size];
        stepOfRow = new int[size];
        column = new double[size];
        reached = new IGrowArray(size);
        searchSpace = new int[2 * size];
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        DMatrixSparseCSC matrix = reordered.matrix(values);
        Arrays.fill(stepOfRow, UNUSED);
        lower.nz_length = 0;
        upper.nz_length = 0;
        int interchanges = 0;
        for (int step = 0; step < size; step++) {
            if (step % CHECK_EVERY == CHECK_EVERY - 1) {
                supervisor.checkpoint();
            }
            // column = L \ B(:, step), with its nonzeros listed in reached[first..size)
            int first =
                    TriangularSolver_DSCC.solveColB(lower, true, matrix, step, column, stepOfRow, reached, searchSpace);
            int pivotRow = choosePivot(step, first);
            if (pivotRow == UNUSED) {
                return false;
            }
            if (pivotRow != step && ++interchanges > interchangeLimit) {
                reordered = new Reordered(pattern, MinimumDegree.order(rowOverlaps(pattern)));
                interchangeLimit = size;
                return factor(values, supervisor);
            }
            store(step, first, pivotRow);
        }
        return true;
    }

    /** Returns the pattern of AA' without A's dense columns. Its order bounds the fill whatever the pivots are. */
    private static Csr rowOverlaps(Csr a) {
        Csr columns = a.transpose();
        int dense = MinimumDegree.denseCount(a.rows);
        int[] start = new int[a.rows + 1];
        IGrowArray index = new IGrowArray();
        int[] listedIn = new int[a.rows];
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                int from = columns.start[a.index[k]];
                int to = columns.start[a.index[k] + 1];
                // The order is that of the symmetrized pattern, so one triangle is enough.
                for (int p = from; to - from <= dense && columns.index[p] < i; p++) {
                    if (listedIn[columns.index[p]] != i) {
                        listedIn[columns.index[p]] = i;
                        index.add(columns.index[p]);
                    }
                }
            }
            start[i + 1] = index.length;
        }
        return new Csr(a.rows, a.rows, start, Arrays.copyOf(index.data, index.length), new double[index.length]);
    }

    private int choosePivot(int step, int first) {
        int best = UNUSED;
        double largest = 0;
        double diagonal = 0;
        for (int k = first; k < size; k++) {
            int row = reached.data[k];
            double magnitude = Math.abs(column[row]);
            if (!Double.isFinite(magnitude)) {
                return UNUSED;
            }
            if (stepOfRow[row] == UNUSED) {
                if (magnitude > largest) {
                    largest = magnitude;
                    best = row;
                }
                if (row == step) {
                    diagonal = magnitude;
                }
            }
        }
        return diagonal > PIVOT_THRESHOLD * largest ? step : best;
    }

    private void store(int step, int first, int pivotRow) {
        pivots[step] = column[pivotRow];
        append(lower, pivotRow, 1);
        for (int k = first; k < size; k++) {
            int row = reached.data[k];
            if (row == pivotRow || column[row] == 0) {
                continue;
            }
            if (stepOfRow[row] == UNUSED) {
                append(lower, row, column[row] / pivots[step]);
            } else {
                append(upper, stepOfRow[row], column[row]);
            }
        }
        stepOfRow[pivotRow] = step;
        lower.col_idx[step + 1] = lower.nz_length;
        upper.col_idx[step + 1] = upper.nz_length;
    }

    private static void append(DMatrixSparseCSC factor, int row, double value) {
        if (factor.nz_length == factor.nz_rows.length) {
            if (factor.nz_length == LARGEST_ARRAY) {
                throw new IllegalStateException("the LU factors have more entries than a Java array can hold");
            }
            int capacity = (int) Math.min(2L * factor.nz_length, LARGEST_ARRAY);
            factor.nz_rows = Arrays.copyOf(factor.nz_rows, capacity);
            factor.nz_values = Arrays.copyOf(factor.nz_values, capacity);
        }
        factor.nz_rows[factor.nz_length] = row;
        factor.nz_values[factor.nz_length++] = value;
    }

    @Override
    public void solve(double[] b) {
        // PAP' = U'L', so y = U' \ Pb and then x = L' \ y.
        double[] y = reordered.permute(b);
        for (int step = 0; step < size; step++) {
            y[step] = (y[step] - dot(upper, upper.col_idx[step], upper.col_idx[step + 1], y)) / pivots[step];
        }
        double[] x = column;
        for (int step = size - 1; step >= 0; step--) {
            int pivot = lower.col_idx[step];
            x[lower.nz_rows[pivot]] = y[step] - dot(lower, pivot + 1, lower.col_idx[step + 1], x);
        }
        reordered.restore(x, b);
    }

    private static double dot(DMatrixSparseCSC factor, int from, int to, double[] x) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += factor.nz_values[k] * x[factor.nz_rows[k]];
        }
        return sum;
    }

    @Override
    public FactorCost cost() {
        return cost;
    }

    @Override
    public String backend() {
        return "java";
    }
}
