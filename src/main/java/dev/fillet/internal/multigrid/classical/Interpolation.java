package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;

/**
 * Writes the rows of P by classical interpolation, with nonnegative weights. A strong fine neighbour that shares no
 * coarse point with the row brings its own along, which unstructured meshes need. See H. De Sterck, R. D. Falgout, J. W.
 * Nolting and U. M. Yang, Distance-two interpolation for parallel algebraic multigrid, Numer. Linear Algebra Appl. 15
 * (2008), 115–139.
 */
final class Interpolation implements RowChunks.SingleRowWriter {
    private final int[] start;
    private final int[] index;
    private final double[] value;
    private final double[] thresholds;

    /** The number of each coarse point, and a negative one for the others. */
    private final int[] coarseIndex;

    private final Weights weights;

    Interpolation(Csr matrix, Strength strength, int[] coarseIndex, int coarsePoints) {
        start = matrix.start;
        index = matrix.index;
        value = matrix.value;
        thresholds = strength.thresholds;
        this.coarseIndex = coarseIndex;
        weights = new Weights(coarsePoints);
    }

    @Override
    public void write(int row, RowChunks.Chunk out) {
        if (coarseIndex[row] >= 0) {
            out.add(coarseIndex[row], 1);
            return;
        }
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            if (value[k] <= thresholds[row]) {
                weights.add(coarseIndex[index[k]], -value[k]);
            }
        }
        double diagonal = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            int point = coarseIndex[index[k]];
            if (value[k] <= thresholds[row]) {
                diagonal +=
                        point >= 0 || distribute(index[k], -value[k], true) || distribute(index[k], -value[k], false)
                                ? 0
                                : value[k];
            } else if (value[k] < 0 && point >= 0 && weights.has(point)) {
                weights.add(point, -value[k]);
            } else {
                diagonal += value[k];
            }
        }
        weights.emit(diagonal, out);
    }

    /** Spreads the coupling to a fine neighbour over that one's coarse points, and tells whether it has any. */
    private boolean distribute(int neighbour, double coupling, boolean onlyShared) {
        double total = 0;
        for (int k = start[neighbour], end = start[neighbour + 1]; k < end; k++) {
            total += leadsToSource(neighbour, k, onlyShared) ? value[k] : 0;
        }
        for (int k = start[neighbour], end = start[neighbour + 1]; k < end && total < 0; k++) {
            if (leadsToSource(neighbour, k, onlyShared)) {
                weights.add(coarseIndex[index[k]], coupling * (value[k] / total));
            }
        }
        return total < 0;
    }

    private boolean leadsToSource(int row, int k, boolean onlyShared) {
        int point = coarseIndex[index[k]];
        return point >= 0 && value[k] <= thresholds[row] && (!onlyShared || weights.has(point));
    }
}
