package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.RowChunks;

/** The coarse points of one level, and the interpolation P from them. */
interface CoarseSpace {
    /** Returns the fine row of each coarse point. */
    int[] coarsePoints();

    /** Returns a writer of the rows of P, for one thread. */
    RowChunks.SingleRowWriter interpolation();
}
