package dev.fillet.internal.multigrid.aggregation;

import java.util.Arrays;

/**
 * Groups of strongly coupled nodes, as Vaněk, Mandel and Brezina form them: a node with all its neighbours while those
 * are free, and the rest with the group that holds them most.
 */
final class Aggregates {
    /** A coupling is strong from this share of the node's largest. With less, quadratic elements take a third more cycles. */
    private static final double STRONG = 0.3;

    /** Each node's aggregate, or −1 for a node without neighbours. */
    final int[] of;

    final int count;

    private final BlockLevel level;
    private final int stride;

    /** The size of each block of L beside those of D in its row and column; 0 if it is weak for either. */
    private final float[] strength;

    /** Each site of the level has {@code stride} successive nodes, which stay together. The first speaks for all. */
    Aggregates(BlockLevel level, int stride, boolean[] inert) {
        this.level = level;
        this.stride = stride;
        strength = strengths(inert);
        int[] seeded = new int[level.nodes];
        Arrays.fill(seeded, -1);
        int formed = 0;
        for (int i = 0; i < level.nodes; i += stride) {
            if (seeded[i] < 0 && strongestNeighbour(i, seeded) < 0 && claim(i, formed, seeded)) {
                formed++;
            }
        }
        count = formed;
        of = seeded.clone();
        for (int i = 0; i < level.nodes; i += stride) {
            int neighbour = seeded[i] < 0 ? strongestNeighbour(i, seeded) : i;
            Arrays.fill(of, i, i + stride, neighbour < 0 ? -1 : seeded[neighbour]);
        }
    }

    private float[] strengths(boolean[] inert) {
        int size = level.blockSize;
        int area = level.area();
        double[] weight = new double[level.nodes];
        for (int i = 0; i < level.nodes; i += stride) {
            double trace = 0;
            for (int c = 0; c < size; c++) {
                trace += inert[i * size + c] ? 0 : level.diagonal[i * area + c * size + c];
            }
            weight[i] = trace > 0 ? 1 / Math.sqrt(trace) : 0;
        }
        Adjacency earlier = level.earlier;
        float[] values = new float[earlier.entries()];
        level.inSubdomains((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
                    values[k] = (float) norm(level.blocks, k * area, area, weight[i] * weight[earlier.index[k]]);
                }
            }
        });
        float[] largest = new float[level.nodes];
        for (int i = 0; i < level.nodes; i++) {
            for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
                int j = earlier.index[k];
                largest[i] = values[k] > largest[i] ? values[k] : largest[i];
                largest[j] = values[k] > largest[j] ? values[k] : largest[j];
            }
        }
        for (int i = 0; i < level.nodes; i++) {
            for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
                if (values[k] < STRONG * largest[i] && values[k] < STRONG * largest[earlier.index[k]]) {
                    values[k] = 0;
                }
            }
        }
        return values;
    }

    private static double norm(double[] blocks, int at, int length, double factor) {
        double sum = 0;
        for (int e = at; e < at + length; e++) {
            double entry = factor * blocks[e];
            sum += entry * entry;
        }
        return Math.sqrt(sum);
    }

    /** Returns the most strongly coupled of the neighbours that have an aggregate, or −1. */
    private int strongestNeighbour(int i, int[] aggregate) {
        int best = -1;
        float most = 0;
        Adjacency earlier = level.earlier;
        for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
            if (aggregate[earlier.index[k]] >= 0 && strength[k] > most) {
                most = strength[k];
                best = earlier.index[k];
            }
        }
        Adjacency later = level.later.pattern;
        int[] source = level.later.source;
        for (int k = later.start[i]; k < later.start[i + 1]; k++) {
            if (aggregate[later.index[k]] >= 0 && strength[source[k]] > most) {
                most = strength[source[k]];
                best = later.index[k];
            }
        }
        return best;
    }

    /** Gives a node and its strong neighbours to an aggregate, and tells whether it has any. */
    private boolean claim(int i, int number, int[] aggregate) {
        Adjacency earlier = level.earlier;
        for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
            if (strength[k] > 0) {
                aggregate[earlier.index[k]] = number;
                aggregate[i] = number;
            }
        }
        Adjacency later = level.later.pattern;
        for (int k = later.start[i]; k < later.start[i + 1]; k++) {
            if (strength[level.later.source[k]] > 0) {
                aggregate[later.index[k]] = number;
                aggregate[i] = number;
            }
        }
        return aggregate[i] >= 0;
    }
}
