package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Padded;
import dev.fillet.internal.matrix.RowChunks;

/**
 * Writes the rows of P for a {@link AggressiveCoarsening}: each point is a mean of its neighbours that are nearer to a coarse point.
 * On a uniform grid this is bilinear or trilinear interpolation.
 */
final class PathInterpolation extends Padded implements RowChunks.RowWriter {
    /** Three steps cannot branch into more paths than this. */
    private static final int MOST_SOURCES =
            AggressiveCoarsening.LONGEST_ROW * AggressiveCoarsening.LONGEST_ROW * AggressiveCoarsening.LONGEST_ROW;

    private final int[] start;
    private final int[] index;
    private final double[] value;
    private final byte[] distance;
    private final int[] coarseIndex;

    /** What turns a row's couplings into weights, or 0 until that is needed. */
    private final double[] scales;

    private final int[] sources = new int[MOST_SOURCES];
    private final double[] weights;
    private int count;

    PathInterpolation(Csr matrix, AggressiveCoarsening thinning) {
        start = matrix.start;
        index = matrix.index;
        value = matrix.value;
        distance = thinning.distance;
        coarseIndex = thinning.coarseIndex;
        scales = new double[matrix.rows];
        weights = new double[thinning.coarseCount];
    }

    @Override
    public void write(int row, RowChunks.Chunk out) {
        if (distance[row] == 0) {
            out.add(coarseIndex[row], 1);
            return;
        }
        count = 0;
        spread(row, 1);
        for (int s = 0; s < count; s++) {
            out.add(sources[s], weights[sources[s]]);
            weights[sources[s]] = 0;
        }
    }

    private void spread(int i, double share) {
        double factor = share * scale(i);
        int own = distance[i];
        for (int k = start[i], end = start[i + 1]; k < end; k++) {
            int j = index[k];
            if (distance[j] < own && value[k] < 0) {
                if (distance[j] > 0) {
                    spread(j, factor * value[k]);
                } else {
                    int source = coarseIndex[j];
                    if (weights[source] == 0) {
                        sources[count++] = source;
                    }
                    weights[source] += factor * value[k];
                }
            }
        }
    }

    /** The weights add up to the share of the diagonal that all couplings have, and to at most 1. */
    private double scale(int i) {
        if (scales[i] == 0) {
            double diagonal = 0;
            double all = 0;
            double nearer = 0;
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                if (index[k] == i) {
                    diagonal = value[k];
                } else if (value[k] < 0) {
                    all -= value[k];
                    nearer += distance[index[k]] < distance[i] ? value[k] : 0;
                }
            }
            scales[i] = all / Math.max(all, diagonal) / nearer;
        }
        return scales[i];
    }
}
