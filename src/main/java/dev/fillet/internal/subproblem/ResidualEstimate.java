package dev.fillet.internal.subproblem;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import dev.fillet.internal.sets.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Steers the iterations by a cheap, global measure, which the verdict then confirms or refuses. It takes mid(g, w/d,
 * z − upper) with dᵢ the 1-norm of row i, against the typical load. The accessors describe the last z measured.
 */
public final class ResidualEstimate {
    /** What evaluating w/d may lose to rounding, relative to the largest |zᵢ|. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** Beyond this many times the data, the allowance for rounding exceeds the default tolerance. */
    private static final double SUSPICIOUS = 1e6;

    /** Distances are measured against z only while z is at most this many, and at most n, times the data. */
    private static final double REACH = 1e3;

    /** A row this many times smaller than the typical one is measured against its own size. */
    private static final double SMALL_ROW = 1e3;

    /** Enough to find a few rows of a boundary that carries the whole load. */
    private static final int SAMPLED_ROWS = 512;

    private final Instance problem;
    private final double[] inverseNorms;
    private final double tolerance;
    private final Workers workers;
    private final ResidualKernels kernels;

    // These are made at the first measurement. Without a map there are no gaps, as they would be z − lower.
    private double[] w = new double[0];
    private double @Nullable [] gaps;

    private double[] bound;
    private double[] ceiling;

    /** A z that counts as the last measured, but is measured only if something is asked of it. */
    private double @Nullable [] postponed;

    /** NaN until it is measured. */
    private double dataSize = Double.NaN;

    private double largestUsual;

    // In units of z: the typical w/d, what admits rounding errors, and the size of z as far as the data justify it.
    private double load;
    private double floor;
    private double reach;

    /** The size of the data, or else of z. */
    private double unit;

    private double absolute;

    /** {@code inverseNorms} holds 1/dᵢ, and 0 for an empty row. */
    public ResidualEstimate(Instance problem, double[] inverseNorms, double tolerance, Workers workers) {
        this.problem = problem;
        this.inverseNorms = inverseNorms;
        this.tolerance = tolerance;
        this.workers = workers;
        kernels = ResidualKernels.of(workers.usesNativeKernels(problem.size()));
        bound = problem.lower;
        ceiling = problem.upper;
        // A pointwise map's reduction has a residual estimate of its own, so this one may never be read.
        if (problem.pointwise == null || problem.isCoupled()) {
            measureData();
        }
    }

    /** Takes the size of the data to be the residual at z = 0, which no iterate can inflate. */
    public void measureData() {
        int n = problem.size();
        double[] atZero = problem.hasMap() ? problem.gapsAtZero(workers) : null;
        double[] ceilingAtZero =
                atZero == null ? problem.upper : problem.measureCeiling(new double[n], atZero.clone(), workers);
        double largest = workers.max(
                n,
                (from, to) ->
                        kernels.largestAtZero(atZero, problem.lower, ceilingAtZero, problem.q, inverseNorms, from, to));
        double totalLoad = workers.sum(n, (from, to) -> kernels.totalLoad(problem.q, inverseNorms, from, to));
        double meanLoad = totalLoad / Math.max(n, 1);
        dataSize = largest > 0 ? largest : meanLoad;
        double data = dataSize > 0 ? dataSize : Double.POSITIVE_INFINITY;
        // A string, the softest mesh of second order, sags by n² times its mean load.
        double sag = Math.max(SUSPICIOUS, 10.0 * n * n) * (meanLoad > 0 ? Math.min(data, meanLoad) : data);
        largestUsual = Math.max(REACH * data, sag);
    }

