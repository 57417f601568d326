package dev.fillet.internal.ordering;

import dev.fillet.internal.kernels.WorkMeter;
import dev.fillet.internal.matrix.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pattern of L in PAPᵀ = LDLᵀ, for the pattern of A + Aᵀ. Neighbouring columns with the same rows form a supernode,
 * which is worked on as a dense block (Liu, The role of elimination trees in sparse factorization, SIAM J. Matrix Anal.
 * Appl. 11, 1990).
 */
public final class Supernodes {
    /** A block of this many columns stays in the cache while it updates the others. */
    private static final int WIDEST = 64;

    private static final int NONE = -1;

    /** The rows of A in the order of their elimination. */
    public final int[] order;

    /** The inverse of {@link #order}. */
    public final int[] position;

    /** Supernode s has the columns from {@code first[s]} below {@code first[s + 1]}. */
    public final int[] first;

    /** The rows of each supernode, ascending, beginning with its own columns. */
    public final int[][] rows;

    public final int[] ofColumn;

    /** The entries of L, and the flops of the elimination. */
    public final double entries;

    public final double flops;

    public static Supernodes byMinimumDegree(Csr a, Runnable checkpoint) {
        return new Supernodes(a, MinimumDegree.order(a, checkpoint), checkpoint);
    }

    public Supernodes(Csr a, int[] fillReducing, Runnable checkpoint) {
        int n = a.rows;
        Csr[] sides = {a, a.transpose()};
        checkpoint.run();
        order = postordered(fillReducing, parents(sides, fillReducing));
        position = inverse(order);
        ofColumn = new int[n];
        checkpoint.run();
        rows = new RowSearch(sides, parents(sides, order)).run(new WorkMeter(checkpoint));
        first = new int[rows.length + 1];
        for (int j = 0; j < n; j++) {
            first[ofColumn[j] + 1] = j + 1;
        }
        entries = IntStream.range(0, n).mapToDouble(this::count).sum();
        flops = IntStream.range(0, n).mapToDouble(j -> count(j) * count(j)).sum();
    }

    public int width(int supernode) {
        return first[supernode + 1] - first[supernode];
    }

    private double count(int column) {
        return rows[ofColumn[column]].length - (column - first[ofColumn[column]]);
    }

    /** Returns the place of each row in an order. */
    public static int[] inverse(int[] order) {
        int[] position = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            position[order[k]] = k;
        }
        return position;
    }

    /** Returns the elimination tree. */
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
    private final class RowSearch {
        private final Csr[] sides;
        private final int[] parent;
        private final List<int[]> found = new ArrayList<>();
        private final int[] child = new int[order.length];
        private final int[] sibling = new int[order.length];

        /** The last supernode that has each row. */
        private final int[] listedIn = new int[order.length];

        private final int[] list = new int[order.length];
        private int count;

        RowSearch(Csr[] sides, int[] parent) {
            this.sides = sides;
            this.parent = parent;
            Arrays.fill(child, NONE);
            Arrays.fill(listedIn, NONE);
        }

        int[][] run(WorkMeter meter) {
            for (int j = 0; j < order.length; j++) {
                int last = found.size() - 1;
                boolean mayJoin = j > 0 && parent[j - 1] == j && j - found.get(last)[0] < WIDEST;
                gather(j, mayJoin ? last : last + 1, mayJoin ? j - 1 : NONE);
                if (!mayJoin || count > 0) {
                    beginSupernode(j, mayJoin ? found.get(last) : new int[0]);
                }
                ofColumn[j] = found.size() - 1;
                meter.add(found.get(ofColumn[j]).length);
                if (parent[j] != NONE) {
                    sibling[j] = child[parent[j]];
                    child[parent[j]] = j;
                }
            }
            return found.toArray(new int[0][]);
        }

        /** Lists the rows of column j that the supernode lacks. It has those of the known child. */
        private void gather(int j, int supernode, int knownChild) {
            count = 0;
            for (Csr side : sides) {
                for (int k = side.start[order[j]]; k < side.start[order[j] + 1]; k++) {
                    note(position[side.index[k]], j, supernode);
                }
            }
            for (int c = child[j]; c != NONE; c = sibling[c]) {
                if (c != knownChild) {
                    for (int row : found.get(ofColumn[c])) {
                        note(row, j, supernode);
                    }
                }
            }
        }

        private void beginSupernode(int j, int[] inherited) {
            for (int row : inherited) {
                note(row, j, found.size());
            }
            list[count++] = j;
            int[] sorted = Arrays.copyOf(list, count);
            Arrays.sort(sorted);
            for (int row : sorted) {
                listedIn[row] = found.size();
            }
            found.add(sorted);
        }

        private void note(int row, int column, int supernode) {
            if (row > column && listedIn[row] != supernode) {
                listedIn[row] = supernode;
                list[count++] = row;
            }
        }
    }
}
