package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.multigrid.Cycle;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.multigrid.Smoother;
import dev.fillet.internal.multigrid.Transfer;
import java.util.ArrayList;
import java.util.List;

/** Coarse versions of any sparse matrix, built from its entries alone. */
public final class ClassicalHierarchy {
    /** A level that keeps more than this share of its points ends the hierarchy. */
    private static final double SLOWEST_COARSENING = 0.85;

    /** So does a level with this many times the first one's entries, as on graphs without small separators. */
    private static final double MOST_FILL = 3;

    /** From the third level on, meshes get sparser. Such growth shows a graph on which the smoother alone works. */
    private static final double LATE_GROWTH = 1.4;

    /** Recomputing coarse rows costs more here than on a grid, so more sweeps pay that spare a step. */
    private static final int SWEEP_PAIRS = 3;

    /** Takes the rows of the given matrix to those of level 0. */
    final Renumbering renumbering;

    /** The whole matrix of each level, whose rows need not be sorted. */
    final List<Csr> matrices = new ArrayList<>();

    final List<Coarsened> spaces = new ArrayList<>();
    private final Workers workers;

    /** The matrix needs a symmetric pattern and a positive diagonal. */
    public ClassicalHierarchy(Csr given, Coarsening coarsening, Workers workers, Runnable checkpoint) {
        this.workers = workers;
        renumbering = Renumbering.of(given);
        Csr finest = renumbering.apply(given, workers);
        RowChunks builder = new RowChunks(finest, workers);
        for (Csr fine = finest; fine.entries() <= MOST_FILL * finest.entries(); ) {
            checkpoint.run();
            matrices.add(fine);
            if (spaces.size() >= 2
                    && fine.entries()
                            > LATE_GROWTH * matrices.get(spaces.size() - 1).entries()) {
                return;
            }
            CoarseSpace space = coarsening.coarsen(fine, workers);
            if (space.size() == 0 || space.size() > SLOWEST_COARSENING * fine.rows) {
                return;
            }
            Coarsened coarsened = new Coarsened(fine, space, builder);
            spaces.add(coarsened);
            fine = coarsened.product(fine, builder);
        }
        spaces.remove(spaces.size() - 1);
    }

    /** Takes new values in the same pattern, and keeps the coarse points and the interpolation. */
    public void updateValues(Csr given) {
        matrices.set(0, renumbering.apply(given, workers));
        RowChunks builder = new RowChunks(matrices.get(0), workers);
        for (int l = 0; l < spaces.size(); l++) {
            matrices.set(l + 1, spaces.get(l).product(matrices.get(l), builder));
        }
    }

    /** Stores the levels for cycles; {@code symmetric} tells of the values. */
    public Multigrid multigrid(Smoother smoother, boolean symmetric) {
        boolean inC = workers.usesNativeKernels(matrices.get(0).rows);
        SlicedLevel finest = new SlicedLevel(matrices.get(0), true, inC, workers);
        List<Transfer> transfers = new ArrayList<>();
        SlicedLevel fine = finest;
        for (int l = 0; l < spaces.size(); l++) {
            SlicedLevel coarse = new SlicedLevel(matrices.get(l + 1), false, inC, workers);
            transfers.add(new SlicedTransfer(fine, spaces.get(l), coarse, inC, workers));
            fine = coarse;
        }
        return new Multigrid(
                renumbering,
                finest.exactRows(),
                1,
                finest.scales,
                new Cycle(finest, transfers, smoother, SWEEP_PAIRS),
                symmetric,
                workers);
    }
}
