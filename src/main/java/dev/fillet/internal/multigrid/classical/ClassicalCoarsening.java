package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.multigrid.Coarsening;
import dev.fillet.internal.multigrid.Hierarchy;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.multigrid.ScalarTransfer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Coarse versions of any sparse matrix, built from its entries alone. See J. W. Ruge and K. Stüben, Algebraic multigrid,
 * in S. F. McCormick (ed.), Multigrid Methods, SIAM (1987), 73–130.
 */
public final class ClassicalCoarsening implements Coarsening<SlicedTransfer> {
    /** A level that keeps more than this share of its points ends the hierarchy. */
    private static final double SLOWEST_COARSENING = 0.85;

    /** Recomputing coarse rows costs more here than on a grid, so more sweeps pay that spare a step. */
    private static final int SWEEP_PAIRS = 3;

    /** Takes the rows of the given matrix to those of level 0. */
    final Renumbering renumbering;

    final List<SlicedLevel> levels = new ArrayList<>();
    final List<Coarsened> spaces;
    private final boolean choosesPoints;
    private final RowChunks builder;
    private final Workers workers;

    /**
     * The matrix needs a symmetric pattern and a positive diagonal.
     *
     * @param earlier that of a matrix with this pattern and nearly these values, whose P serve again
     */
    public ClassicalCoarsening(Csr given, boolean symmetric, @Nullable ClassicalCoarsening earlier, Workers workers) {
        this.workers = workers;
        choosesPoints = earlier == null;
        renumbering = earlier == null ? Renumbering.of(given, true) : earlier.renumbering;
        spaces = earlier == null ? new ArrayList<>() : earlier.spaces;
        Csr finest = renumbering.apply(given, workers);
        builder = new RowChunks(finest, workers);
        levels.add(new SlicedLevel(finest, true, symmetric, workers.usesNativeKernels(given.rows), workers));
    }

    public Multigrid multigrid(Runnable checkpoint) {
        SlicedLevel finest = levels.get(0);
        Hierarchy<ScalarTransfer> hierarchy = new Hierarchy<>(finest, this, checkpoint);
        builder.release();
        return new Multigrid(
                renumbering, finest.exactRows(), 1, finest.scales, finest, hierarchy, SWEEP_PAIRS, workers);
    }

    @Override
    public @Nullable SlicedTransfer next() {
        int depth = levels.size() - 1;
        SlicedLevel fine = levels.get(depth);
        Coarsened space = depth < spaces.size() ? spaces.get(depth) : chooseSpace(fine);
        boolean inC = workers.usesNativeKernels(levels.get(0).size);
        Csr product = space == null ? null : space.product(fine.matrix, builder, inC);
        if (space == null
                || product == null
                || product.entries()
                        > Hierarchy.MOST_FILL
                                * Math.min(fine.entries(), levels.get(0).entries())) {
            return null;
        } else if (choosesPoints) {
            spaces.add(space);
        }

        SlicedLevel coarse = new SlicedLevel(product, false, fine.symmetric, inC, workers);
        levels.add(coarse);
        return new SlicedTransfer(fine, space, coarse, inC, workers);
    }

    private @Nullable Coarsened chooseSpace(SlicedLevel fine) {
        if (!choosesPoints) {
            return null;
        }

        // Drift needs a coarse point next to every other point.
        Strength strength = new Strength(fine.matrix, fine.symmetric, workers);
        CoarseSpace space = fine.symmetric
                ? new AggressiveCoarsening(fine.matrix, strength)
                : new RugeStueben(fine.matrix, strength);
        int count = space.coarsePoints().length;

        return count > 0 && count <= SLOWEST_COARSENING * fine.size ? new Coarsened(fine.matrix, space, builder) : null;
    }
}
