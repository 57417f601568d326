package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The pattern of L in PAPᵀ = LDLᵀ, for the pattern of A + Aᵀ. Neighbouring columns with the same rows form a supernode,
 * which is worked on as a dense block.
 */
final class Supernodes {
    /** A block of this many columns stays in the cache while it updates the others. */
    private static final int WIDEST = 64;

    private static final int NONE = -1;

    /** The rows of A in the order of their elimination. */
    final int[] order;

    /** The inverse of {@link #order}. */
    final int[] position;

    /** Supernode s has the columns from {@code first[s]} below {@code first[s + 1]}. */
    final int[] first;

    /** The rows of each supernode, ascending, beginning with its own columns. */
    final int[][] rows;

    final int[] ofColumn;

    Supernodes(Csr a, int[] fillReducing) {
        int n = a.rows;
        Csr[] sides = {a, a.transpose()};
        order = postordered(fillReducing, parents(sides, fillReducing));
        position = inverse(order);
        ofColumn = new int[n];
        List<int[]> found = findRows(sides, parents(sides, order));
        rows = found.toArray(new int[0][]);
        first = new int[rows.length + 1];
        for (int j = 0; j < n; j++) {
            first[ofColumn[j] + 1] = j + 1;
        }
    }

    int width(int supernode) {
        return first[supernode + 1] - first[supernode];
    }

    /** Returns the entries of L and the flops of the elimination. */
    FactorCost cost(double flopsPerSecond) {
        double entries = 0;
        double flops = 0;
        for (int j = 0; j < order.length; j++) {
            double count = rows[ofColumn[j]].length - (j - first[ofColumn[j]]);
            entries += count;
            flops += count * count;
        }
        return FactorCost.at(flopsPerSecond, entries, flops);
    }

    private static int[] inverse(int[] order) {
        int[] position = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            position[order[k]] = k;
        }
        return position;
    }

    /** Returns the elimination tree, by Liu's method. */
    private static int[] parents(Csr[] sides, int[] order) {
        int[] position = inverse(order);
        int[] parent = new int[order.length];
        int[] shortcut = new int[order.length];
        Arrays.fill(parent, NONE);
        for (int j = 0; j < order.length; j++) {
            for (Csr side : sides) {
                for (int k = side.start[order[j]]; k < side.start[order[j] + 1]; k++) {
                    for (int node = position[side.index[k]]; node < j; ) {
                        int next = parent[node] == NONE ? j : shortcut[node];
                        parent[node] = parent[node] == NONE ? j : parent[node];
                        shortcut[node] = j;
                        node = next;
                    }
                }
            }
        }
        return parent;
    }

    /** Makes each subtree contiguous, which changes no fill. A parent comes after its children in any order. */
    private static int[] postordered(int[] order, int[] parent) {
        int n = order.length;
        int[] descendants = new int[n];
        for (int j = 0; j < n; j++) {
            if (parent[j] != NONE) {
                descendants[parent[j]] += descendants[j] + 1;
            }
        }
        int[] result = new int[n];
        int[] lastFree = new int[n + 1];
        lastFree[n] = n - 1;
        for (int j = n - 1; j >= 0; j--) {
            int above = parent[j] == NONE ? n : parent[j];
            result[lastFree[above]] = order[j];
            lastFree[j] = lastFree[above] - 1;
            lastFree[above] -= descendants[j] + 1;
        }
        return result;
    }

    /** A column has its own entries and the rows of its children. If they add none to the last column's, it joins it. */
    private List<int[]> findRows(Csr[] sides, int[] parent) {
        int n = order.length;
        List<int[]> found = new ArrayList<>();
        int[] child = new int[n];
        int[] sibling = new int[n];
        int[] listedIn = new int[n];
        Arrays.fill(child, NONE);
        Arrays.fill(listedIn, NONE);
        int[] list = new int[n];
        for (int j = 0; j < n; j++) {
            int last = found.size() - 1;
            boolean mayJoin = j > 0 && parent[j - 1] == j && j - found.get(last)[0] < WIDEST;
            int count = 0;
            int stamp = mayJoin ? last : last + 1;
            for (Csr side : sides) {
                for (int k = side.start[order[j]]; k < side.start[order[j] + 1]; k++) {
                    count = note(position[side.index[k]], j, stamp, listedIn, list, count);
                }
            }
            for (int c = child[j]; c != NONE; c = sibling[c]) {
                if (!mayJoin || c != j - 1) {
                    for (int row : found.get(ofColumn[c])) {
                        count = note(row, j, stamp, listedIn, list, count);
                    }
                }
            }
            if (!mayJoin || count > 0) {
                for (int k = 0; mayJoin && k < found.get(last).length; k++) {
                    count = note(found.get(last)[k], j, last + 1, listedIn, list, count);
                }
                list[count++] = j;
                int[] sorted = Arrays.copyOf(list, count);
                Arrays.sort(sorted);
                for (int row : sorted) {
                    listedIn[row] = last + 1;
                }
                found.add(sorted);
            }
            ofColumn[j] = found.size() - 1;
            if (parent[j] != NONE) {
                sibling[j] = child[parent[j]];
                child[parent[j]] = j;
            }
        }
        return found;
    }

    /** Lists a row below the column unless it bears the stamp, and returns the new count. */
    private static int note(int row, int column, int stamp, int[] listedIn, int[] list, int count) {
        if (row <= column || listedIn[row] == stamp) {
            return count;
        }
        listedIn[row] = stamp;
        list[count] = row;
        return count + 1;
    }
}
