package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Workers;

/**
 * The problem for a correction u on one coarse level: w = Au + q, within the room that the finer iterate leaves to its
 * bounds. Solving these from the coarsest up, which is nested iteration, places the free boundary. See A. Brandt and C. W.
 * Cryer, Multigrid algorithms for the solution of linear complementarity problems arising from free boundary problems,
 * SIAM J. Sci. Stat. Comput. 4 (1983), 655–684.
 */
final class CoarseProblem {

    /** The weight of a projected Jacobi step: 4/5 over the diagonal, which smooths five points best. */
    static final float PROJECTED_STEP = 1.6f;

    private final Multigrid multigrid;
    private final Hierarchy<ScalarTransfer> hierarchy;
    private final int index;
    private final ScalarLevel level;
    private final float[] q;
    private final float[] lower;
    private final float[] upper;
    private final float[] u;
    private final ElementKernels kernels;
    private final Workers workers;

    /** The finer level's w, and its room below and above, are in its b, x and scratch. */
    private CoarseProblem(Multigrid multigrid, int finer) {
        this.multigrid = multigrid;
        hierarchy = multigrid.hierarchy;
        workers = multigrid.workers;
        ScalarTransfer transfer = hierarchy.transfers.get(finer);
        index = finer + 1;
        level = transfer.coarse();
        kernels = level.elements;
        q = new float[level.size];
        transfer.restrict(transfer.fine().b, q);
        lower = transfer.inject(transfer.fine().x);
        upper = transfer.inject(transfer.fine().scratch);
        u = new float[level.size];
    }

    /** Returns the correction on the level below this one, whose b, x and scratch hold w and the room below and above. */
    static float[] correctionBelow(Multigrid multigrid, int finer) {
        return new CoarseProblem(multigrid, finer).solve();
    }

    private float[] solve() {
        sweep();
        if (index < hierarchy.transfers.size()) {
            level.applyToAll(u, q, null, 0, null, null, level.b);
            workers.loop(level.size, (from, to) -> {
                kernels.addElements(lower, -1, u, level.x, from, to);
                kernels.addElements(upper, -1, u, level.scratch, from, to);
            });
            hierarchy.transfers.get(index).prolong(correctionBelow(multigrid, index), true, u);
        }
        sweep();
        newtonStep();
        sweep();
        return u;
    }

    private void newtonStep() {
        level.applyToAll(u, q, null, 0, null, null, level.b);
        float[] free = level.becomeTop();
        workers.loop(
                level.size,
                (from, to) -> kernels.switchRows(u, lower, upper, level.wholeInverse, free, level.b, from, to));
        hierarchy.refreshBelow(index);
        hierarchy.cycle(index);
        workers.loop(level.size, (from, to) -> kernels.addElements(u, 1, level.x, u, from, to));
    }

    private void sweep() {
        for (int pair = 0; pair < multigrid.sweepPairs; pair++) {
            level.applyToAll(u, q, level.wholeInverse, PROJECTED_STEP, lower, upper, level.scratch);
            level.applyToAll(level.scratch, q, level.wholeInverse, PROJECTED_STEP, lower, upper, u);
        }
    }
}
