package dev.fillet.internal.friction.systems;

import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.ordering.MinimumDegree;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Factors a {@link BlockMatrix} as (I + L)(D + U), a row and a column of blocks at a time, and pivots only within the
 * diagonal blocks. That suits a matrix whose symmetric part is nearly definite. Rows of blocks that hold nothing but their
 * diagonal, as open contacts do, are left out, so the fill is that of the closed contacts alone. For the elimination tree,
 * see Liu, The role of elimination trees in sparse factorization, SIAM J. Matrix Anal. Appl. 11 (1990).
 */
final class BlockLu {
    private final BlockMatrix matrix;
    private final Csr pattern;
    private final int size;
    private final int area;
    private final int blocks;
    private final int[] order;

    /** When each block is eliminated, or −1 if it is left out. All that follows is indexed by that step. */
    private final int[] step;

    private final int[] parent;
    private final int[] visited;
    private final int[] reach;

    // Column j of L and row j of U have the same pattern, which lies between start[j] and end[j].
    private final int[] start;
    private final int[] end;
    private int[] index = new int[0];
    private double[] lower = new double[0];
    private double[] upper = new double[0];

    /** −D⁻¹. */
    private final double[] pivots;

    // The row and the column at work.
    private final double[] row;
    private final double[] column;

    private double[] values = new double[0];

    BlockLu(BlockMatrix matrix, Runnable checkpoint) {
        this.matrix = matrix;
        pattern = matrix.pattern;
        size = matrix.blockSize;
        area = matrix.area;
        blocks = pattern.rows;
        boolean isFull = pattern.entries() == (long) blocks * blocks;
        order = isFull ? IntStream.range(0, blocks).toArray() : MinimumDegree.order(pattern, checkpoint);
        step = new int[blocks];
        parent = new int[blocks];
        visited = new int[blocks];
        reach = new int[blocks];
        start = new int[blocks + 1];
        end = new int[blocks];
        pivots = new double[blocks * area];
        row = new double[pivots.length];
        column = new double[pivots.length];
    }

    /** Finds the pattern of the factors, and returns their cost. */
    FactorCost analyse(boolean[] isCoupled) {
        for (int k = 0; k < blocks; k++) {
            step[order[k]] = isCoupled[order[k]] ? k : -1;
        }
        Arrays.fill(end, 0);
        Arrays.fill(parent, -1);
        for (int k = 0; k < blocks; k++) {
            for (int top = findReach(k); top < blocks; top++) {
                end[reach[top]]++;
            }
        }
        double entries = 0;
        double products = 0;
        for (int k = 0; k < blocks; k++) {
            entries += end[k];
            products += (double) end[k] * end[k];
            start[k + 1] = (int) entries;
        }
        double flops = 2 * products * area * size;
        return new FactorCost((2 * entries + blocks) * area, flops, 0);
    }

    /** Lists the columns of row k of L, each before those that it changes, and returns where in the array they begin. */
    private int findReach(int k) {
        int top = blocks;
        visited[k] = k;
        for (int e = pattern.start[order[k]]; e < pattern.start[order[k] + 1] && step[order[k]] >= 0; e++) {
            int length = 0;
            for (int j = step[pattern.index[e]]; j >= 0 && j < k && visited[j] != k; j = parent[j]) {
                parent[j] = parent[j] < 0 ? k : parent[j];
                visited[j] = k;
                reach[length++] = j;
            }
            while (length > 0) {
                reach[--top] = reach[--length];
            }
        }
        return top;
    }

    /** Factors the matrix that has these blocks, after an analysis, and tells whether no pivot was singular. */
    boolean factor(double[] newValues, Runnable checkpoint) {
        values = newValues;
        if (index.length < start[blocks]) {
            index = new int[start[blocks] + start[blocks] / 4];
            lower = new double[Math.multiplyExact(index.length, area)];
            upper = new double[lower.length];
        }
        System.arraycopy(start, 0, end, 0, blocks);
        double[] diagonal = new double[area];
        for (int k = 0; k < blocks; k++) {
            if (k % 32 == 0) {
                checkpoint.run();
            }
            scatter(k, diagonal);
            for (int top = findReach(k); top < blocks; top++) {
                eliminate(reach[top], k, diagonal);
            }
            if (!SmallMatrices.invertAndNegate(size, diagonal, pivots, k * area)) {
                return false;
            }
        }
        return true;
    }

    private void scatter(int k, double[] diagonal) {
        int block = order[k];
        for (int e = pattern.start[block]; e < pattern.start[block + 1]; e++) {
            int j = step[pattern.index[e]];
            if (pattern.index[e] == block) {
                System.arraycopy(values, e * area, diagonal, 0, area);
            } else if (j >= 0 && j < step[block]) {
                System.arraycopy(values, e * area, row, j * area, area);
                System.arraycopy(values, matrix.mirror[e] * area, column, j * area, area);
            }
        }
    }

    /** Stores Lₖⱼ and Uⱼₖ, and takes their products from the rest of row and column k. */
    private void eliminate(int j, int k, double[] diagonal) {
        int last = end[j]++;
        int at = last * area;
        index[last] = k;
        for (int e = 0; e < area; e++) {
            upper[at + e] = column[j * area + e];
            column[j * area + e] = 0;
            lower[at + e] = 0;
        }
        SmallMatrices.subtractProduct(size, row, j * area, pivots, j * area, lower, at);
        Arrays.fill(row, j * area, (j + 1) * area, 0);
        for (int p = start[j]; p < last; p++) {
            SmallMatrices.subtractProduct(size, lower, p * area, upper, at, column, index[p] * area);
            SmallMatrices.subtractProduct(size, lower, at, upper, p * area, row, index[p] * area);
        }
        SmallMatrices.subtractProduct(size, lower, at, upper, at, diagonal, 0);
    }

    /** Overwrites b, which is indexed by slots, with the solution. */
    void solve(double[] b) {
        double[] x = new double[b.length];
        for (int k = 0; k < blocks; k++) {
            if (step[order[k]] < 0) {
                SmallMatrices.subtractImage(size, pivots, k * area, b, order[k] * size, x, order[k] * size);
                passToCoupledRows(order[k], x, b);
            }
        }
        for (int j = 0; j < blocks; j++) {
            for (int p = start[j]; p < end[j]; p++) {
                SmallMatrices.subtractImage(size, lower, p * area, b, order[j] * size, b, order[index[p]] * size);
            }
        }
        for (int j = blocks - 1; j >= 0; j--) {
            for (int p = start[j]; p < end[j]; p++) {
                SmallMatrices.subtractImage(size, upper, p * area, x, order[index[p]] * size, b, order[j] * size);
            }
            if (step[order[j]] >= 0) {
                SmallMatrices.subtractImage(size, pivots, j * area, b, order[j] * size, x, order[j] * size);
            }
        }
        Vectors.copy(x, b);
    }

    private void passToCoupledRows(int block, double[] x, double[] b) {
        for (int e = pattern.start[block]; e < pattern.start[block + 1]; e++) {
            int other = pattern.index[e];
            if (step[other] >= 0) {
                SmallMatrices.subtractImage(size, values, matrix.mirror[e] * area, x, block * size, b, other * size);
            }
        }
    }
}
