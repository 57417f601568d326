package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.krylov.KrylovMethod;
import dev.fillet.internal.krylov.PreconditionedSystem;
import dev.fillet.internal.matrix.Renumbering;
import org.jspecify.annotations.Nullable;

/**
 * What Newton steps for fixed bounds need of a hierarchy, on vectors in its own numbering. Products and residuals are in
 * double precision. The cycle is in single precision, on a matrix and a right side that are first scaled to about 1.
 */
public final class Multigrid implements PreconditionedSystem {
    public final Renumbering numbering;

    /** The iteration on the rows last chosen. */
    public final KrylovMethod krylov;

    private final ExactRows exact;

    /** Row i of the finest level is that of the matrix times scale·rowScalesᵢ. */
    private final double scale;

    private final double @Nullable [] rowScales;
    final Hierarchy<ScalarTransfer> hierarchy;
    final ScalarLevel finest;

    /** The pairs of projected steps in a sweep: more where a change of the free rows costs more. */
    final int sweepPairs;

    private final ElementKernels kernels;
    private final ArrayKernels arrays;
    final Workers workers;

    /** The coarse levels hold the whole matrix, or else the free rows of the finest level, or else neither. */
    private boolean holdsWhole = true;

    private boolean holdsFreeRows;

    /** The unit of the cycle's last x. */
    private double unit;

    public Multigrid(
            Renumbering numbering,
            ExactRows exact,
            double scale,
            double @Nullable [] rowScales,
            ScalarLevel finest,
            Hierarchy<ScalarTransfer> hierarchy,
            int sweepPairs,
            Workers workers) {
        this.numbering = numbering;
        this.exact = exact;
        this.scale = scale;
        this.rowScales = rowScales;
        this.hierarchy = hierarchy;
        this.sweepPairs = sweepPairs;
        this.workers = workers;
        this.finest = finest;
        kernels = finest.elements;
        arrays = workers.kernels(finest.size);
        krylov = KrylovMethod.suiting(this, finest.size, finest.symmetric, workers);
    }

    /** Smooths z within its bounds. It overwrites the Krylov method's right side. */
    public void sweep(BoxData problem, double[] z) {
        for (int pair = 0; pair < sweepPairs; pair++) {
            project(problem, z, krylov.residual());
            project(problem, krylov.residual(), z);
        }
    }

    private void project(BoxData problem, double[] z, double[] out) {
        double weight = CoarseProblem.PROJECTED_STEP * scale;
        workers.loop(
                z.length,
                (from, to) -> exact.apply(
                        z, problem.q(), finest.wholeInverse, weight, problem.lower(), problem.upper(), out, from, to));
    }

    /** Sets w = Az + q. */
    public void evaluate(BoxData problem, double[] z, double[] w) {
        workers.loop(z.length, (from, to) -> evaluate(problem, z, w, from, to));
    }

    private void evaluate(BoxData problem, double[] z, double[] w, int from, int to) {
        exact.apply(z, problem.q(), null, 0, null, null, w, from, to);
    }

    /** Corrects z, which should have been swept, by the solutions of coarse problems. */
    public void nestedIteration(BoxData problem, double[] z) {
        double[] w = krylov.residual();
        finest.switchAllOn();
        double size = workers.max(z.length, (from, to) -> {
            evaluate(problem, z, w, from, to);
            return measure(w, from, to);
        });
        if (hierarchy.transfers.isEmpty() || !(size > Double.MIN_NORMAL)) {
            return;
        }
        if (!holdsWhole) {
            hierarchy.refreshBelow(0);
        }
        holdsWhole = false;
        holdsFreeRows = false;
        workers.loop(z.length, (from, to) -> {
            kernels.narrow(w, null, rowScales, scale / size, finest.b, from, to);
            kernels.narrow(problem.lower(), z, null, 1 / size, finest.x, from, to);
            kernels.narrow(problem.upper(), z, null, 1 / size, finest.scratch, from, to);
        });
        hierarchy.transfers.get(0).prolong(CoarseProblem.correctionBelow(this, 0), false, finest.x);
        workers.loop(z.length, (from, to) -> {
            kernels.widen(finest.x, size, 1, z, from, to);
            arrays.clamp(z, problem.lower(), problem.upper(), from, to);
        });
    }

    /**
     * Cuts out the rows that are strongly active, makes −w on the others the Krylov method's right side, and
     * returns how many rows changed side.
     */
    public int chooseRows(BoxData problem, double[] z) {
        double[] r = krylov.residual();
        float[] free = finest.becomeTop();
        int changes = (int) workers.sum(z.length, (from, to) -> {
            evaluate(problem, z, r, from, to);
            return kernels.switchRowsExactly(
                    z, problem.lower(), problem.upper(), finest.wholeInverse, free, r, from, to);
        });
        holdsFreeRows &= changes == 0;
        return changes;
    }

    /** Makes −w on the rows last chosen the Krylov method's right side. */
    public void setRightSide(double[] w) {
        double[] r = krylov.residual();
        float[] free = finest.inverse();
        workers.loop(r.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                r[i] = free[i] == 0 ? 0 : -w[i];
            }
        });
    }

    @Override
    public double multiply(double[] x, double[] y) {
        return workers.sum(x.length, (from, to) -> {
            exact.apply(x, null, finest.inverse(), 0, null, null, y, from, to);
            return arrays.dot(x, y, from, to);
        });
    }

    @Override
    public double measure(double[] r, int from, int to) {
        return scale * kernels.weightedNorm(r, rowScales, finest.inverse(), from, to);
    }

    @Override
    public double precondition(double[] r, double size) {
        if (!holdsFreeRows) {
            hierarchy.refreshBelow(0);
            holdsWhole = false;
            holdsFreeRows = true;
        }
        unit = size;
        workers.loop(r.length, (from, to) -> kernels.narrow(r, null, rowScales, -scale / size, finest.b, from, to));
        hierarchy.cycle(0);
        return unit * workers.sum(r.length, (from, to) -> kernels.mixedDot(finest.x, r, from, to));
    }

    @Override
    public void mixInto(double kept, double[] direction) {
        workers.loop(direction.length, (from, to) -> kernels.widen(finest.x, unit, kept, direction, from, to));
    }
}
