package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Padded;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/** The weights of one row of P, while they are summed. */
final class Weights extends Padded {
    /** Longer rows of P, and smaller weights, fill the coarse matrices without speeding up the cycle. */
    private static final int MOST = 4;

    private static final double SMALLEST_SHARE = 0.2;

    private final double[] weights;
    private int[] points = new int[SCRATCH];
    private int count;

    Weights(int coarsePoints) {
        weights = new double[coarsePoints];
    }

    boolean has(int point) {
        return weights[point] > 0;
    }

    /** The weight is positive. A negative point stands for a value that is held at 0. */
    void add(int point, double weight) {
        if (point < 0) {
            return;
        }
        if (count == points.length) {
            points = Arrays.copyOf(points, 2 * count);
        }
        points[count] = point;
        count += weights[point] == 0 ? 1 : 0;
        weights[point] += weight;
    }

    /** Writes the largest weights, scaled to the sum of all over the diagonal but to at most 1, and clears the row. */
    void emit(double diagonal, RowChunks.Chunk out) {
        double total = 0;
        for (int s = 0; s < count; s++) {
            total += weights[points[s]];
        }
        int kept = 0;
        double keptTotal = 0;
        for (; kept < Math.min(count, MOST); kept++) {
            moveLargestTo(kept);
            if (weights[points[kept]] < SMALLEST_SHARE * weights[points[0]]) {
                break;
            }
            keptTotal += weights[points[kept]];
        }
        double factor = total / Math.max(diagonal, total) / keptTotal;
        for (int s = 0; s < count; s++) {
            if (s < kept) {
                out.add(points[s], factor * weights[points[s]]);
            }
            weights[points[s]] = 0;
        }
        count = 0;
    }

    private void moveLargestTo(int slot) {
        int best = slot;
        for (int s = slot + 1; s < count; s++) {
            best = weights[points[s]] > weights[points[best]] ? s : best;
        }
        int point = points[best];
        points[best] = points[slot];
        points[slot] = point;
    }
}
