package dev.fillet.internal.multigrid.grid;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.RowSurvey;
import dev.fillet.internal.multigrid.ScalarLevel;
import dev.fillet.internal.multigrid.ScalarTransfer;
import dev.fillet.internal.structure.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a level to the next by halving its strongly coupled axes, one after the other. Smoothing leaves an error
 * that is smooth along those axes only. The weights follow the matrix, as in S. Schaffer, A semicoarsening multigrid
 * method for elliptic partial differential equations with highly discontinuous and anisotropic coefficients, SIAM J.
 * Sci. Comput. 20 (1998), 228–242.
 */
final class GridTransfer extends ScalarTransfer {
    /** An axis is strong if it has this share of the strongest one's couplings. Semicoarsening it alone quarters them. */
    private static final double STRONG = 0.35;

    private final GridLevel fine;
    private final GridLevel coarse;
    private final Semicoarsening[] steps;

    /** A vector for what each halving but the last leaves. */
    private final float[][] between;

    private GridTransfer(GridLevel fine, int[] axes, boolean inC, Workers workers) {
        this.fine = fine;
        steps = new Semicoarsening[axes.length];
        between = new float[axes.length - 1][];
        Stencil stencil = fine.stencil;
        float[] a = fine.a;
        for (int h = 0; h < axes.length; h++) {
            Semicoarsening step =
                    new Semicoarsening(stencil, axes[h], h == between.length, SemicoarseningKernels.of(inC), workers);
            step.weigh(a, fine.x, fine.scratch);
            step.multiply(a);
            stencil = step.coarse;
            a = step.product;
            steps[h] = step;
            if (h < between.length) {
                between[h] = new float[stencil.shape.size];
            }
        }
        coarse = new GridLevel(stencil, a, fine.symmetric, inC, workers);
        sumRows();
    }

    /** Returns null if the level needs no coarser one. */
    static @Nullable GridTransfer below(GridLevel fine, boolean inC, Workers workers) {
        double[] strengths = strengths(fine);
        double strongest = Math.max(strengths[0], Math.max(strengths[1], strengths[2]));
        int[] axes = new int[Shape.AXES];
        int count = 0;
        // The first axis comes last, since its strided loops are the slowest.
        for (int axis = Shape.AXES - 1; axis >= 0; axis--) {
            if (strengths[axis] > STRONG * strongest) {
                axes[count++] = axis;
            }
        }
        return count == 0 ? null : new GridTransfer(fine, Arrays.copyOf(axes, count), inC, workers);
    }

    /** Sums the couplings along each axis, relative to the diagonal, over a sample of the rows that are not dominated. */
    private static double[] strengths(GridLevel level) {
        int[] rows = RowSurvey.sample(level.size);
        double[][] couplings = new double[Shape.AXES][rows.length];
        for (int direction = 0; direction < Shape.DIRECTIONS; direction++) {
            int base = level.stencil.base(direction);
            for (int axis = 0; axis < Shape.AXES && base != Stencil.ABSENT; axis++) {
                if (Shape.step(direction, axis) != 0) {
                    addCouplings(level, base, rows, couplings[axis]);
                }
            }
        }
        double[] strengths = new double[Shape.AXES];
        for (int s = 0; s < rows.length; s++) {
            boolean counts = couplings[0][s] + couplings[1][s] + couplings[2][s] > ScalarLevel.DOMINATED / 2;
            for (int axis = 0; counts && axis < Shape.AXES; axis++) {
                strengths[axis] += Math.max(0, couplings[axis][s]);
            }
        }
        return strengths;
    }

    private static void addCouplings(GridLevel level, int base, int[] rows, double[] sums) {
        for (int s = 0; s < rows.length; s++) {
            sums[s] -= level.a[base + rows[s]] * level.wholeInverse[rows[s]];
        }
    }

    @Override
    protected GridLevel fine() {
        return fine;
    }

    @Override
    public GridLevel coarse() {
        return coarse;
    }

    @Override
    public void refresh() {
        coarse.switchAllOn();
        steps[0].cut(fine.inverse() == fine.wholeInverse ? null : fine.inverse());
        float[] a = fine.a;
        for (Semicoarsening step : steps) {
            step.multiply(a);
            a = step.product;
        }
        sumRows();
    }

    /** Takes the row sums as PᵀAP·1 by products, in which nothing cancels. */
    private void sumRows() {
        Arrays.fill(coarse.x, 1);
        prolong(coarse.x, false, fine.x);
        fine.multiplyAdd(fine.x, null, fine.scratch);
        restrict(fine.scratch, coarse.x);
        System.arraycopy(coarse.x, 0, coarse.a, coarse.stencil.layout[Stencil.ROW_SUMS], coarse.size);
        coarse.invert();
    }

    @Override
    public void restrict(float[] x, float[] into) {
        for (int h = 0; h < steps.length; h++) {
            steps[h].restrict(h == 0 ? x : between[h - 1], h == between.length ? into : between[h]);
        }
    }

    @Override
    public float[] inject(float[] x) {
        float[] into = new float[coarse.size];
        for (int h = 0; h < steps.length; h++) {
            steps[h].inject(h == 0 ? x : between[h - 1], h == between.length ? into : between[h]);
        }
        return into;
    }

    @Override
    public void prolong(float[] x, boolean add, float[] into) {
        for (int h = between.length; h >= 0; h--) {
            steps[h].prolong(h == between.length ? x : between[h], add && h == 0, h == 0 ? into : between[h - 1]);
        }
    }
}
