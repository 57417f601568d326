package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Padded;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/**
 * Writes the rows of P by classical interpolation, with nonnegative weights. A strong fine neighbour that shares no
 * coarse point with the row brings its own along, which unstructured meshes need.
 */
final class Interpolation extends Padded implements RowChunks.RowWriter {
    /** Longer rows of P fill the coarse matrices without speeding up the cycle. */
    private static final int MAX_WEIGHTS = 4;

    /** Unless the row touches only coarse points, as on a seven-point stencil, and so can be interpolated exactly. */
    private static final int MAX_EXACT_WEIGHTS = 6;

    private static final double SMALLEST_WEIGHT = 0.25;

    private final int[] start;
    private final int[] index;
    private final double[] value;
    private final boolean[] strong;
    private final int[] coarseIndex;

    /** One more than each point's place among the row's sources, or 0. */
    private final int[] slotOf;

    private int[] sources = new int[SCRATCH];
    private double[] weights = new double[SCRATCH];
    private int count;
    private int[] hits = new int[SCRATCH];
    private int hitCount;

    Interpolation(Csr matrix, ClassicalSplitting splitting) {
        start = matrix.start;
        index = matrix.index;
        value = matrix.value;
        strong = splitting.strong;
        coarseIndex = splitting.coarseIndex;
        slotOf = new int[matrix.rows];
    }

    @Override
    public void write(int row, RowChunks.Chunk out) {
        if (coarseIndex[row] != ClassicalSplitting.FINE) {
            out.add(coarseIndex[row], 1);
            return;
        }
        count = 0;
        addStrongCoarseNeighbours(row);
        double diagonal = 0;
        double lumped = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            int j = index[k];
            if (j == row) {
                diagonal = value[k];
            } else if (slotOf[j] > 0 && value[k] < 0) {
                weights[slotOf[j] - 1] -= value[k];
            } else if (!strong[k] || !distribute(j, -value[k])) {
                lumped += value[k];
            }
        }
        for (int s = 0; s < count; s++) {
            slotOf[sources[s]] = 0;
        }
        emit(diagonal + lumped, count == start[row + 1] - start[row] - 1 ? MAX_EXACT_WEIGHTS : MAX_WEIGHTS, out);
    }

    private void addStrongCoarseNeighbours(int i) {
        for (int k = start[i], end = start[i + 1]; k < end; k++) {
            int j = index[k];
            if (strong[k] && coarseIndex[j] != ClassicalSplitting.FINE && slotOf[j] == 0) {
                if (count == sources.length) {
                    sources = Arrays.copyOf(sources, 2 * count);
                    weights = Arrays.copyOf(weights, 2 * count);
                    hits = new int[2 * count];
                }
                sources[count] = j;
                weights[count] = 0;
                slotOf[j] = ++count;
            }
        }
    }

    /** Spreads the coupling to a fine neighbour over the sources, in proportion to the neighbour's own couplings. */
    private boolean distribute(int neighbour, double coupling) {
        double total = strongCouplingToSources(neighbour);
        if (total == 0) {
            addStrongCoarseNeighbours(neighbour);
            total = strongCouplingToSources(neighbour);
            if (total == 0) {
                return false;
            }
        }
        double factor = coupling / total;
        for (int h = 0; h < hitCount; h++) {
            weights[slotOf[index[hits[h]]] - 1] += factor * value[hits[h]];
        }
        return true;
    }

    /** Also lists the entries that it adds up. */
    private double strongCouplingToSources(int i) {
        double total = 0;
        int found = 0;
        for (int k = start[i], end = start[i + 1]; k < end; k++) {
            if (slotOf[index[k]] > 0 && strong[k]) {
                total += value[k];
                hits[found++] = k;
            }
        }
        hitCount = found;
        return total;
    }

    /** Keeps the largest weights and scales them to the sum of all, which is at most 1. */
    private void emit(double diagonal, int most, RowChunks.Chunk out) {
        double total = 0;
        for (int s = 0; s < count; s++) {
            total += weights[s];
        }
        int kept = 0;
        double keptTotal = 0;
        for (; kept < Math.min(count, most); kept++) {
            moveLargestTo(kept);
            if (weights[kept] < SMALLEST_WEIGHT * weights[0]) {
                break;
            }
            keptTotal += weights[kept];
        }
        double factor = total / Math.max(diagonal, total) / keptTotal;
        for (int s = 0; s < kept; s++) {
            out.add(coarseIndex[sources[s]], factor * weights[s]);
        }
    }

    private void moveLargestTo(int slot) {
        int best = slot;
        for (int s = slot + 1; s < count; s++) {
            best = weights[s] > weights[best] ? s : best;
        }
        int source = sources[best];
        double weight = weights[best];
        sources[best] = sources[slot];
        weights[best] = weights[slot];
        sources[slot] = source;
        weights[slot] = weight;
    }
}
