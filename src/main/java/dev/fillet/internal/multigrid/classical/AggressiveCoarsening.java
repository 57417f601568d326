package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Thins a chequerboard of coarse points, whose matrix would have as many entries as the fine one. A point is dropped if
 * two paths of two steps join it to one that is kept, which leaves every other point along each axis of a grid.
 */
final class AggressiveCoarsening {
    static final int LONGEST_ROW = 7;

    /** Each coupling must have this share of its row's largest: jumps and anisotropy need the whole board. */
    private static final double EVEN = 0.3;

    /** About half the points of a chequerboard are coarse. */
    private static final double BOARD_SHARE = 0.45;

    /** Thinning must get below this share of them to make up for the weaker cycle. */
    private static final double MOST_KEPT = 0.6;

    private static final byte FARTHEST = 3;

    /** The number of each point that is kept, or {@link ClassicalSplitting#FINE}. */
    final int[] coarseIndex;

    /** The steps from each point to one that is kept. A point is interpolated from its neighbours with fewer. */
    final byte[] distance;

    int coarseCount;

    private final Csr matrix;

    /** One more than the number of the last kept point from which a path has led here. */
    private final int[] reachedFrom;

    private AggressiveCoarsening(Csr matrix) {
        this.matrix = matrix;
        coarseIndex = new int[matrix.rows];
        reachedFrom = new int[matrix.rows];
        distance = new byte[matrix.rows];
        Arrays.fill(distance, FARTHEST);
    }

    /** Returns null unless the coarse points form a chequerboard that is worth thinning. */
    static @Nullable AggressiveCoarsening of(Csr matrix, int[] board, int boardCount, Workers workers) {
        if (boardCount < BOARD_SHARE * matrix.rows
                || workers.sum(matrix.rows, (from, to) -> areEven(matrix, from, to) ? 0 : 1) > 0) {
            return null;
        }
        AggressiveCoarsening thinning = new AggressiveCoarsening(matrix);
        for (int i = 0; i < matrix.rows; i++) {
            thinning.coarseIndex[i] = ClassicalSplitting.FINE;
            if (board[i] != ClassicalSplitting.FINE && thinning.distance[i] == FARTHEST) {
                thinning.keep(i, board);
            }
        }
        return thinning.coarseCount <= MOST_KEPT * boardCount ? thinning : null;
    }

    private static boolean areEven(Csr matrix, int from, int to) {
        for (int i = from; i < to; i++) {
            double largest = 0;
            double smallest = Double.POSITIVE_INFINITY;
            for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
                double coupling = -matrix.value[k];
                if (matrix.index[k] != i && coupling != 0) {
                    largest = coupling > largest ? coupling : largest;
                    smallest = coupling < smallest ? coupling : smallest;
                }
            }
            if (smallest < EVEN * largest || matrix.start[i + 1] - matrix.start[i] > LONGEST_ROW) {
                return false;
            }
        }
        return true;
    }

    private void keep(int i, int[] board) {
        coarseIndex[i] = coarseCount++;
        distance[i] = 0;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            int j = matrix.index[k];
            if (board[j] == ClassicalSplitting.FINE && matrix.value[k] < 0) {
                distance[j] = 1;
                reachThrough(j, board);
            }
        }
    }

    private void reachThrough(int j, int[] board) {
        for (int k = matrix.start[j], end = matrix.start[j + 1]; k < end; k++) {
            int next = matrix.index[k];
            if (distance[next] == FARTHEST && board[next] != ClassicalSplitting.FINE && matrix.value[k] < 0) {
                distance[next] = reachedFrom[next] == coarseCount ? 2 : FARTHEST;
                reachedFrom[next] = coarseCount;
            }
        }
    }
}
