package dev.fillet.internal.structure;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Places the rows of a masked grid, such as a disc, in a box. Consecutive rows that are coupled form a run along the
 * first axis. The runs form a masked grid with one axis less, and their couplings tell how they are shifted.
 */
final class Embedding {
    /** A box with more points for each row would cost more than indices do. A ball takes 2. */
    private static final int MOST_POINTS = 3;

    final Shape shape;
    final int[] place;

    private Embedding(Shape shape, int[] place) {
        this.shape = shape;
        this.place = place;
    }

    /** Returns null unless each row gets a point of its own, in a box with this many axes that is not much too large. */
    static @Nullable Embedding of(Csr matrix, int axes) {
        Runs runs = Runs.of(matrix.rows, matrix.start, matrix.index);
        int[][] origins = runs == null ? null : runs.origins(axes);
        if (runs == null || origins == null) {
            return null;
        }
        int[] extents = {1, 1, 1};
        double points = 1;
        for (int axis = 0; axis < axes; axis++) {
            extents[axis] = normalize(origins[axis], axis == 0 ? runs.first : null);
            points *= extents[axis];
        }
        if (points > Math.min(Integer.MAX_VALUE / 2.0, (double) MOST_POINTS * matrix.rows)) {
            return null;
        }
        Shape shape = new Shape(extents);
        int[] place = new int[matrix.rows];
        boolean[] taken = new boolean[shape.size];
        for (int run = 0; run < runs.count; run++) {
            int point = 0;
            for (int axis = 0; axis < axes; axis++) {
                point += origins[axis][run] * shape.stride(axis);
            }
            for (int row = runs.first[run]; row < runs.first[run + 1]; row++, point++) {
                if (taken[point]) {
                    return null;
                }
                taken[point] = true;
                place[row] = point;
            }
        }
        return new Embedding(shape, place);
    }

    /** Lets the coordinates begin at 0, and returns their extent; with {@code first}, that of the whole runs. */
    private static int normalize(int[] origins, int @Nullable [] first) {
        int least = 0;
        int end = 1;
        for (int run = 0; run < origins.length; run++) {
            least = Math.min(least, origins[run]);
            end = Math.max(end, origins[run] + (first == null ? 1 : first[run + 1] - first[run]));
        }
        for (int run = 0; run < origins.length; run++) {
            origins[run] -= least;
        }
        return end - least;
    }

    /** The runs of a graph, as a graph of their own. */
    private static final class Runs {
        /** Each run's first node, and then the number of nodes. */
        final int[] first;

        final int count;
        private final int[] runOf;
        private final int[] start;
        private int[] index = new int[64];

        // For each coupled pair, the range of the differences between the nodes' places within their runs.
        private int[] least = new int[64];
        private int[] most = new int[64];

        private Runs(int[] first, int count, int[] runOf) {
            this.first = first;
            this.count = count;
            this.runOf = runOf;
            start = new int[count + 1];
        }

        /** Returns null if some nodes are coupled that cannot be neighbours. */
        static @Nullable Runs of(int nodes, int[] start, int[] index) {
            int[] first = new int[nodes + 1];
            int[] runOf = new int[nodes];
            int count = 0;
            for (int node = 0; node < nodes; node++) {
                boolean continues = false;
                for (int k = start[node]; k < start[node + 1]; k++) {
                    continues |= index[k] == node - 1;
                }
                if (!continues) {
                    first[count++] = node;
                }
                runOf[node] = count - 1;
            }
            first[count] = nodes;
            Runs runs = new Runs(first, count, runOf);
            for (int run = 0; run < count; run++) {
                if (!runs.link(run, start, index)) {
                    return null;
                }
            }
            return runs;
        }

        private boolean link(int run, int[] nodeStart, int[] nodeIndex) {
            int end = start[run];
            for (int node = first[run]; node < first[run + 1]; node++) {
                if (node > first[run] && repeatsPrevious(node, nodeStart, nodeIndex)) {
                    continue;
                }
                for (int k = nodeStart[node]; k < nodeStart[node + 1]; k++) {
                    int other = runOf[nodeIndex[k]];
                    int difference = (nodeIndex[k] - first[other]) - (node - first[run]);
                    int slot = end - 1;
                    while (slot >= start[run] && index[slot] != other) {
                        slot--;
                    }
                    if (slot < start[run]) {
                        slot = end++;
                        open(slot, other, difference);
                    }
                    least[slot] = Math.min(least[slot], difference);
                    most[slot] = Math.max(most[slot], difference);
                    if (most[slot] - least[slot] > 2) {
                        return false;
                    }
                }
            }
            start[run + 1] = end;
            return true;
        }

        /** Tells whether each neighbour follows one of the previous node's in its run, so that the node adds nothing. */
        private boolean repeatsPrevious(int node, int[] nodeStart, int[] nodeIndex) {
            int length = nodeStart[node] - nodeStart[node - 1];
            if (nodeStart[node + 1] - nodeStart[node] != length) {
                return false;
            }
            int changes = 0;
            for (int k = nodeStart[node], end = k + length; k < end; k++) {
                int before = nodeIndex[k - length];
                changes |= (nodeIndex[k] - before - 1) | (runOf[nodeIndex[k]] - runOf[before]);
            }
            return changes == 0;
        }

        private void open(int slot, int other, int difference) {
            if (slot == index.length) {
                index = Arrays.copyOf(index, 2 * slot);
                least = Arrays.copyOf(least, 2 * slot);
                most = Arrays.copyOf(most, 2 * slot);
            }
            index[slot] = other;
            least[slot] = difference;
            most[slot] = difference;
        }

        /** Returns the coordinates of each run's first node along each axis, or null. */
        int @Nullable [][] origins(int axes) {
            int[][] origins = new int[axes][count];
            if (axes == 2) {
                walk(origins[0], origins[1]);
                return origins;
            }
            walk(origins[0], new int[count]);
            Runs planes = of(count, start, index);
            int[][] outer = planes == null ? null : planes.origins(2);
            if (planes == null || outer == null) {
                return null;
            }
            for (int run = 0; run < count; run++) {
                int plane = planes.runOf[run];
                origins[1][run] = outer[0][plane] + run - planes.first[plane];
                origins[2][run] = outer[1][plane];
            }
            return origins;
        }

        /** A later run lies one layer up. Pieces that are not connected are stacked. */
        private void walk(int[] shifts, int[] layers) {
            int[] queue = new int[count];
            boolean[] seen = new boolean[count];
            int highest = -1;
            for (int next = 0, queued = 0, seed = 0; next < count; next++) {
                if (next == queued) {
                    while (seen[seed]) {
                        seed++;
                    }
                    seen[seed] = true;
                    layers[seed] = highest + 1;
                    queue[queued++] = seed;
                }
                int run = queue[next];
                highest = Math.max(highest, layers[run]);
                for (int k = start[run]; k < start[run + 1]; k++) {
                    int other = index[k];
                    if (!seen[other]) {
                        int up = Integer.signum(other - run);
                        seen[other] = true;
                        layers[other] = layers[run] + up;
                        shifts[other] = shifts[run] - up * Math.floorDiv(up * (least[k] + most[k]), 2);
                        queue[queued++] = other;
                    }
                }
            }
        }
    }
}
