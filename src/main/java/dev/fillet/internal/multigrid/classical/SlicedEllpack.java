package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;

/**
 * A matrix in slices of rows, each stored column by column and padded with zeros to its longest row (sliced ELLPACK).
 * A vector then takes one entry of every row, and no branch depends on a row's length.
 */
final class SlicedEllpack {
    /** The rows of a slice: the floats of the widest vector. */
    static final int HEIGHT = 16;

    /** Entry k of row i lies at {@code start[i / HEIGHT] + k * HEIGHT + i % HEIGHT}. */
    final int[] start;

    final int[] index;
    final float[] value;

    /** Makes room for the rows of a matrix, less the diagonal if that is kept apart. */
    SlicedEllpack(Csr matrix, boolean withoutDiagonal) {
        start = new int[(matrix.rows + HEIGHT - 1) / HEIGHT + 1];
        for (int slice = 0; slice + 1 < start.length; slice++) {
            int longest = 0;
            for (int i = slice * HEIGHT, end = Math.min(matrix.rows, i + HEIGHT); i < end; i++) {
                longest = Math.max(longest, matrix.start[i + 1] - matrix.start[i] - (withoutDiagonal ? 1 : 0));
            }
            long end = start[slice] + (long) HEIGHT * longest;
            if (end > Triplets.MAX_ENTRIES) {
                throw new OutOfMemoryError("a multigrid level needs more entries than a Java array can hold");
            }
            start[slice + 1] = (int) end;
        }
        index = new int[start[start.length - 1]];
        value = new float[index.length];
    }
}
