package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/**
 * The order of a level's sweeps: subdomains of successive nodes that do not touch each other, and then the separators between
 * them. The subdomains can be swept side by side, and the result is still exactly that of Gauss–Seidel.
 */
final class Subdomains {
    /** A subdomain with fewer blocks is swept in less time than a thread takes to join in. */
    private static final int LEAST_BLOCKS = 8000;

    /** The separators are swept by one thread. Two subdomains repay this share of the nodes in them, and more subdomains less. */
    private static final double SEPARATOR_SHARE = 0.2;

    private static final double SEPARATOR_SHARE_OF_MANY = 0.03;

    final int count;

    /** The node at each place, and each node's place. */
    final int[] nodes;

    final int[] place;

    /** The first place of each subdomain, and then that of the separators. */
    final int[] start;

    Subdomains(Adjacency graph) {
        int n = graph.rows;
        int[] lowest = new int[n];
        for (int i = 0; i < n; i++) {
            int least = i;
            for (int k = graph.start[i]; k < graph.start[i + 1]; k++) {
                least = Math.min(least, graph.index[k]);
            }
            lowest[i] = least;
        }
        int parts = 1;
        while (2 * parts <= Math.min(2 * RowChunks.MOST_THREADS, graph.entries() / LEAST_BLOCKS)
                && separatorNodes(lowest, 2 * parts) <= (parts == 1 ? SEPARATOR_SHARE : SEPARATOR_SHARE_OF_MANY) * n) {
            parts *= 2;
        }
        count = parts;
        nodes = new int[n];
        place = new int[n];
        start = new int[count + 1];
        int inner = 0;
        int separator = n - separatorNodes(lowest, count);
        for (int part = 0; part < count; part++) {
            int first = RowChunks.cut(n, part, count);
            for (int i = first, end = RowChunks.cut(n, part + 1, count); i < end; i++) {
                place[i] = lowest[i] < first ? separator++ : inner++;
                nodes[place[i]] = i;
            }
            start[part + 1] = inner;
        }
    }

    /** Counts the nodes that have a neighbour in an earlier subdomain. */
    private static int separatorNodes(int[] lowest, int parts) {
        int separators = 0;
        for (int part = 1; part < parts; part++) {
            int first = RowChunks.cut(lowest.length, part, parts);
            separators += (int) Arrays.stream(lowest, first, RowChunks.cut(lowest.length, part + 1, parts))
                    .filter(node -> node < first)
                    .count();
        }
        return separators;
    }
}
