package dev.fillet.internal.multigrid.grid;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.matrix.RowSurvey;
import dev.fillet.internal.multigrid.Coarsening;
import dev.fillet.internal.multigrid.ElementKernels;
import dev.fillet.internal.multigrid.ExactRows;
import dev.fillet.internal.multigrid.Hierarchy;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.structure.Lattice;
import org.jspecify.annotations.Nullable;

/** A matrix that couples the neighbours of a grid, on its diagonals. */
public final class GridMatrix implements ExactRows, Coarsening<GridTransfer> {
    private final Csr matrix;
    private final Lattice lattice;
    private final Stencil stencil;
    private final double[] a;
    private final boolean inC;
    private final StencilKernels kernels;
    private final Workers workers;
    private @Nullable GridLevel coarsest;

    private GridMatrix(Csr matrix, Lattice lattice, Stencil stencil, Workers workers) {
        this.matrix = matrix;
        this.lattice = lattice;
        this.stencil = stencil;
        this.workers = workers;
        a = new double[stencil.lengthForProducts];
        inC = workers.usesNativeKernels(stencil.shape.size);
        kernels = StencilKernels.of(inC);
    }

    /** Returns null unless the matrix is a grid's. Its pattern is symmetric, and so is every bit if it is mirrored. */
    public static @Nullable GridMatrix of(Csr matrix, boolean mirrored, Workers workers) {
        Lattice lattice = Lattice.of(matrix);
        if (lattice == null) {
            return null;
        }
        // The sample may have missed a direction.
        for (int directions : new int[] {lattice.directions, lattice.shape.neighbours()}) {
            if (Stencil.fits(lattice.shape, directions)) {
                GridMatrix grid = new GridMatrix(
                        matrix, lattice, new Stencil(lattice.shape, directions, mirrored, true), workers);
                if (workers.sum(matrix.rows, (from, to) -> grid.load(from, to) ? 0 : 1) == 0) {
                    return grid;
                }
            }
        }
        return null;
    }

    private boolean load(int from, int to) {
        return kernels.load(
                matrix.start, matrix.index, matrix.value, lattice.place, stencil.layout, stencil.mirrored, a, from, to);
    }

    /** Returns null if the rows differ too much in size for one scale to bring them all into single precision. */
    public @Nullable Multigrid multigrid(boolean symmetric, Runnable checkpoint) {
        double scale = typicalScale();
        GridLevel finest = new GridLevel(stencil, new float[stencil.length], symmetric, inC, workers);
        workers.loop(a.length, (from, to) -> ElementKernels.of(inC).narrow(a, null, null, scale, finest.a, from, to));
        if (finest.invert() < matrix.rows) {
            return null;
        }
        coarsest = finest;
        Renumbering numbering = Renumbering.onto(lattice.place, finest.size);
        return new Multigrid(
                numbering, this, scale, null, finest, new Hierarchy<>(finest, this, checkpoint), 1, workers);
    }

    @Override
    public @Nullable GridTransfer next() {
        GridTransfer transfer = coarsest == null ? null : GridTransfer.below(coarsest, inC, workers);
        coarsest = transfer == null ? null : transfer.coarse();
        return transfer;
    }

    /** Returns the power of two that takes a typical diagonal to 1. */
    private double typicalScale() {
        int[] rows = RowSurvey.sample(matrix.rows);
        int exponents = 0;
        for (int row : rows) {
            exponents += Math.getExponent(matrix.value[matrix.findDiagonal(row)]);
        }
        return Math.scalb(1.0, -exponents / rows.length);
    }

    @Override
    public void apply(
            double[] x,
            double @Nullable [] b,
            float @Nullable [] inverse,
            double weight,
            double @Nullable [] lower,
            double @Nullable [] upper,
            double[] out,
            int from,
            int to) {
        kernels.relaxExactly(a, stencil.layout, stencil.shape.size, x, b, inverse, weight, lower, upper, out, from, to);
    }
}
