package dev.fillet.internal.matrix;

import java.util.Arrays;

/**
 * The strongly connected components of a matrix's graph, by the two searches of Kosaraju and Sharir (Sharir, A
 * strong-connectivity algorithm and its applications in data flow analysis, Comput. Math. Appl. 7, 1981).
 */
public final class StrongComponents {
    private StrongComponents() {}

    /** Sets the component of each row and returns their count. A row's entries lie in no later component than its own. */
    public static int number(Csr graph, int[] component) {
        int n = graph.rows;
        int[] finished = new int[n];
        Csr reversed = graph.transpose();
        Arrays.fill(component, -1);
        Search first = new Search(reversed, component, finished);
        for (int root = 0; root < n; root++) {
            first.visit(root, 0);
        }
        Arrays.fill(component, -1);
        Search second = new Search(graph, component, new int[n]);
        int count = 0;
        for (int k = n - 1; k >= 0; k--) {
            count += second.visit(finished[k], count) ? 1 : 0;
        }
        return count;
    }

    /** A depth-first search without recursion, since a path may have millions of rows. */
    private static final class Search {
        private final Csr graph;
        private final int[] labels;
        private final int[] finished;
        private final int[] next;
        private final int[] path;
        private int done;

        Search(Csr graph, int[] labels, int[] finished) {
            this.graph = graph;
            this.labels = labels;
            this.finished = finished;
            next = graph.start.clone();
            path = new int[graph.rows];
        }

        /** Labels all that the root reaches and that has no label yet. Tells whether the root had none. */
        boolean visit(int root, int label) {
            if (labels[root] >= 0) {
                return false;
            }
            labels[root] = label;
            path[0] = root;
            for (int depth = 0; depth >= 0; ) {
                int row = path[depth];
                if (next[row] == graph.start[row + 1]) {
                    finished[done++] = row;
                    depth--;
                } else {
                    int column = graph.index[next[row]++];
                    if (labels[column] < 0) {
                        labels[column] = label;
                        path[++depth] = column;
                    }
                }
            }
            return true;
        }
    }
}
