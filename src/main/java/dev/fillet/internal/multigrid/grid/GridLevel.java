package dev.fillet.internal.multigrid.grid;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.multigrid.ScalarLevel;
import org.jspecify.annotations.Nullable;

/** A level that is stored by its diagonals. */
final class GridLevel extends ScalarLevel {
    final Stencil stencil;
    final float[] a;

    private final StencilKernels kernels;
    private final Workers workers;

    GridLevel(Stencil stencil, float[] a, boolean symmetric, boolean inC, Workers workers) {
        super(stencil.shape.size, stencil.entries(), symmetric, inC, workers);
        this.stencil = stencil;
        this.a = a;
        this.workers = workers;
        kernels = StencilKernels.of(inC);
    }

    /** Follows a change of the entries, and returns how many rows are sound. */
    int invert() {
        return (int) workers.sum(size, (from, to) -> kernels.invert(a, stencil.layout, wholeInverse, from, to));
    }

    @Override
    protected void apply(
            float[] v,
            float @Nullable [] rightSide,
            float @Nullable [] scales,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out,
            int from,
            int to) {
        kernels.relax(a, stencil.layout, size, v, rightSide, scales, weight, lower, upper, out, from, to);
    }
}
