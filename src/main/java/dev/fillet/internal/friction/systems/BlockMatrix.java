package dev.fillet.internal.friction.systems;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.sets.Contacts;
import java.util.Arrays;

/** A matrix in the square blocks of a layout of contacts. Its pattern of blocks is symmetric and holds the diagonal. */
final class BlockMatrix {
    /** Up to here, taking the matrix as full costs less than finding its pattern and an order. */
    private static final int MOST_DENSE_BLOCKS = 6;

    final int blockSize;
    final int area;

    /** Has one entry for each block, without values. */
    final Csr pattern;

    /** Where the block opposite each one is stored. */
    final int[] mirror;

    final double[] values;

    BlockMatrix(Csr a, Contacts layout) {
        blockSize = layout.blockSize;
        area = blockSize * blockSize;
        int[] blockOf = new int[a.rows];
        int[] placeOf = new int[a.rows];
        for (int slot = 0; slot < layout.rows.length; slot++) {
            if (layout.rows[slot] >= 0) {
                blockOf[layout.rows[slot]] = slot / blockSize;
                placeOf[layout.rows[slot]] = slot % blockSize;
            }
        }
        pattern = blockPattern(a, layout, blockOf);
        mirror = new int[pattern.entries()];
        values = new double[Math.multiplyExact(mirror.length, area)];
        int[] nextInRow = pattern.start.clone();
        int[] offset = new int[pattern.rows];
        for (int block = 0; block < pattern.rows; block++) {
            for (int e = pattern.start[block]; e < pattern.start[block + 1]; e++) {
                mirror[e] = nextInRow[pattern.index[e]]++;
                offset[pattern.index[e]] = e * area;
            }
            for (int place = 0; place < blockSize && layout.rows[block * blockSize + place] >= 0; place++) {
                int i = layout.rows[block * blockSize + place];
                for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                    values[offset[blockOf[a.index[k]]] + place * blockSize + placeOf[a.index[k]]] = a.value[k];
                }
            }
        }
    }

    private static Csr blockPattern(Csr a, Contacts layout, int[] blockOf) {
        int blocks = layout.blocks();
        if (blocks <= MOST_DENSE_BLOCKS) {
            int[] start = new int[blocks + 1];
            int[] index = new int[blocks * blocks];
            Arrays.setAll(start, block -> block * blocks);
            Arrays.setAll(index, e -> e % blocks);
            return new Csr(blocks, blocks, start, index, new double[index.length]);
        }
        Triplets entries = new Triplets(a.entries() / layout.blockSize + blocks);
        int[] seenFrom = new int[blocks];
        for (int i : layout.rows) {
            for (int k = i < 0 ? 0 : a.start[i], end = i < 0 ? 0 : a.start[i + 1]; k < end; k++) {
                int other = blockOf[a.index[k]];
                if (seenFrom[other] != blockOf[i] + 1) {
                    seenFrom[other] = blockOf[i] + 1;
                    entries.add(blockOf[i], other, 0);
                }
            }
        }
        for (int block = 0; block < blocks; block++) {
            entries.add(block, block, 0);
        }
        Csr pattern = entries.toCsr(blocks, blocks);
        return pattern.isSymmetric() ? pattern : pattern.withSymmetricPattern();
    }

    /** Returns the matrix with this pattern and these blocks, with a row and a column for each slot. */
    Csr toCsr(double[] blocks) {
        int n = pattern.rows * blockSize;
        int[] start = new int[n + 1];
        int[] index = new int[blocks.length];
        double[] value = new double[blocks.length];
        for (int slot = 0, count = 0; slot < n; slot++) {
            for (int e = pattern.start[slot / blockSize]; e < pattern.start[slot / blockSize + 1]; e++) {
                for (int column = 0; column < blockSize; column++) {
                    index[count] = pattern.index[e] * blockSize + column;
                    value[count++] = blocks[e * area + slot % blockSize * blockSize + column];
                }
            }
            start[slot + 1] = count;
        }
        return new Csr(n, n, start, index, value);
    }
}
