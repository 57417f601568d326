package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.RowChunks;

/** The coarse unknowns of one level, and the interpolation P from them. */
public interface CoarseSpace {
    int size();

    /** Returns the fine row whose bounds each coarse unknown takes. */
    int[] coarsePoints();

    /** Returns a writer of the rows of P, for one thread. */
    RowChunks.RowWriter interpolation();
}
