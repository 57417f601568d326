package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Csr;
import java.util.Arrays;

/** Chooses coarse points by Ruge and Stüben's first pass over the strong negative couplings. */
final class Splitting {
    static final int FINE = -1;

    /** A coupling is strong if it has this share of the row's most negative one. */
    private static final double STRENGTH = 0.25;

    /** Smoothing alone solves a row whose couplings add up to less than this share of its diagonal. */
    private static final double DOMINATED = 0.5;

    private static final int UNDECIDED = -2;

    /** Entry k of the matrix is a strong coupling. */
    final boolean[] strong;

    /** The number of each coarse point, or {@link #FINE}. */
    final int[] coarseIndex;

    final int coarseCount;

    private final Csr matrix;

    /** Column i of the strength pattern: the rows that depend on i. */
    private final int[] dependentStart;

    private final int[] dependents;

    Splitting(Csr matrix) {
        this.matrix = matrix;
        int n = matrix.rows;
        strong = new boolean[matrix.entries()];
        coarseIndex = new int[n];
        dependentStart = new int[n + 2];
        for (int i = 0; i < n; i++) {
            coarseIndex[i] = markStrong(i) ? UNDECIDED : FINE;
        }
        for (int i = 0; i < n; i++) {
            dependentStart[i + 2] += dependentStart[i + 1];
        }
        dependents = new int[dependentStart[n + 1]];
        for (int i = 0; i < n; i++) {
            listAsDependent(i);
        }
        Queue queue = new Queue();
        for (int i = queue.takeBest(); i >= 0; i = queue.takeBest()) {
            makeCoarse(i, queue);
        }
        int count = 0;
        for (int i = 0; i < n; i++) {
            coarseIndex[i] = coarseIndex[i] >= 0 ? count++ : FINE;
        }
        coarseCount = count;
    }

    private boolean markStrong(int i) {
        int[] index = matrix.index;
        double[] value = matrix.value;
        double diagonal = 0;
        double mostNegative = 0;
        double negativeSum = 0;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (index[k] == i) {
                diagonal = value[k];
            } else if (value[k] < 0) {
                negativeSum -= value[k];
                mostNegative = value[k] < mostNegative ? value[k] : mostNegative;
            }
        }
        if (!(diagonal > 0) || negativeSum < DOMINATED * diagonal) {
            return false;
        }
        double threshold = STRENGTH * mostNegative;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (value[k] <= threshold) {
                strong[k] = true;
                dependentStart[index[k] + 2]++;
            }
        }
        return true;
    }

    private void listAsDependent(int i) {
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (strong[k]) {
                dependents[dependentStart[matrix.index[k] + 1]++] = i;
            }
        }
    }

    /** The point's dependents become fine, and what they depend on becomes more useful. */
    private void makeCoarse(int i, Queue queue) {
        coarseIndex[i] = 0;
        for (int d = dependentStart[i], last = dependentStart[i + 1]; d < last; d++) {
            int j = dependents[d];
            if (coarseIndex[j] == UNDECIDED) {
                coarseIndex[j] = FINE;
                for (int k = matrix.start[j], end = matrix.start[j + 1]; k < end; k++) {
                    if (strong[k] && coarseIndex[matrix.index[k]] == UNDECIDED) {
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
