package dev.fillet.internal.matrix;

import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the rows of a scattered matrix breadth first, so that neighbours share a cache line and a thread. Any other
 * matrix keeps its numbers, and then no method here copies anything. See E. Cuthill and J. McKee, Reducing the bandwidth
 * of sparse symmetric matrices, Proc. 24th ACM National Conference (1969), 157–172.
 */
public final class Renumbering {
    private static final Renumbering NONE = new Renumbering(new int[0], new int[0], 0);

    /** An entry is far from the diagonal beyond this share of the rows. */
    private static final double FAR = 1.0 / 16;

    /** Rows are sorted by length within windows of this size: eight slices, and still near each other. */
    private static final int WINDOW = 128;

    /** The old number of each row, and the new one. Either is empty if it is not needed. */
    private final int[] oldNumber;

    private final int[] newNumber;
    private final int size;

    private Renumbering(int[] oldNumber, int[] newNumber, int size) {
        this.oldNumber = oldNumber;
        this.newNumber = newNumber;
        this.size = size;
    }

    /** Takes vectors into longer ones, with zeros in the places that are left over. Null moves nothing. */
    public static Renumbering onto(int @Nullable [] places, int size) {
        return places == null ? NONE : new Renumbering(NONE.oldNumber, places, size);
    }

    /** The matrix has a symmetric pattern. Storage in slices wants rows of even lengths side by side. */
    public static Renumbering of(Csr matrix, boolean evensLengths) {
        if (!isScattered(matrix)) {
            return NONE;
        }
        // The shortest row is likely to lie in a corner, from where the fronts are narrow.
        int corner = 0;
        for (int i = 0; i < matrix.rows; i++) {
            corner = matrix.start[i + 1] - matrix.start[i] < matrix.start[corner + 1] - matrix.start[corner]
                    ? i
                    : corner;
        }
        int[] order = breadthFirst(matrix, corner);
        if (evensLengths) {
            sortWindows(matrix, order);
        }
        int[] inverse = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            inverse[order[k]] = k;
        }
        return new Renumbering(order, inverse, order.length);
    }

    /** Sorts the rows of each window by their length, so that those which share a vector need little padding. */
    private static void sortWindows(Csr matrix, int[] order) {

        long[] keys = new long[WINDOW];
        int[] rows = new int[WINDOW];
        for (int first = 0; first + WINDOW <= order.length; first += WINDOW) {
            System.arraycopy(order, first, rows, 0, WINDOW);
            for (int k = 0; k < WINDOW; k++) {
                keys[k] = (long) (matrix.start[rows[k]] - matrix.start[rows[k] + 1]) << 32 | k;
            }
            Arrays.sort(keys);
            for (int k = 0; k < WINDOW; k++) {
                order[first + k] = rows[(int) keys[k]];
            }
        }
    }

    /** Tells whether many entries are far from the diagonal. */
    private static boolean isScattered(Csr matrix) {
        long far = 0;
        long all = 0;
        for (int i : RowSurvey.sample(matrix.rows)) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                far += Math.abs(matrix.index[k] - i) > FAR * matrix.rows ? 1 : 0;
                all++;
            }
        }
        return 4 * far > all;
    }

    private static int[] breadthFirst(Csr matrix, int first) {
        // One spare place lets a row be written before it is known to be new, which avoids an erratic branch.
        int[] queue = new int[matrix.rows + 1];
        byte[] seen = new byte[matrix.rows];
        queue[0] = first;
        seen[first] = 1;
        for (int next = 0, queued = 1, seed = 0; next < matrix.rows; next++) {
            if (next == queued) {
                while (seen[seed] != 0) {
                    seed++;
                }
                seen[seed] = 1;
                queue[queued++] = seed;
            }
            for (int k = matrix.start[queue[next]], end = matrix.start[queue[next] + 1]; k < end; k++) {
                int j = matrix.index[k];
                queue[queued] = j;
                queued += 1 - seen[j];
                seen[j] = 1;
            }
        }
        return Arrays.copyOf(queue, matrix.rows);
    }

    /** Returns the matrix in the new numbers. Its rows need not be sorted. */
    public Csr apply(Csr matrix, Workers workers) {
        if (oldNumber.length == 0) {
            return matrix;
        }
        int n = matrix.rows;
        int[] start = new int[n + 1];
        for (int i = 0; i < n; i++) {
            start[i + 1] = start[i] + matrix.start[oldNumber[i] + 1] - matrix.start[oldNumber[i]];
        }
        int[] index = new int[matrix.entries()];
        double[] value = new double[matrix.entries()];
        workers.loop(n, (from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = start[i], source = matrix.start[oldNumber[i]]; k < start[i + 1]; k++, source++) {
                    index[k] = newNumber[matrix.index[source]];
                    value[k] = matrix.value[source];
                }
            }
        });
        return new Csr(n, n, start, index, value);
    }

    /** Returns x in the new numbers, which may be x itself. */
    public double[] apply(double[] x) {
        double[] renumbered = newNumber.length == 0 ? x : new double[size];
        for (int i = 0; i < newNumber.length; i++) {
            renumbered[newNumber[i]] = x[i];
        }
        return renumbered;
    }

    /** Writes what {@link #apply(double[])} returned for x back into x. */
    public void restore(double[] renumbered, double[] x) {
        for (int i = 0; i < newNumber.length; i++) {
            x[i] = renumbered[newNumber[i]];
        }
    }
}
