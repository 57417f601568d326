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

    /** The rows of a compact cluster: eight slices, most of which are then wholly in contact or wholly free. */
    private static final int CLUSTER = 128;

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

    /** The matrix has a symmetric pattern. Storage in slices wants compact clusters, sorted by length. */
    public static Renumbering of(Csr matrix, boolean forSlices) {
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
        int[] order = breadthFirst(matrix, corner, forSlices ? CLUSTER : matrix.rows);
        if (forSlices) {
            sortClusters(matrix, order);
        }
        int[] inverse = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            inverse[order[k]] = k;
        }
        return new Renumbering(order, inverse, order.length);
    }

    /** Sorts the rows of each cluster by their length, so that those which share a vector need little padding. */
    private static void sortClusters(Csr matrix, int[] order) {

        long[] keys = new long[CLUSTER];
        int[] rows = new int[CLUSTER];
        for (int first = 0; first + CLUSTER <= order.length; first += CLUSTER) {
            System.arraycopy(order, first, rows, 0, CLUSTER);
            for (int k = 0; k < CLUSTER; k++) {
                keys[k] = (long) (matrix.start[rows[k]] - matrix.start[rows[k] + 1]) << 32 | k;
            }
            Arrays.sort(keys);
            for (int k = 0; k < CLUSTER; k++) {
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

    /** Grows clusters of a size breadth first, each from a neighbour of those before it. */
    private static int[] breadthFirst(Csr matrix, int first, int size) {
        int[] order = new int[matrix.rows];
        int[] seeds = new int[matrix.rows];
        boolean[] placed = new boolean[matrix.rows];
        boolean[] waiting = new boolean[matrix.rows];
        seeds[0] = first;
        waiting[first] = true;
        for (int next = 0, count = 0, used = 0, seen = 1, stray = 0, end = 0; next < matrix.rows; next++) {
            while (next == count) {
                int seed = used < seen ? seeds[used++] : stray++;
                if (!placed[seed]) {
                    placed[seed] = true;
                    order[count++] = seed;
                    end = next + Math.min(size, matrix.rows - next);
                }
            }
            for (int k = matrix.start[order[next]], last = matrix.start[order[next] + 1]; k < last; k++) {
                int j = matrix.index[k];
                if (!placed[j] && count < end) {
                    placed[j] = true;
                    order[count++] = j;
                } else if (!placed[j] && !waiting[j]) {
                    waiting[j] = true;
                    seeds[seen++] = j;
                }
            }
        }
        return order;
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
