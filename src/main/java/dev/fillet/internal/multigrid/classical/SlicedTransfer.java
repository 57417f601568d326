package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.multigrid.ScalarLevel;
import dev.fillet.internal.multigrid.ScalarTransfer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A transfer by any sparse P. When rows are switched, only the coarse rows that they touch are recomputed. */
final class SlicedTransfer extends ScalarTransfer {

    private final SlicedLevel fine;
    private final SlicedLevel coarse;
    private final Coarsened space;
    private final SlicedEllpack prolongation;

    /** Pᵀ, between the scales of the two levels' rows. */
    private final SlicedEllpack restriction;

    /** The fine rows that were off at the last refresh. */
    private final boolean[] off;

    private final int[] touched;
    private final SliceKernels kernels;
    private final Workers workers;
    private float @Nullable [] mask;

    SlicedTransfer(SlicedLevel fine, Coarsened space, SlicedLevel coarse, boolean inC, Workers workers) {
        this.fine = fine;
        this.coarse = coarse;
        this.space = space;
        this.workers = workers;
        kernels = SliceKernels.of(inC);
        prolongation = slice(space.prolongation, fine, null, null);
        restriction = slice(space.restriction, coarse, coarse.scales, fine.scales);
        off = new boolean[fine.size];
        touched = new int[coarse.size];
    }

    private SlicedEllpack slice(
            Csr matrix, ScalarLevel rows, double @Nullable [] rowScales, double @Nullable [] columnScales) {
        SlicedEllpack slices = new SlicedEllpack(matrix, false);
        rows.eachRow((from, to) -> kernels.fill(
                matrix.start,
                matrix.index,
                matrix.value,
                rowScales,
                columnScales,
                slices.start,
                slices.index,
                slices.value,
                from,
                to));
        return slices;
    }

    @Override
    protected ScalarLevel fine() {
        return fine;
    }

    @Override
    public ScalarLevel coarse() {
        return coarse;
    }

    @Override
    public void restrict(float[] x, float[] into) {
        coarse.eachRow((from, to) -> kernels.multiply(
                restriction.start, restriction.index, restriction.value, fine.size, x, null, false, into, from, to));
    }

    @Override
    public void prolong(float[] x, boolean add, float[] into) {
        fine.eachRow((from, to) -> kernels.multiply(
                prolongation.start, prolongation.index, prolongation.value, coarse.size, x, mask, add, into, from, to));
    }

    @Override
    public float[] inject(float[] x) {
        float[] into = new float[coarse.size];
        for (int c = 0; c < into.length; c++) {
            into[c] = x[space.points[c]];
        }
        return into;
    }

    @Override
    public void refresh() {
        coarse.switchAllOn();
        mask = fine.inverse();
        markSwitchedRows(fine.inverse());
        int count = listTouchedRows();
        if (count == 0) {
            return;
        }
        int parts = RowChunks.parts(count, workers);
        workers.each(
                parts,
                part -> space.products[part].refill(
                        off,
                        touched,
                        coarse.matrix,
                        RowChunks.cut(count, part, parts),
                        RowChunks.cut(count, part + 1, parts)));
        coarse.load(coarse.changed);
    }

    /** Marks each such row and, since the pattern is symmetric, the rows that have an entry in its column. */
    private void markSwitchedRows(float[] inverse) {
        Csr matrix = fine.matrix;
        for (int i = 0; i < off.length; i++) {
            if (off[i] != (inverse[i] == 0)) {
                off[i] = !off[i];
                for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
                    fine.changed[matrix.index[k]] = true;
                }
            }
        }
    }

    private int listTouchedRows() {
        Csr p = space.prolongation;
        Arrays.fill(coarse.changed, false);
        for (int i = 0; i < p.rows; i++) {
            if (fine.changed[i]) {
                fine.changed[i] = false;
                for (int k = p.start[i]; k < p.start[i + 1]; k++) {
                    coarse.changed[p.index[k]] = true;
                }
            }
        }
        int count = 0;
        for (int row = 0; row < touched.length; row++) {
            if (coarse.changed[row]) {
                touched[count++] = row;
            }
        }
        return count;
    }
}
