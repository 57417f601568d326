package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/**
 * Coarse points that are three strong couplings apart. Each has an aggregate of the points around it, and P smooths the
 * aggregates' indicators by one Jacobi step on the strong couplings, so its weights are not negative. The coarse matrix
 * then has a fraction of the entries, where Ruge and Stüben's has as many as the fine one or, in space, more. See
 * P. Vaněk, J. Mandel and M. Brezina, Algebraic multigrid by smoothed aggregation for second and fourth order elliptic
 * problems, Computing 56 (1996), 179–196.
 */
final class AggressiveCoarsening implements CoarseSpace {
    /** Of the Jacobi step. Where strong couplings alone count, the usual 2/3 takes a fifth more cycles. */
    private static final double DAMPING = 0.9;

    private final Csr matrix;
    private final Strength strength;

    /** Each point's aggregate, or −1. */
    private final int[] aggregate;

    private final int[] roots;

    AggressiveCoarsening(Csr matrix, Strength strength) {
        this.matrix = matrix;
        this.strength = strength;
        int[] seeded = new int[matrix.rows];
        Arrays.fill(seeded, -1);
        int[] found = new int[matrix.rows];
        int count = 0;
        for (int i = 0; i < matrix.rows; i++) {
            if (seeded[i] < 0 && strength.needsCoarsePoints(i) && isClear(i, seeded)) {
                claim(i, count, seeded);
                found[count++] = i;
            }
        }
        roots = Arrays.copyOf(found, count);
        aggregate = found;
        for (int i = 0; i < matrix.rows; i++) {
            aggregate[i] = seeded[i] < 0 ? strongestAggregate(i, seeded) : seeded[i];
        }
    }

    /** Tells whether no point that this one depends on has an aggregate yet. */
    private boolean isClear(int i, int[] seeded) {
        double threshold = strength.thresholds[i];
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (matrix.value[k] <= threshold && seeded[matrix.index[k]] >= 0) {
                return false;
            }
        }
        return true;
    }

    /** A coupling must be strong for both points, so that an aggregate ends at a jump of the coefficient. */
    private void claim(int i, int number, int[] seeded) {
        double[] thresholds = strength.thresholds;
        seeded[i] = number;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (matrix.value[k] <= thresholds[i] && matrix.value[k] <= thresholds[matrix.index[k]]) {
                seeded[matrix.index[k]] = number;
            }
        }
    }

    private int strongestAggregate(int i, int[] seeded) {
        int best = -1;
        double strongest = strength.thresholds[i];
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (matrix.value[k] <= strongest && seeded[matrix.index[k]] >= 0) {
                strongest = matrix.value[k];
                best = seeded[matrix.index[k]];
            }
        }
        return best;
    }

    @Override
    public int[] coarsePoints() {
        return roots;
    }

    @Override
    public RowChunks.SingleRowWriter interpolation() {
        Weights weights = new Weights(roots.length);

        return (row, out) -> {
            if (aggregate[row] < 0) {
                return;
            }
            double threshold = strength.thresholds[row];
            double strong = 0;
            double all = 0;
            for (int k = matrix.start[row], end = matrix.start[row + 1]; k < end; k++) {
                double entry = matrix.value[k];
                all += entry;
                if (entry <= threshold) {
                    strong -= entry;
                    weights.add(aggregate[matrix.index[k]], -entry);
                }
            }
            // The other couplings are lumped onto the diagonal.
            double diagonal = strong + Math.max(all, 0);
            weights.add(aggregate[row], diagonal * (1 / DAMPING - 1));
            weights.emit(diagonal / DAMPING, out);
        };
    }
}
