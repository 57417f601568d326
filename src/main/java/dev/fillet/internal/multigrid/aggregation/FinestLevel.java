package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.structure.Nodes;
import java.util.Arrays;

/** Turns the rows of a matrix into the blocks of its nodes. */
final class FinestLevel {
    /** A row whose couplings are below this share of its diagonal is a support, which coarse levels must not move. */
    private static final double SUPPORT = 1e-3;

    /** The nodes in the level's numbers. */
    final Nodes nodes;

    /** Nodes that share a multiplier row are neighbours too, with a block of zeros. */
    final Adjacency graph;

    final BlockLevel level;

    /** The slots that have no row, or a support's. */
    final boolean[] inert;

    /** One over the 1-norm of the row of each slot, or 0 if it has none. */
    final double[] inverseNorms;

    /** The nodes at which a shift of every node along one axis makes a force along another. */
    final boolean[] strained;

    private final Csr a;
    private final int[] rows;

    FinestLevel(Csr a, Nodes given, Workers workers) {
        this.a = a;
        Adjacency asGiven = graph(a, given, workers);
        double[] oldNumber = new double[given.count];
        Arrays.setAll(oldNumber, node -> node);
        double[] order = Renumbering.of(
                        new Csr(given.count, given.count, asGiven.start, asGiven.index, new double[0]), false)
                .apply(oldNumber);
        int[] newNumber = new int[given.count];
        for (int node = 0; node < given.count; node++) {
            newNumber[(int) order[node]] = node;
        }
        boolean kept = Arrays.equals(order, oldNumber);
        nodes = kept ? given : given.renumbered(newNumber);
        Adjacency renumbered = kept
                ? asGiven
                : Adjacency.build(given.count, given.count, workers, (node, out) -> {
                    for (int old = (int) order[node], k = asGiven.start[old]; k < asGiven.start[old + 1]; k++) {
                        out.add(newNumber[asGiven.index[k]]);
                    }
                });
        rows = nodes.rows();
        BlockKernels kernels = BlockKernels.of(nodes.blockSize, workers.usesNativeKernels(a.rows));
        level = new BlockLevel(renumbered, nodes.blockSize, kernels, workers);
        // Zeros that were dropped on one side alone leave the matrix's own graph unsymmetric.
        graph = Adjacency.build(nodes.count, nodes.count, workers, (node, out) -> {
            out.addRow(level.earlier, node);
            out.add(node);
            out.addRow(level.later.pattern, node);
        });
        inert = new boolean[level.size()];
        strained = new boolean[nodes.count];
        inverseNorms = new double[level.size()];
        int[] nodeOf = nodeOfRows(nodes);
        RowChunks.share(nodes.count, workers, (from, to) -> {
            int[] position = new int[nodes.count];
            Arrays.fill(position, -1);
            for (int node = from; node < to; node++) {
                load(node, nodeOf, position);
            }
        });
    }

    private static int[] nodeOfRows(Nodes nodes) {
        int[] nodeOf = new int[nodes.slot.length];
        Arrays.setAll(nodeOf, row -> Math.floorDiv(nodes.slot[row], nodes.blockSize));
        return nodeOf;
    }

    private static Adjacency graph(Csr a, Nodes nodes, Workers workers) {
        int[] rows = nodes.rows();
        int[] nodeOf = nodeOfRows(nodes);
        return Adjacency.build(nodes.count, nodes.count, workers, (node, out) -> {
            for (int slot = node * nodes.blockSize; slot < (node + 1) * nodes.blockSize; slot++) {
                if (rows[slot] >= 0) {
                    listNeighbours(a, rows[slot], nodeOf, out);
                }
            }
        });
    }

    private static void listNeighbours(Csr a, int row, int[] nodeOf, Adjacency.Collector out) {
        for (int k = a.start[row], end = a.start[row + 1]; k < end; k++) {
            int column = a.index[k];
            if (nodeOf[column] >= 0) {
                out.add(nodeOf[column]);
            } else if (nodeOf[row] >= 0 && column != row) {
                listNeighbours(a, column, nodeOf, out);
            }
        }
    }

    /** {@code position} holds, for each node, the last block of L that was in its column. */
    private void load(int node, int[] nodeOf, int[] position) {
        int size = level.blockSize;
        int first = level.earlier.start[node];
        for (int k = first; k < level.earlier.start[node + 1]; k++) {
            position[level.earlier.index[k]] = k;
        }
        for (int component = 0; component < size; component++) {
            int slot = node * size + component;
            int row = rows[slot];
            double norm = 0;
            double foreign = 0;
            for (int k = row < 0 ? 0 : a.start[row], end = row < 0 ? 0 : a.start[row + 1]; k < end; k++) {
                int other = nodeOf[a.index[k]];
                if (other >= 0) {
                    int within = (component - other) * size + nodes.slot[a.index[k]];
                    norm += Math.abs(a.value[k]);
                    foreign += (within - component * size - component) * a.value[k];
                    if (position[other] >= first) {
                        level.blocks[position[other] * size * size + within] = a.value[k];
                    } else if (other == node) {
                        level.diagonal[node * size * size + within] = a.value[k];
                    }
                }
            }
            double diagonal = level.diagonal[slot * size + component];
            inert[slot] = norm <= (1 + SUPPORT) * diagonal;
            level.terms[slot] = diagonal;
            strained[node] |= Math.abs(foreign) > SUPPORT * diagonal;
            inverseNorms[slot] = norm > 0 ? 1 / norm : 0;
        }
    }
}
