package dev.fillet.internal.ordering;

import dev.fillet.internal.kernels.WorkMeter;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fill-reducing order for the pattern of A + Aᵀ (Amestoy, Davis and Duff, An approximate minimum degree ordering
 * algorithm, SIAM J. Matrix Anal. Appl. 17, 1996). An eliminated vertex lives on as a clique of its neighbours, so the graph never grows.
 */
public final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] ABSORBED = {};

    /** A link is followed several times a step, and often misses the cache: it costs as much as this many plain passes. */
    private static final int SCATTERED = 10;

    private final int size;
    /** From {@code start[v]} on: the cliques that hold vertex v, then its other neighbours. */
    private final int[] links;

    private final int[] start;
    private final int[] cliqueCount;
    private final int[] linkCount;
    /** How many rows a vertex stands for; 0 once it is eliminated or merged into a twin. */
    private final int[] weight;

    private final int[] nextTwin;
    private final int[] lastTwin;
    private final int[][] members;
    private final int[] cliqueWeight;
    /** The weight of a clique's members that are not in the front. */
    private final int[] outside;

    private final int[] degree;
    private final Buckets byDegree;
    private final Buckets byHash;
    private final int[] hash;
    /** The neighbours of the current pivot. */
    private final int[] front;

    private int frontSize;
    /** The last pivot whose front held this vertex or met this clique. */
    private final int[] touchedBy;
    /** The last comparison of twins that met this link. */
    private final long[] comparedIn;

    private long comparison;
    private final int[] order;
    private int ordered;

    /** Returns the rows in the order of their elimination. */
    public static int[] order(Csr pattern, Runnable checkpoint) {
        return new MinimumDegree(pattern).eliminateAll(new WorkMeter(checkpoint));
    }

    /**
     * Orders the pattern of AAᵀ without A's dense columns, which bounds the fill of LU for any pivots within the rows
     * (George and Ng, An implementation of Gaussian elimination with partial pivoting for sparse systems, SIAM J. Sci.
     * Stat. Comput. 6, 1985).
     */
    public static int[] orderForAnyPivots(Csr a, Runnable checkpoint) {
        WorkMeter meter = new WorkMeter(checkpoint);
        Csr columns = a.transpose();
        int dense = denseCount(a.rows);
        int[] start = new int[a.rows + 1];
        IntStream.Builder overlaps = IntStream.builder();
        int[] listedIn = new int[a.rows];
        for (int i = 0; i < a.rows; i++) {
            start[i + 1] = start[i];
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                int from = columns.start[a.index[k]];
                int to = columns.start[a.index[k] + 1];
                meter.add(Math.min(to - from, dense));
                // The order is that of the symmetrized pattern, so one triangle is enough.
                for (int p = from; to - from <= dense && columns.index[p] < i; p++) {
                    if (listedIn[columns.index[p]] != i) {
                        listedIn[columns.index[p]] = i;
                        overlaps.add(columns.index[p]);
                        start[i + 1]++;
                    }
                }
            }
        }
        int[] index = overlaps.build().toArray();
        return order(new Csr(a.rows, a.rows, start, index, new double[index.length]), checkpoint);
    }

    /** Returns the entry count above which a row or column is best left to the end, by the rule of the AMD library. */
    private static int denseCount(int size) {
        return (int) Math.max(16, 10 * Math.sqrt(size));
    }

    private MinimumDegree(Csr pattern) {
        size = pattern.rows;
        start = new int[size];
        linkCount = new int[size];
        links = symmetricGraph(pattern, start, linkCount);
        cliqueCount = new int[size];
        weight = filled(size, 1);
        nextTwin = filled(size, NONE);
        lastTwin = new int[size];
        Arrays.setAll(lastTwin, v -> v);
        members = new int[size][];
        cliqueWeight = new int[size];
        outside = new int[size];
        degree = linkCount.clone();
        byDegree = new Buckets(size);
        byHash = new Buckets(size);
        hash = new int[size];
        front = new int[size];
        touchedBy = filled(size, NONE);
        comparedIn = new long[size];
        order = new int[size];
    }

    private static int[] symmetricGraph(Csr pattern, int[] start, int[] count) {
        Csr mirror = pattern.transpose();
        int[] links = new int[Math.multiplyExact(2, pattern.entries())];
        int[] listedIn = filled(pattern.rows, NONE);
        Csr[] halves = {pattern, mirror};
        int end = 0;
        for (int v = 0; v < pattern.rows; v++) {
            start[v] = end;
            listedIn[v] = v;
            for (Csr half : halves) {
                for (int k = half.start[v]; k < half.start[v + 1]; k++) {
                    int u = half.index[k];
                    if (listedIn[u] != v) {
                        listedIn[u] = v;
                        links[end++] = u;
                    }
                }
            }
            count[v] = end - start[v];
        }
        return links;
    }

    private int[] eliminateAll(WorkMeter meter) {
        int sparse = size;
        int dense = denseCount(size);
        for (int v = 0; v < size; v++) {
            if (degree[v] > dense) {
                weight[v] = 0;
                order[--sparse] = v;
            } else {
                byDegree.add(v, degree[v]);
            }
        }
        while (ordered < sparse) {
            int pivot = byDegree.lowest();
            byDegree.remove(pivot, degree[pivot]);
            emit(pivot);
            gatherFront(pivot);
            weighCliques(pivot);
            for (int f = 0; f < frontSize; f++) {
                meter.add(SCATTERED * (linkCount[front[f]] + 1L));
                relink(front[f], pivot);
            }
            mergeTwins();
            formClique(pivot, sparse - ordered);
        }
        return order;
    }

    private void emit(int vertex) {
        weight[vertex] = 0;
        for (int v = vertex; v != NONE; v = nextTwin[v]) {
            order[ordered++] = v;
        }
    }

    private void gatherFront(int pivot) {
        frontSize = 0;
        for (int k = 0; k < linkCount[pivot]; k++) {
            int link = links[start[pivot] + k];
            if (k < cliqueCount[pivot]) {
                for (int v : members[link]) {
                    addToFront(v, pivot);
                }
                members[link] = ABSORBED;
            } else {
                addToFront(link, pivot);
            }
        }
    }

    private void addToFront(int v, int pivot) {
        if (weight[v] > 0 && touchedBy[v] != pivot) {
            touchedBy[v] = pivot;
            front[frontSize++] = v;
            byDegree.remove(v, degree[v]);
        }
    }

    private void weighCliques(int pivot) {
        for (int f = 0; f < frontSize; f++) {
            int v = front[f];
            for (int k = start[v], end = k + cliqueCount[v]; k < end; k++) {
                int clique = links[k];
                if (touchedBy[clique] != pivot) {
                    touchedBy[clique] = pivot;
                    outside[clique] = cliqueWeight[clique];
                }
                outside[clique] -= weight[v];
            }
        }
    }

    /** Replaces the links of v that the pivot's clique covers by that clique, and bounds its degree beyond it. */
    private void relink(int v, int pivot) {
        int kept = start[v];
        int firstNeighbour = start[v] + cliqueCount[v];
        long beyond = 0;
        int sum = 0;
        for (int k = start[v]; k < firstNeighbour; k++) {
            int clique = links[k];
            if (members[clique].length > 0 && outside[clique] > 0) {
                links[kept++] = clique;
                beyond += outside[clique];
                sum += clique;
            } else {
                members[clique] = ABSORBED;
            }
        }
        int cliquesEnd = kept;
        for (int k = firstNeighbour, end = start[v] + linkCount[v]; k < end; k++) {
            int u = links[k];
            if (weight[u] > 0 && touchedBy[u] != pivot) {
                links[kept++] = u;
                beyond += weight[u];
                sum += u;
            }
        }
        if (beyond == 0) {
            emit(v);
            return;
        }
        // There is room: the link that brought v into the front has just been dropped.
        links[kept] = links[cliquesEnd];
        links[cliquesEnd] = pivot;
        cliqueCount[v] = cliquesEnd + 1 - start[v];
        linkCount[v] = kept + 1 - start[v];
        degree[v] = (int) Math.min(degree[v], beyond);
        hash[v] = Math.floorMod(sum, size);
        byHash.add(v, hash[v]);
    }

    /** Merges the vertices of the front that have the same links. */
    private void mergeTwins() {
        for (int f = 0; f < frontSize; f++) {
            int v = front[f];
            if (weight[v] == 0) {
                continue;
            }
            byHash.remove(v, hash[v]);
            for (int u = byHash.first[hash[v]]; u != NONE; u = byHash.next[u]) {
                if (sameLinks(u, v)) {
                    byHash.remove(u, hash[u]);
                    weight[v] += weight[u];
                    weight[u] = 0;
                    nextTwin[lastTwin[v]] = u;
                    lastTwin[v] = lastTwin[u];
                }
            }
        }
    }

    private boolean sameLinks(int u, int v) {
        if (linkCount[u] != linkCount[v]) {
            return false;
        }
        comparison++;
        for (int k = 0; k < linkCount[v]; k++) {
            comparedIn[links[start[v] + k]] = comparison;
        }
        for (int k = 0; k < linkCount[u]; k++) {
            if (comparedIn[links[start[u] + k]] != comparison) {
                return false;
            }
        }
        return true;
    }

    private void formClique(int pivot, int remaining) {
        int count = 0;
        for (int f = 0; f < frontSize; f++) {
            int v = front[f];
            if (weight[v] > 0) {
                front[count++] = v;
                cliqueWeight[pivot] += weight[v];
            }
        }
        members[pivot] = Arrays.copyOf(front, count);
        for (int v : members[pivot]) {
            degree[v] = Math.min(degree[v] + cliqueWeight[pivot], remaining) - weight[v];
            byDegree.add(v, degree[v]);
        }
    }

    private static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }

    /** Vertices in doubly linked lists, one for each key below the size. */
    private static final class Buckets {
        final int[] first;
        final int[] next;
        private final int[] previous;
        private int lowestKey;

        Buckets(int size) {
            first = filled(size, NONE);
            next = new int[size];
            previous = new int[size];
        }

        void add(int v, int key) {
            next[v] = first[key];
            previous[v] = NONE;
            if (next[v] != NONE) {
                previous[next[v]] = v;
            }
            first[key] = v;
            lowestKey = Math.min(lowestKey, key);
        }

        /** Leaves {@code next[v]} as it is, so that a walk can go on from v. */
        void remove(int v, int key) {
            if (previous[v] == NONE) {
                first[key] = next[v];
            } else {
                next[previous[v]] = next[v];
            }
            if (next[v] != NONE) {
                previous[next[v]] = previous[v];
            }
        }

        int lowest() {
            while (first[lowestKey] == NONE) {
                lowestKey++;
            }
            return first[lowestKey];
        }
    }
}
