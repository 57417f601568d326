package dev.fillet.internal.multigrid.aggregation;

import java.util.Arrays;

/**
 * The order of a level's sweeps: slabs of successive nodes that do not touch each other, and then the seams between
 * them. The slabs can be swept side by side, and the result is still exactly that of Gauss–Seidel.
 */
final class Subdomains {
    /** A slab with fewer blocks is swept in less time than a thread takes to join in. */
    private static final int LEAST_BLOCKS = 8000;

    private static final int MOST_SLABS = 16;

    /** The seams are swept by one thread. Two slabs repay this share of the nodes in them, and more slabs less. */
    private static final double SEAM_SHARE = 0.2;

    private static final double SEAM_SHARE_OF_MANY = 0.03;

    final int count;

    /** The node at each place, and each node's place. */
    final int[] nodes;

    final int[] place;

    /** The first place of each slab, and then that of the seams. */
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
        int slabs = 1;
        while (2 * slabs <= Math.min(MOST_SLABS, graph.entries() / LEAST_BLOCKS)
                && seamNodes(lowest, 2 * slabs) <= (slabs == 1 ? SEAM_SHARE : SEAM_SHARE_OF_MANY) * n) {
            slabs *= 2;
        }
        count = slabs;
        nodes = new int[n];
        place = new int[n];
        start = new int[count + 1];
        int inner = 0;
        int seam = n - seamNodes(lowest, count);
        for (int slab = 0; slab < count; slab++) {
            int first = Adjacency.cut(n, slab, count);
            for (int i = first, end = Adjacency.cut(n, slab + 1, count); i < end; i++) {
                place[i] = lowest[i] < first ? seam++ : inner++;
                nodes[place[i]] = i;
            }
            start[slab + 1] = inner;
        }
    }

    /** Counts the nodes that have a neighbour in an earlier slab. */
    private static int seamNodes(int[] lowest, int slabs) {
        int seams = 0;
        for (int slab = 1; slab < slabs; slab++) {
            int first = Adjacency.cut(lowest.length, slab, slabs);
            seams += (int) Arrays.stream(lowest, first, Adjacency.cut(lowest.length, slab + 1, slabs))
                    .filter(node -> node < first)
                    .count();
        }
        return seams;
    }
}
