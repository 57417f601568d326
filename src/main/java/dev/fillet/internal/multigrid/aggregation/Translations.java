package dev.fillet.internal.multigrid.aggregation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a shift of the whole body looks at each node. That is the identity, unless the node's unknowns are measured along
 * axes of its own, as they are normal and tangent to a contact face. Since a shift strains nothing, the blocks T of those
 * nodes follow from their rows of AT = 0.
 */
final class Translations {
    /** The nodes form a thin layer, so each sweep takes a quarter off the error. A hundredth of it does no harm. */
    private static final int SWEEPS = 16;

    private final BlockLevel level;
    private final int size;
    private final double[] blocks;
    private final int[] nodes;

    Translations(BlockLevel level, boolean[] strained) {
        this.level = level;
        size = level.blockSize;
        blocks = new double[level.diagonal.length];
        for (int slot = 0; slot < level.size(); slot++) {
            blocks[slot * size + slot % size] = 1;
        }
        nodes = IntStream.range(0, level.nodes).filter(node -> strained[node]).toArray();
        // Many such nodes show no layer, but a system in which translations mean nothing.
        for (int sweep = 0; sweep < SWEEPS && 2 * nodes.length < level.nodes; sweep++) {
            level.workers.checkpoint();
            IntStream.of(nodes).forEach(this::relax);
        }
    }

    private void relax(int node) {
        int area = level.area();
        double[] force = new double[area];
        addProduct(1, level.diagonal, node * area, size, blocks, node * area, force, 0);
        for (int k = level.earlier.start[node]; k < level.earlier.start[node + 1]; k++) {
            addProduct(1, level.blocks, k * area, size, blocks, level.earlier.index[k] * area, force, 0);
        }
        Adjacency later = level.later.pattern;
        for (int k = later.start[node]; k < later.start[node + 1]; k++) {
            addProduct(1, level.blocks, level.later.source[k] * area, 1, blocks, later.index[k] * area, force, 0);
        }
        addProduct(-1, level.inverse, node * area, size, force, 0, blocks, node * area);
    }

    /** Takes the rows of the tentative prolongation to the axes of their nodes. */
    void turn(RigidModes modes) {
        int area = level.area();
        for (int node : nodes) {
            for (int at = modes.pattern.start[node] * area; at < modes.pattern.start[node + 1] * area; at += area) {
                double[] plain = Arrays.copyOfRange(modes.blocks, at, at + area);
                Arrays.fill(modes.blocks, at, at + area, 0);
                addProduct(1, blocks, node * area, size, plain, 0, modes.blocks, at);
            }
        }
    }

    /** Adds ±AB to C. A's rows lie {@code stride} apart, so the stride 1 transposes it. */
    private void addProduct(int sign, double[] a, int aAt, int stride, double[] b, int bAt, double[] c, int cAt) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                double entry = sign * a[aAt + i * stride + k * (size + 1 - stride)];
                for (int j = 0; j < size; j++) {
                    c[cAt + i * size + j] += entry * b[bAt + k * size + j];
                }
            }
        }
    }
}
