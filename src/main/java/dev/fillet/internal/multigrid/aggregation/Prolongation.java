package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** P = (I − ωD⁻¹A)T, with zeros in the rows that are fixed. */
final class Prolongation {
    /** Enough steps of the power method to come within a fifth of ρ(D⁻¹A). */
    private static final int POWER_STEPS = 4;

    /** ω times the estimate of ρ. The theory has 4/3 for the true ρ. */
    private static final double DAMPING = 1.33;

    final Adjacency pattern;
    final Adjacency.Mirror transpose;
    final double[] blocks;

    private final BlockLevel fine;

    /** The rows of P of every node that has had a fixed unknown. */
    private final Map<Integer, double[]> whole = new HashMap<>();

    /** Each subdomain's share of a restriction. */
    private final double[][] shares;

    Prolongation(BlockLevel fine, Adjacency graph, RigidModes tentative) {
        this.fine = fine;
        pattern = graph.times(tentative.pattern, fine.workers);
        transpose = pattern.mirror();
        blocks = new double[Math.multiplyExact(pattern.entries(), fine.area())];
        shares = new double[fine.order.count][pattern.columns * fine.blockSize];
        double omega = DAMPING / spectralRadius();
        RowChunks.share(fine.nodes, fine.workers, (from, to) -> {
            Smoothing smoothing = new Smoothing(tentative, omega);
            for (int node = from; node < to; node++) {
                smoothing.writeRow(node);
            }
        });
    }

    /** Returns the last yᵀD⁻¹y / xᵀy of the power method, with y = Ax. */
    private double spectralRadius() {
        int n = fine.size();
        SplittableRandom random = new SplittableRandom(1);
        double[] x = new double[n];
        Arrays.setAll(x, i -> fine.terms[i] > 0 ? (random.nextDouble() - 0.5) / Math.sqrt(fine.terms[i]) : 0);
        double[] y = new double[n];
        double radius = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            fine.multiply(x, y);
            double energy = fine.workers.dot(x, y);
            Arrays.fill(x, 0);
            fine.kernels.addDiagonal(fine.inverse, y, x, 0, fine.nodes);
            radius = fine.workers.dot(x, y) / energy;
        }
        return radius > 1 ? radius : 1;
    }

    /** One thread's scratch. */
    private final class Smoothing {
        private final RigidModes tentative;
        private final double omega;
        private final int area = fine.area();
        private final int[] target = new int[pattern.columns];
        private final double[] factor = new double[area];
        private final double[] identity = new double[area];
        private double[] product = new double[0];

        Smoothing(RigidModes tentative, double omega) {
            this.tentative = tentative;
            this.omega = omega;
            Arrays.setAll(identity, e -> e % (fine.blockSize + 1) == 0 ? 1 : 0);
        }

        void writeRow(int i) {
            int first = pattern.start[i];
            int length = pattern.start[i + 1] - first;
            product = product.length < length * area ? new double[length * area] : product;
            for (int k = 0; k < length; k++) {
                target[pattern.index[first + k]] = k;
            }
            add(fine.diagonal, i * area, i);
            Adjacency earlier = fine.earlier;
            for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
                add(fine.blocks, k * area, earlier.index[k]);
            }
            Adjacency later = fine.later.pattern;
            for (int k = later.start[i]; k < later.start[i + 1]; k++) {
                transpose(fine.blocks, fine.later.source[k] * area, factor, 0, fine.blockSize);
                add(factor, 0, later.index[k]);
            }
            System.arraycopy(product, 0, blocks, first * area, length * area);
            Arrays.fill(product, 0, length * area, 0);
            Arrays.setAll(factor, e -> -omega * fine.inverse[i * area + e]);
            fine.kernels.addRow(factor, 0, pattern, blocks, i, target, product);
            add(identity, 0, i);
            System.arraycopy(product, 0, blocks, first * area, length * area);
            Arrays.fill(product, 0, length * area, 0);
        }

        private void add(double[] block, int at, int node) {
            fine.kernels.addRow(block, at, tentative.pattern, tentative.blocks, node, target, product);
        }
    }

    static void transpose(double[] from, int fromAt, double[] to, int toAt, int size) {
        // Written out, as loops this short cost several times their work.
        to[toAt] = from[fromAt];
        to[toAt + 1] = from[fromAt + size];
        to[toAt + size] = from[fromAt + 1];
        to[toAt + size + 1] = from[fromAt + size + 1];
        if (size == 3) {
            to[toAt + 2] = from[fromAt + 6];
            to[toAt + 5] = from[fromAt + 7];
            to[toAt + 6] = from[fromAt + 2];
            to[toAt + 7] = from[fromAt + 5];
            to[toAt + 8] = from[fromAt + 8];
        }
    }

    /** Brings a node's rows into line with which of its unknowns are fixed. */
    void truncate(int node) {
        int from = pattern.start[node] * fine.area();
        int to = pattern.start[node + 1] * fine.area();
        System.arraycopy(
                whole.computeIfAbsent(node, key -> Arrays.copyOfRange(blocks, from, to)), 0, blocks, from, to - from);
        for (int slot = node * fine.blockSize; slot < (node + 1) * fine.blockSize; slot++) {
            if (fine.fixed[slot]) {
                clearRow(pattern, blocks, fine.blockSize, slot);
            }
        }
    }

    static void clearRow(Adjacency pattern, double[] blocks, int size, int slot) {
        for (int k = pattern.start[slot / size]; k < pattern.start[slot / size + 1]; k++) {
            int at = (k * size + slot % size) * size;
            Arrays.fill(blocks, at, at + size, 0);
        }
    }

    /** Returns Pᵀr, in an array that the next call overwrites, and sets r to 0. */
    double[] restrictAndClear(double[] r) {
        int parts = shares.length;
        fine.workers.each(parts, part -> {
            int from = RowChunks.cut(fine.nodes, part, parts);
            int to = RowChunks.cut(fine.nodes, part + 1, parts);
            Arrays.fill(shares[part], 0);
            fine.kernels.scatter(pattern, blocks, r, shares[part], from, to);
            Arrays.fill(r, from * fine.blockSize, to * fine.blockSize, 0);
        });
        for (int part = 1; part < parts; part++) {
            Vectors.addScaled(shares[0], 1, shares[part], shares[0]);
        }
        return shares[0];
    }

    /** Adds P times a coarse vector to x. */
    void prolong(double[] coarse, double[] x) {
        fine.inSubdomains((from, to) -> fine.kernels.gather(pattern, blocks, coarse, x, from, to));
    }
}
