package dev.fillet.internal.structure;

import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.StrongComponents;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;
import java.util.List;

/**
 * The blocks of unknowns that depend on each other, numbered so that a block is fed only by earlier ones, with units that
 * equilibrate each. A row with a diagonal entry determines its own unknown. A row without one ties all of its unknowns
 * together, and an unknown without one belongs to all of its rows.
 */
public final class Blocks {
    /** Each sweep evens the units out over one more row. They are needed only to a digit or two. */
    private static final int SWEEPS = 8;

    public final Csr matrix;
    public final int count;
    public final int[] ofUnknown;
    public final int[] ofRow;
    public final double[] units;

    /** Each |Mᵢᵢ|. */
    public final double[] diagonal;

    public final boolean hasEmptyDiagonal;

    /** Row b lists the rows of block b, if there are several blocks. */
    public final Csr rows;

    public Blocks(Csr m, Workers workers) {
        matrix = m;
        int n = m.rows;
        TiedGroups groups = new TiedGroups(m, workers);
        diagonal = groups.diagonal;
        hasEmptyDiagonal =
                (groups.count > 1 || n == 1) && Arrays.stream(diagonal).anyMatch(entry -> entry == 0);
        units = groups.units;
        ofUnknown = groups.of;
        ofRow = groups.count == 1 ? ofUnknown : new int[n];
        count = groups.count == 1 ? 1 : join(groups);
        Triplets members = new Triplets(count == 1 ? 0 : n);
        for (int i = 0; i < n && count > 1; i++) {
            members.add(ofRow[i], i, 1);
        }
        rows = members.toCsr(count, count == 1 ? 0 : n);
    }

    /** Joins the groups, and the rows without a diagonal, as the nodes of a graph. Returns the count of blocks. */
    private int join(TiedGroups groups) {
        int nodes = groups.count;
        for (int i = 0; i < ofRow.length; i++) {
            ofRow[i] = diagonal[i] > 0 ? ofUnknown[i] : nodes++;
        }
        Triplets dependencies = new Triplets(nodes);
        Triplets gains = new Triplets(nodes);
        for (int i = 0; i < ofRow.length; i++) {
            link(i, groups, dependencies, gains);
        }
        int[] block = new int[nodes];
        int blocks = StrongComponents.number(dependencies.toCsr(nodes, nodes), block);
        double[] logUnits = balance(gains.toCsr(nodes, nodes), block);
        double widest = Math.sqrt(TINY);
        for (int i = 0; i < ofRow.length; i++) {
            units[i] = Vectors.clamp(units[i] * Math.exp(logUnits[ofUnknown[i]]), widest, 1 / widest);
            ofUnknown[i] = block[ofUnknown[i]];
            ofRow[i] = block[ofRow[i]];
        }
        return blocks;
    }

    private void link(int i, TiedGroups groups, Triplets dependencies, Triplets gains) {
        for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
            int j = matrix.index[k];
            double entry = Math.abs(matrix.value[k]);
            // A link both ways that has not made one group of them is too weak to make one block.
            if (entry == 0 || ofRow[i] == ofUnknown[j] || (diagonal[i] > 0 && groups.gain(j, i) > 0)) {
                continue;
            }
            dependencies.add(ofRow[i], ofUnknown[j], 1);
            if (diagonal[i] == 0 || diagonal[j] == 0) {
                dependencies.add(ofUnknown[j], ofRow[i], 1);
            }
            gains.add(ofRow[i], ofUnknown[j], entry * units[j] / (diagonal[i] > 0 ? diagonal[i] * units[i] : 1));
        }
    }

    /**
     * Returns the logarithms of factors that bring the gains within each block near 1, as in Curtis and Reid, On the
     * automatic scaling of matrices for Gaussian elimination, IMA J. Appl. Math. 10 (1972). The first sweep starts from
     * no given units, so the result follows any scaling exactly.
     */
    private static double[] balance(Csr gains, int[] block) {
        Arrays.setAll(gains.value, k -> Math.log(Vectors.clamp(gains.value[k], TINY, 1 / TINY)));
        Csr back = gains.transpose();
        Arrays.setAll(back.value, k -> -back.value[k]);
        List<Csr> links = List.of(gains, back);
        double[] logs = Vectors.filled(block.length, Double.NaN);
        int[] order = breadthFirst(links, block);
        for (int visit = 0; visit < SWEEPS * (long) order.length; visit++) {
            int node = order[visit % order.length];
            double sum = 0;
            int known = 0;
            for (Csr link : links) {
                for (int k = link.start[node]; k < link.start[node + 1]; k++) {
                    if (block[link.index[k]] == block[node] && !Double.isNaN(logs[link.index[k]])) {
                        sum += logs[link.index[k]] + link.value[k];
                        known++;
                    }
                }
            }
            logs[node] = sum / Math.max(known, 1);
        }
        return logs;
    }

    private static int[] breadthFirst(List<Csr> links, int[] block) {
        int[] order = new int[block.length];
        boolean[] isQueued = new boolean[block.length];
        for (int next = 0, size = 0, seed = 0; next < order.length; next++) {
            for (; next == size; seed++) {
                order[size] = seed;
                size += isQueued[seed] ? 0 : 1;
                isQueued[seed] = true;
            }
            for (Csr link : links) {
                for (int k = link.start[order[next]]; k < link.start[order[next] + 1]; k++) {
                    if (!isQueued[link.index[k]] && block[link.index[k]] == block[order[next]]) {
                        isQueued[link.index[k]] = true;
                        order[size++] = link.index[k];
                    }
                }
            }
        }
        return order;
    }

    /** Returns Σ|Mᵢⱼxⱼ| over the unknowns of other blocks than the row's. */
    public double inflow(int row, double[] x) {
        double sum = 0;
        for (int k = matrix.start[row]; k < matrix.start[row + 1] && count > 1; k++) {
            sum += ofUnknown[matrix.index[k]] == ofRow[row] ? 0 : Math.abs(matrix.value[k] * x[matrix.index[k]]);
        }
        return sum;
    }
}
