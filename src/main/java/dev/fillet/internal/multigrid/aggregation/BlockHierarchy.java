package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.structure.Nodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A preconditioner for the free rows of a symmetric system, by smoothed aggregation. One set-up serves every active
 * set: when rows are fixed or freed, only the coarse rows near them are computed again. Vectors are indexed by slots.
 */
public final class BlockHierarchy {
    /** A level of at most this many unknowns is factored, which every change of the active set repeats. */
    private static final int DENSE_SIZE = 130;

    /** Aggregates are three nodes wide, so the sweeps must reach further than plain Gauss–Seidel does. */
    private static final double RELAXATION = 1.2;

    /** A level with this many times fewer blocks than the one above is visited twice. */
    private static final double FAST_COARSENING = 4;

    /** A level with this many times the blocks of the one above shows a graph without small separators. */
    private static final double MOST_FILL = 2;

    /** Each row's slot, or −1 for a multiplier. */
    public final int[] slot;

    private final List<BlockLevel> levels = new ArrayList<>();
    private final List<Descent> descents = new ArrayList<>();
    private double[] coarsestFactors = new double[0];
    private boolean stale = true;

    /** The way from a level to the next, and the vectors of that one. */
    private static final class Descent {
        final Prolongation prolongation;
        final BlockGalerkin galerkin;
        final double[] correction;
        final double[] second;
        final double[] image;

        Descent(BlockLevel fine, Prolongation prolongation, BlockLevel coarse) {
            this.prolongation = prolongation;
            galerkin = new BlockGalerkin(fine, prolongation, coarse);
            correction = new double[coarse.size()];
            second = new double[coarse.size()];
            image = new double[coarse.size()];
        }
    }

    /** The matrix is symmetric up to rounding. */
    public BlockHierarchy(Csr a, Nodes nodes, Workers workers, Runnable checkpoint) {
        FinestLevel finest = new FinestLevel(a, nodes, workers);
        slot = finest.nodes.slot;
        BlockLevel level = finest.level;
        level.invertChanged();
        levels.add(level);
        Adjacency graph = finest.graph;
        double[] points = finest.nodes.points;
        boolean[] inert = finest.inert;
        while (level.size() > DENSE_SIZE) {
            checkpoint.run();
            int stride = points == null || levels.size() == 1 ? 1 : 2;
            RigidModes modes = new RigidModes(level, new Aggregates(level, stride, inert), stride, points, workers);
            modes.leaveOut(inert);
            Prolongation p = new Prolongation(level, graph, modes);
            checkpoint.run();
            Adjacency next = p.transpose.pattern.times(graph.times(p.pattern, workers), workers);
            if (next.entries() > MOST_FILL * graph.entries()) {
                // With nothing to aggregate, the next level is empty, and this one is only swept.
                Arrays.fill(inert, true);
                continue;
            }
            graph = next;
            BlockLevel coarse = new BlockLevel(graph, level.blockSize, level.kernels, workers);
            Vectors.copy(modes.coarseTerms(level.terms), coarse.terms);
            Descent descent = new Descent(level, p, coarse);
            descent.galerkin.refresh();
            descents.add(descent);
            levels.add(coarse);
            level = coarse;
            points = modes.centres;
            inert = new boolean[coarse.size()];
        }
    }

    /** Returns the number of slots. */
    public int size() {
        return levels.get(0).size();
    }

    /** Cuts an unknown out of the system, or puts it back. */
    public void setFixed(int at, boolean fixed) {
        BlockLevel finest = levels.get(0);
        if (finest.fixed[at] != fixed) {
            finest.fixed[at] = fixed;
            finest.changed[at / finest.blockSize] = true;
            stale = true;
            if (!descents.isEmpty()) {
                descents.get(0).prolongation.truncate(at / finest.blockSize);
            }
        }
    }

    /** Adds a multiple of bbᵀ to the matrix, where b is a multiplier row of the matrix that it was built from. */
    public void addSpring(Csr a, int row, double stiffness) {
        for (int k = a.start[row]; k < a.start[row + 1]; k++) {
            for (int l = a.start[row]; l < a.start[row + 1]; l++) {
                if (slot[a.index[k]] >= 0 && slot[a.index[l]] >= 0) {
                    levels.get(0).add(slot[a.index[k]], slot[a.index[l]], stiffness * a.value[k] * a.value[l]);
                }
            }
        }
        stale = true;
    }

    private void refresh() {
        if (!stale) {
            return;
        }
        levels.get(0).invertChanged();
        descents.forEach(descent -> descent.galerkin.refresh());
        BlockLevel coarsest = levels.get(descents.size());
        int n = coarsest.size();
        coarsestFactors = coarsest.toDense();
        for (int i = 0; i < n; i++) {
            coarsestFactors[i * n + i] *= coarsest.fixed[i] ? 0 : 1;
        }
        Semidefinite.factor(coarsestFactors, n, coarsest.terms, 0);
        stale = false;
    }

    /** Tells whether some body can move without strain, as nothing holds it yet. */
    public boolean floats() {
        refresh();
        for (BlockLevel level : levels.subList(1, levels.size())) {
            for (int i = 0; i < level.size(); i++) {
                if (level.terms[i] > 0 && level.inverse[i * level.blockSize + i % level.blockSize] == 0) {
                    return true;
                }
            }
        }
        BlockLevel coarsest = levels.get(descents.size());
        for (int i = 0; i < coarsest.size(); i++) {
            if (coarsest.terms[i] > 0 && coarsestFactors[i * coarsest.size() + i] == 0) {
                return true;
            }
        }
        return false;
    }

    /** Sets x to one cycle's approximation of A⁻¹b on the free rows and to 0 elsewhere, and image to Ax on all rows. */
    public void cycle(double[] b, double[] x, double[] image) {
        refresh();
        smoothAndCorrect(0, b, x, image);
        levels.get(0).completeProduct(x, image);
    }

    /** Leaves Lᵀx in {@code scratch}. */
    private void smoothAndCorrect(int index, double[] b, double[] x, double[] scratch) {
        BlockLevel level = levels.get(index);
        if (index == descents.size()) {
            Vectors.copy(b, x);
            Semidefinite.solve(coarsestFactors, x.length, x, 0);
            Arrays.fill(scratch, 0);
            level.kernels.scatter(level.earlier, level.blocks, x, scratch, 0, level.nodes);
            return;
        }
        Descent descent = descents.get(index);
        BlockLevel coarse = levels.get(index + 1);
        level.sweepForward(RELAXATION, b, x, scratch);
        double[] coarseB = descent.prolongation.restrictAndClear(scratch);
        smoothAndCorrect(index + 1, coarseB, descent.correction, descent.image);
        if (index + 1 < descents.size() && FAST_COARSENING * coarse.blocks.length <= level.blocks.length) {
            coarse.completeProduct(descent.correction, descent.image);
            Vectors.addScaled(coarseB, -1, descent.image, coarseB);
            smoothAndCorrect(index + 1, coarseB, descent.second, descent.image);
            Vectors.addScaled(descent.correction, 1, descent.second, descent.correction);
        }
        descent.prolongation.prolong(descent.correction, x);
        level.sweepBackward(RELAXATION, b, x, scratch);
    }
}
