package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.ExactRows;
import dev.fillet.internal.multigrid.ScalarLevel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A level of any sparse matrix. Each row has a scale of its own, so single precision has room for all of them. */
final class SlicedLevel extends ScalarLevel {
    /** One over the 1-norm of each row of the whole matrix. */
    final double[] scales;

    /** The matrix in double precision; below the top of a cycle, the truncated product. Its rows need not be sorted. */
    final Csr matrix;

    /** The rows whose entries or whose part in the next level's matrix have changed since that was computed. */
    final boolean[] changed;

    final SlicedEllpack slices;
    private final float[] sums;
    private final double @Nullable [] exact;
    private final double @Nullable [] exactSums;
    private final SliceKernels kernels;

    /** The finest level is never truncated, and keeps its entries in double precision too. */
    SlicedLevel(Csr whole, boolean isFinest, boolean symmetric, boolean inC, Workers workers) {
        super(whole.rows, whole.entries(), symmetric, inC, workers);
        kernels = SliceKernels.of(inC);
        matrix = whole;
        scales = new double[size];
        changed = new boolean[size];
        slices = new SlicedEllpack(whole, true);
        sums = new float[size];
        exact = isFinest ? new double[slices.value.length] : null;
        exactSums = isFinest ? new double[size] : null;
        load(null);
    }

    /** Follows a change of these rows of the matrix, or of all. */
    void load(boolean @Nullable [] only) {
        eachRow((from, to) -> kernels.load(
                matrix.start,
                matrix.index,
                matrix.value,
                only,
                scales,
                slices.start,
                slices.index,
                slices.value,
                sums,
                wholeInverse,
                exact,
                exactSums,
                from,
                to));
    }

    @Override
    protected void apply(
            float[] v,
            float @Nullable [] rightSide,
            float @Nullable [] inverse,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out,
            int from,
            int to) {
        kernels.relax(
                slices.start,
                slices.index,
                slices.value,
                sums,
                size,
                v,
                rightSide,
                inverse,
                weight,
                lower,
                upper,
                out,
                from,
                to);
    }

    ExactRows exactRows() {
        double[] entries = Objects.requireNonNull(exact);
        double[] rowSums = Objects.requireNonNull(exactSums);
        return (v, rightSide, inverse, weight, lower, upper, out, from, to) -> kernels.relaxExactly(
                slices.start,
                slices.index,
                entries,
                rowSums,
                scales,
                size,
                v,
                rightSide,
                inverse,
                weight,
                lower,
                upper,
                out,
                from,
                to);
    }
}
