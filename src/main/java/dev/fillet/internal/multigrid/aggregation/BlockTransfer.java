package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.multigrid.Transfer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Keeps a coarse level equal to PᵀAP. That is C + Cᵀ with C = Pᵀ(L + D/2)P, which takes half the work. C is kept, so
 * that only its rows near a change are computed again.
 */
final class BlockTransfer implements Transfer {
    private final BlockLevel fine;
    final Prolongation p;
    private final BlockLevel coarse;
    private final int size;
    private final int area;

    /** The parts of C and of Cᵀ in the coarse L. */
    private final double[] own;

    private final double[] mirrored;

    BlockTransfer(BlockLevel fine, Prolongation p, BlockLevel coarse) {
        this.fine = fine;
        this.p = p;
        this.coarse = coarse;
        size = fine.blockSize;
        area = fine.area();
        own = new double[coarse.blocks.length];
        mirrored = new double[coarse.blocks.length];
    }

    @Override
    public BlockLevel coarse() {
        return coarse;
    }

    @Override
    public void restrictResidual() {
        coarse.b = p.restrictAndClear(fine.scratch);
    }

    @Override
    public void addCorrection() {
        p.prolong(coarse.x, fine.x);
    }

    @Override
    public void refresh() {
        Adjacency later = fine.later.pattern;
        boolean[] touched = fine.changed.clone();
        for (int i = 0; i < fine.nodes; i++) {
            for (int k = later.start[i]; fine.changed[i] && k < later.start[i + 1]; k++) {
                touched[later.index[k]] = true;
            }
        }
        for (int i = 0; i < fine.nodes; i++) {
            for (int k = p.pattern.start[i]; touched[i] && k < p.pattern.start[i + 1]; k++) {
                coarse.changed[p.pattern.index[k]] = true;
            }
        }
        Arrays.fill(fine.changed, false);
        int[] rows =
                IntStream.range(0, coarse.nodes).filter(i -> coarse.changed[i]).toArray();
        RowChunks.share(rows.length, fine.workers, (from, to) -> {
            RowProduct product = new RowProduct();
            for (int k = from; k < to; k++) {
                product.compute(rows[k]);
            }
        });
        Vectors.addScaled(own, 1, mirrored, coarse.blocks);
        coarse.invertChanged();
    }

    /** One thread's scratch. */
    private final class RowProduct {
        /** Where each fine node stands in a row of Pᵀ(L + D/2), or −1. */
        private final int[] finePlace = new int[fine.nodes];

        private final int[] coarsePlace = new int[coarse.nodes];
        private final double[] weight = new double[area];
        private final double[] half = new double[area];
        private int[] reached = new int[0];
        private double[] left = new double[0];
        private double[] row = new double[0];
        private int count;

        RowProduct() {
            Arrays.fill(finePlace, -1);
        }

        void compute(int node) {
            Adjacency support = p.transpose.pattern;
            for (int k = support.start[node]; k < support.start[node + 1]; k++) {
                addFineRow(support.index[k], p.transpose.source[k]);
            }
            int length = placeNeighbours(node);
            row = row.length < length * area ? new double[length * area] : row;
            for (int k = 0; k < count; k++) {
                fine.kernels.addRow(left, k * area, p.pattern, p.blocks, reached[k], coarsePlace, row);
                finePlace[reached[k]] = -1;
            }
            store(node);
            Arrays.fill(left, 0, count * area, 0);
            Arrays.fill(row, 0, length * area, 0);
            count = 0;
        }

        private void addFineRow(int i, int entry) {
            Adjacency earlier = fine.earlier;
            int most = count + earlier.start[i + 1] - earlier.start[i] + 1;
            if (most > reached.length) {
                reached = Arrays.copyOf(reached, 2 * most);
                left = Arrays.copyOf(left, 2 * most * area);
            }
            reach(i);
            for (int k = earlier.start[i], end = earlier.start[i + 1]; k < end; k++) {
                reach(earlier.index[k]);
            }
            Prolongation.transpose(p.blocks, entry * area, weight, 0, size);
            fine.kernels.addRow(weight, 0, earlier, fine.blocks, i, finePlace, left);
            for (int e = 0; e < area; e++) {
                half[e] = weight[e] / 2;
            }
            fine.kernels.addRow(half, 0, fine.itself, fine.diagonal, i, finePlace, left);
        }

        private void reach(int i) {
            if (finePlace[i] < 0) {
                finePlace[i] = count;
                reached[count++] = i;
            }
        }

        /** Lays the row out as its blocks of L, then D, then those of Lᵀ, and returns its length. */
        private int placeNeighbours(int node) {
            int length = 0;
            for (int k = coarse.earlier.start[node]; k < coarse.earlier.start[node + 1]; k++) {
                coarsePlace[coarse.earlier.index[k]] = length++;
            }
            coarsePlace[node] = length++;
            Adjacency later = coarse.later.pattern;
            for (int k = later.start[node]; k < later.start[node + 1]; k++) {
                coarsePlace[later.index[k]] = length++;
            }
            return length;
        }

        private void store(int node) {
            int middle = coarsePlace[node] * area;
            System.arraycopy(row, 0, own, coarse.earlier.start[node] * area, middle);
            Prolongation.transpose(row, middle, half, 0, size);
            for (int e = 0; e < area; e++) {
                coarse.diagonal[node * area + e] = row[middle + e] + half[e];
            }
            Adjacency later = coarse.later.pattern;
            for (int k = later.start[node]; k < later.start[node + 1]; k++) {
                int at = coarsePlace[later.index[k]] * area;
                Prolongation.transpose(row, at, mirrored, coarse.later.source[k] * area, size);
            }
        }
    }
}
