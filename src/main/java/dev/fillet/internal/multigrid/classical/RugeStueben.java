package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/**
 * Ruge and Stüben's first pass: the point on which the most others depend becomes coarse next. Every other point then has
 * a strong coupling to a coarse one, which drift needs.
 */
final class RugeStueben implements CoarseSpace {
    private static final int FINE = -1;
    private static final int UNDECIDED = -2;

    private final Csr matrix;
    private final Strength strength;
    private final int[] points;
    private final int[] coarseIndex;

    /** Column i of the strength pattern: the rows that depend on i. */
    private final int[] dependentStart;

    private final int[] dependents;

    RugeStueben(Csr matrix, Strength strength) {
        this.matrix = matrix;
        this.strength = strength;
        int n = matrix.rows;
        coarseIndex = new int[n];
        Arrays.setAll(coarseIndex, i -> strength.needsCoarsePoints(i) ? UNDECIDED : FINE);
        dependentStart = new int[n + 2];
        for (int i = 0; i < n; i++) {
            for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
                dependentStart[matrix.index[k] + 2] += isStrong(i, k) ? 1 : 0;
            }
        }
        for (int i = 0; i < n; i++) {
            dependentStart[i + 2] += dependentStart[i + 1];
        }
        dependents = new int[dependentStart[n + 1]];
        for (int i = 0; i < n; i++) {
            listAsDependent(i);
        }
        points = decide();
    }

    private boolean isStrong(int row, int k) {
        return matrix.value[k] <= strength.thresholds[row];
    }

    @Override
    public int[] coarsePoints() {
        return points;
    }

    @Override
    public RowChunks.SingleRowWriter interpolation() {
        return new Interpolation(matrix, strength, coarseIndex, points.length);
    }

    /** Numbers the coarse points as its front reaches them, so that neighbours stay close, and returns their rows. */
    private int[] decide() {
        int[] rows = new int[matrix.rows];
        Queue queue = new Queue();
        int count = 0;
        for (int i = queue.takeBest(); i >= 0; i = queue.takeBest()) {
            rows[count] = i;
            coarseIndex[i] = count++;
            makeCoarse(i, queue);
        }
        return Arrays.copyOf(rows, count);
    }

    private void listAsDependent(int i) {
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (isStrong(i, k)) {
                dependents[dependentStart[matrix.index[k] + 1]++] = i;
            }
        }
    }

    /** The point's dependents become fine, and what they depend on becomes more useful. */
    private void makeCoarse(int i, Queue queue) {
        for (int d = dependentStart[i], last = dependentStart[i + 1]; d < last; d++) {
            int j = dependents[d];
            if (coarseIndex[j] == UNDECIDED) {
                coarseIndex[j] = FINE;
                for (int k = matrix.start[j], end = matrix.start[j + 1]; k < end; k++) {
                    if (isStrong(j, k) && coarseIndex[matrix.index[k]] == UNDECIDED) {
                        queue.promote(matrix.index[k]);
                    }
                }
            }
        }
    }

    /**
     * Undecided points by weight, first in first out within a weight, which keeps a regular grid regular. A promoted
     * point is queued again, and its old entry is skipped when it comes up.
     */
    private final class Queue {
        private final int[] weight = new int[matrix.rows];
        private final int[][] buckets;
        private final int[] head;
        private final int[] tail;
        private int top;

        Queue() {
            for (int i = 0; i < weight.length; i++) {
                weight[i] = dependentStart[i + 1] - dependentStart[i];
                top = Math.max(top, weight[i]);
            }
            buckets = new int[2 * top + 1][0];
            head = new int[buckets.length];
            tail = new int[buckets.length];
            for (int i = 0; i < weight.length; i++) {
                if (coarseIndex[i] == UNDECIDED) {
                    append(i);
                }
            }
        }

        void promote(int i) {
            top = Math.max(top, ++weight[i]);
            append(i);
        }

        private void append(int i) {
            int w = weight[i];
            if (tail[w] == buckets[w].length) {
                buckets[w] = Arrays.copyOfRange(buckets[w], head[w], head[w] + 2 * (tail[w] - head[w]) + 64);
                tail[w] -= head[w];
                head[w] = 0;
            }
            buckets[w][tail[w]++] = i;
        }

        int takeBest() {
            for (; top >= 0; top--) {
                while (head[top] < tail[top]) {
                    int i = buckets[top][head[top]++];
                    if (coarseIndex[i] == UNDECIDED) {
                        return i;
                    }
                }
            }
            return -1;
        }
    }
}
