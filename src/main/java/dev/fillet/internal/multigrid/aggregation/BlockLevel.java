package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;

/**
 * One symmetric matrix L + D + Lᵀ of a hierarchy, in square blocks. L holds the neighbours that are swept before a
 * node. Keeping half of the matrix halves what a sweep must fetch from memory, which pays for double precision.
 */
final class BlockLevel {
    final int blockSize;
    final int nodes;
    final BlockKernels kernels;
    final Workers workers;
    final Subdomains order;
    final Adjacency earlier;
    final Adjacency.Mirror later;

    /** The pattern of D. */
    final Adjacency itself;

    final double[] blocks;
    final double[] diagonal;

    /** The inverse of each diagonal block's free part, and 0 in the rest. */
    final double[] inverse;

    /** For each unknown, the size of the terms that its diagonal entry is the sum of. */
    final double[] terms;

    final boolean[] fixed;

    /** Nodes whose part in the next level's matrix has changed. */
    final boolean[] changed;

    /** The caller fills in the values, and then inverts the diagonal. */
    BlockLevel(Adjacency graph, int blockSize, BlockKernels kernels, Workers workers) {
        this.blockSize = blockSize;
        this.workers = workers;
        nodes = graph.rows;
        this.kernels = kernels;
        order = new Subdomains(graph);
        int[] place = order.place;
        earlier = Adjacency.build(nodes, nodes, workers, (i, out) -> {
            for (int k = graph.start[i]; k < graph.start[i + 1]; k++) {
                if (place[graph.index[k]] < place[i]) {
                    out.add(graph.index[k]);
                }
            }
        });
        later = earlier.mirror();
        itself = Adjacency.build(nodes, nodes, workers, (i, out) -> out.add(i));
        blocks = new double[Math.multiplyExact(earlier.entries(), area())];
        diagonal = new double[nodes * area()];
        inverse = new double[diagonal.length];
        terms = new double[size()];
        fixed = new boolean[size()];
        changed = new boolean[nodes];
        Arrays.fill(changed, true);
    }

    int size() {
        return nodes * blockSize;
    }

    int area() {
        return blockSize * blockSize;
    }

    /** Adds to the entry of two slots; the caller adds to its mirror image too. */
    void add(int slot, int other, double value) {
        int i = slot / blockSize;
        int j = other / blockSize;
        int within = slot % blockSize * blockSize + other % blockSize;
        changed[i] = true;
        if (i == j) {
            diagonal[i * area() + within] += value;
        }
        for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
            if (earlier.index[k] == j) {
                blocks[k * area() + within] += value;
            }
        }
    }

    void invertChanged() {
        Adjacency.share(nodes, workers, (from, to) -> {
            double[] factors = new double[area()];
            for (int node = from; node < to; node++) {
                if (changed[node]) {
                    invert(node, factors);
                }
            }
        });
    }

    private void invert(int node, double[] factors) {
        int at = node * area();
        System.arraycopy(diagonal, at, factors, 0, area());
        for (int c = 0; c < blockSize; c++) {
            if (fixed[node * blockSize + c]) {
                factors[c * blockSize + c] = 0;
            }
        }
        Semidefinite.factor(factors, blockSize, terms, node * blockSize);
        Arrays.fill(inverse, at, at + area(), 0);
        for (int c = 0; c < blockSize; c++) {
            inverse[at + c * blockSize + c] = 1;
            Semidefinite.solve(factors, blockSize, inverse, at + c * blockSize);
        }
    }

    /** Sweeps forward from x = 0, and sets r = b − Ax in the free rows. */
    void sweepForward(double omega, double[] b, double[] x, double[] r) {
        int[] start = order.start;
        workers.each(order.count, slab -> kernels.forward(this, omega, b, x, r, start[slab], start[slab + 1]));
        kernels.forward(this, omega, b, x, r, start[order.count], nodes);
    }

    /** Sweeps backward, and adds Lᵀx to {@code upper}, which must be 0. */
    void sweepBackward(double omega, double[] b, double[] x, double[] upper) {
        int[] start = order.start;
        kernels.backward(this, omega, b, x, upper, start[order.count], nodes);
        workers.each(order.count, slab -> kernels.backward(this, omega, b, x, upper, start[slab], start[slab + 1]));
    }

    /** Turns the Lᵀx that a backward sweep left into Ax, in the fixed rows too. */
    void completeProduct(double[] x, double[] upper) {
        inSlabs((from, to) -> {
            kernels.gather(earlier, blocks, x, upper, from, to);
            kernels.addDiagonal(diagonal, x, upper, from, to);
        });
    }

    /** Runs a loop over the nodes, cut as the sweeps are, so that each core keeps its part in its cache. */
    void inSlabs(Workers.Loop body) {
        int slabs = order.count;
        workers.each(slabs, slab -> body.run(Adjacency.cut(nodes, slab, slabs), Adjacency.cut(nodes, slab + 1, slabs)));
    }

    /** Returns the lower triangle of the matrix, dense and by rows. */
    double[] toDense() {
        int n = size();
        double[] dense = new double[n * n];
        for (int i = 0; i < nodes; i++) {
            for (int e = 0; e < area(); e++) {
                int row = i * blockSize + e / blockSize;
                dense[row * n + i * blockSize + e % blockSize] = diagonal[i * area() + e];
                for (int k = earlier.start[i]; k < earlier.start[i + 1]; k++) {
                    int column = earlier.index[k] * blockSize + e % blockSize;
                    dense[Math.max(row, column) * n + Math.min(row, column)] = blocks[k * area() + e];
                }
            }
        }
        return dense;
    }
}