    /** Returns the relative residual, which is infinite if z is not finite or lies outside the map's domain. */
    public double measure(double[] z) {
        int n = z.length;
        if (w.length != n || postponed != null) {
            w = new double[n];
            gaps = problem.hasMap() ? new double[n] : null;
            postponed = null;
        }
        if (gaps != null) {
            bound = problem.measureGaps(z, gaps, workers);
            ceiling = problem.measureCeiling(z, gaps, workers);
        }
        double norm = workers.maxNorm(z);
        unit = dataSize() > 0 ? dataSize : (norm > 0 ? norm : 1);
        absolute = 0;
        double[] sizes = workers.borrow(n);
        // The mean of square roots keeps a few large rows, such as a boundary's, from setting the scale.
        double meanRoot = workers.sum(n, (from, to) -> measureRows(z, sizes, from, to)) / Math.max(n, 1);
        load = Math.min(unit, meanRoot * meanRoot);
        floor = floorFor(norm);
        reach = Math.min(norm, Math.min(n, REACH) * unit);
        double residual = workers.max(
                n,
                (from, to) -> kernels.residuals(
                        z,
                        gaps,
                        problem.lower,
                        ceiling,
                        w,
                        inverseNorms,
                        unit,
                        SMALL_ROW,
                        load,
                        floor,
                        reach,
                        sizes,
                        from,
                        to));
        workers.giveBack(sizes);
        return Double.isNaN(residual + meanRoot + norm) ? Double.POSITIVE_INFINITY : residual;
    }

    /** Takes a z with the w and the bound that its verdict has found, in place of a measurement. */
    void postpone(double[] z, double[] knownW, double[] knownBound) {
        postponed = z;
        w = knownW;
        bound = knownBound;
    }

    private void catchUp() {
        if (postponed != null) {
            measure(postponed);
        }
    }

    /** Sets w and the size of each row's terms, and returns the sum of the square roots of the loads. */
    private double measureRows(double[] z, double[] sizes, int from, int to) {
        Csr m = problem.matrix;
        RowKernels.suiting(m, workers)
                .multiplyAdd(m.start, m.index, m.value, m.columns, z, problem.q, w, sizes, from, to);
        double[] largest = {0};
        double roots = kernels.sumRoots(
                z, gaps, problem.lower, ceiling, problem.q, w, inverseNorms, unit, sizes, largest, from, to);
        synchronized (this) {
            absolute = Math.max(absolute, largest[0]);
        }
        return roots;
    }

    /** Estimates, from a sample of the rows, what w/d will be measured against near this z. There must be no map. */
    public double estimateScale(double[] z) {
        int[] rows = Vectors.sample(z.length, SAMPLED_ROWS);
        double roots = 0;
        for (int i : rows) {
            roots += Math.sqrt(Math.abs(problem.matrix.rowTimes(i, z)) * inverseNorms[i]);
        }
        double meanRoot = roots / rows.length;
        return Math.min(dataSize(), meanRoot * meanRoot) + floorFor(workers.maxNorm(z));
    }

    private double floorFor(double norm) {
        return Math.min(1, ROUNDING / tolerance) * norm + Double.MIN_NORMAL;
    }

    /** Returns the residual in units of z, for the z last measured. */
    public double absolute(double[] z) {
        catchUp();
        return absolute;
    }

    /** Tells whether z is so much larger than the data that a singular M could have produced it from rounding. */
    public boolean isSuspiciouslyLarge(double[] z) {
        return dataSize() > 0 && workers.maxNorm(z) > largestUsual;
    }

    /** Returns the size of the data in units of z, or 0 if there are none. */
    public double dataSize() {
        if (Double.isNaN(dataSize)) {
            measureData();
        }
        return dataSize;
    }

    /** Returns the |wᵢ|/dᵢ that passes in every row. */
    public double alwaysEnough() {
        catchUp();
        return tolerance * floor;
    }

    /** Returns w, in an array that the next measurement overwrites. */
    public double[] w() {
        return w;
    }

    /** Returns the bound from below, which the caller must not change. */
    public double[] bound() {
        return bound;
    }

    /** The same from above. */
    public double[] ceiling() {
        return ceiling;
    }

    /** Returns the paper's RES = |wᵀg|, taking g from the nearer bound and leaving out the rows that have none. */
    public double paperResidual(double[] z) {
        return Math.abs(workers.sum(z.length, (from, to) -> kernels.complementarity(z, bound, ceiling, w, from, to)));
    }

    /** Returns the distance from this element of z within which a bound counts as touched. */
    public double nearness(double z) {
        catchUp();
        double local = Math.abs(z) * SMALL_ROW;
        return tolerance * ((local < reach ? local : reach) + load + floor);
    }

    /** Tells whether wᵢ is zero within the tolerance. */
    public boolean isBalanced(int row) {
        catchUp();
        return Math.abs(ResidualKernels.slack(w[row], inverseNorms[row], unit)) <= tolerance * (load + floor);
    }
}
