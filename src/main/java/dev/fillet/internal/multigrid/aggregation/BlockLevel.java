package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.multigrid.Level;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One symmetric matrix L + D + Lᵀ of a hierarchy, in square blocks. L holds the neighbours that are swept before a
 * node. Keeping half of the matrix halves what a sweep must fetch from memory, which pays for double precision.
 * The smoother is symmetric block SOR.
 */
final class BlockLevel implements Level {
    /** A level of at most this many unknowns is factored, which every change of the active set repeats. */
    static final int DENSE_SIZE = 130;

    /** Aggregates are three nodes wide, so the sweeps must reach further than plain Gauss–Seidel does. */
    private static final double RELAXATION = 1.2;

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

    /** The right side of Ax = b. The finest level borrows it. */
    double[] b = new double[0];

    final double[] x;

    /** Holds b − Ax after presmoothing, must be 0 before postsmoothing, and holds Lᵀx after it. */
    final double[] scratch;

    /** A second visit solves for a correction, while the first one's x waits here. */
    private double @Nullable [] firstVisit;

    /** Those of the coarsest level. */
    private double[] factors = new double[0];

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
        x = new double[size()];
        scratch = new double[size()];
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
        RowChunks.share(nodes, workers, (from, to) -> {
            double[] block = new double[area()];
            for (int node = from; node < to; node++) {
                if (changed[node]) {
                    invert(node, block);
                }
            }
        });
    }

    private void invert(int node, double[] block) {
        int at = node * area();
        System.arraycopy(diagonal, at, block, 0, area());
        for (int c = 0; c < blockSize; c++) {
            if (fixed[node * blockSize + c]) {
                block[c * blockSize + c] = 0;
            }
        }
        Semidefinite.factor(block, blockSize, terms, node * blockSize);
        Arrays.fill(inverse, at, at + area(), 0);
        for (int c = 0; c < blockSize; c++) {
            inverse[at + c * blockSize + c] = 1;
            Semidefinite.solve(block, blockSize, inverse, at + c * blockSize);
        }
    }

    @Override
    public long entries() {
        return 2L * blocks.length + diagonal.length;
    }

    @Override
    public void presmooth(boolean fromZero) {
        if (!fromZero) {
            completeProduct(x, scratch);
            Vectors.addScaled(b, -1, scratch, b);
            firstVisit = workers.borrow(x.length);
            Vectors.copy(x, firstVisit);
        }
        int[] start = order.start;
        workers.each(
                order.count, part -> kernels.forward(this, RELAXATION, b, x, scratch, start[part], start[part + 1]));
        kernels.forward(this, RELAXATION, b, x, scratch, start[order.count], nodes);
    }

    @Override
    public void postsmooth() {
        int[] start = order.start;
        kernels.backward(this, RELAXATION, b, x, scratch, start[order.count], nodes);
        workers.each(
                order.count, part -> kernels.backward(this, RELAXATION, b, x, scratch, start[part], start[part + 1]));
        if (firstVisit != null) {
            Vectors.addScaled(firstVisit, 1, x, x);
            workers.giveBack(firstVisit);
            firstVisit = null;
        }
    }

    /** Prepares the coarsest level for {@link #solve}. */
    void factor() {
        factors = factor(IntStream.range(0, nodes).toArray());
    }

    /** Returns the {@link Semidefinite} factors of the free rows and columns of some nodes, which are in order. */
    double[] factor(int[] some) {
        int n = some.length * blockSize;
        double[] dense = new double[n * n];
        double[] ownTerms = new double[n];
        for (int row = 0; row < n; row++) {
            int node = some[row / blockSize];
            int slot = node * blockSize + row % blockSize;
            System.arraycopy(diagonal, slot * blockSize, dense, row * n + row - row % blockSize, blockSize);
            dense[row * n + row] *= fixed[slot] ? 0 : 1;
            ownTerms[row] = terms[slot];
            for (int k = earlier.start[node]; k < earlier.start[node + 1]; k++) {
                int first = Arrays.binarySearch(some, earlier.index[k]) * blockSize;
                for (int column = first; first >= 0 && column < first + blockSize; column++) {
                    dense[Math.max(row, column) * n + Math.min(row, column)] =
                            blocks[k * area() + row % blockSize * blockSize + column - first];
                }
            }
        }
        Semidefinite.factor(dense, n, ownTerms, 0);
        return dense;
    }

    /** It is exact, so a second visit has nothing to add. */
    @Override
    public void solve(boolean fromZero) {
        if (fromZero) {
            Vectors.copy(b, x);
            Semidefinite.solve(factors, x.length, x, 0);
            Arrays.fill(scratch, 0);
            kernels.scatter(earlier, blocks, x, scratch, 0, nodes);
        }
    }

    /** Tells whether the smoother or the factors have found a rigid motion without stiffness. */
    boolean isSingular() {
        int n = size();
        return IntStream.range(0, n)
                .anyMatch(i -> terms[i] > 0
                        && (inverse[i * blockSize + i % blockSize] == 0
                                || (factors.length > 0 && factors[i * n + i] == 0)));
    }

    /** Sets y = Av. */
    void multiply(double[] v, double[] y) {
        Arrays.fill(y, 0);
        kernels.scatter(earlier, blocks, v, y, 0, nodes);
        completeProduct(v, y);
    }

    /** Turns Lᵀv into Av, in the fixed rows too. */
    void completeProduct(double[] v, double[] upper) {
        inSubdomains((from, to) -> {
            kernels.gather(earlier, blocks, v, upper, from, to);
            kernels.addDiagonal(diagonal, v, upper, from, to);
        });
    }

    /** Runs a loop over the nodes, cut as the sweeps are, so that each core keeps its part in its cache. */
    void inSubdomains(Workers.Loop body) {
        int parts = order.count;
        workers.each(parts, part -> body.run(RowChunks.cut(nodes, part, parts), RowChunks.cut(nodes, part + 1, parts)));
    }
}
