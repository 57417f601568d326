package dev.fillet.internal.verdict;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import dev.fillet.internal.sets.Instance;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Verdict} in C, for its two plain cases: q alone accounts for z, or all unknowns form one group. It only ever
 * passes a z, without a doubt, and leaves every other to the general code, which is its twin.
 */
public final class PlainVerdict {
    // The places in the array of constants that are known late, as in native/kernels/verdict.c.
    private static final int RATIO = 7;
    private static final int REACH = 8;

    private final Instance problem;
    private final double[] z;
    private final double tolerance;
    private final Workers workers;
    private final RowSums sums;
    private final double @Nullable [] gaps;
    private final double[] bound;
    private final double[] residuals;
    private final byte[] contacts;
    private double smallestDiagonal = Double.POSITIVE_INFINITY;

    private PlainVerdict(Instance problem, double[] z, double tolerance, Workers workers) {
        this.problem = problem;
        this.z = z;
        this.tolerance = tolerance;
        this.workers = workers;
        sums = new RowSums(problem, z, workers);
        gaps = problem.hasMap() ? new double[z.length] : null;
        bound = gaps == null ? problem.lower : problem.measureGaps(z, gaps, workers);
        residuals = workers.borrow(z.length);
        contacts = new byte[z.length];
    }

    /** Returns null unless z plainly passes. {@code inverseNorms} holds one over each row's 1-norm. */
    public static @Nullable Judgement of(
            Instance problem,
            Supplier<Groups> groups,
            double[] inverseNorms,
            double[] z,
            double tolerance,
            Workers workers) {
        return problem.coupled == null && workers.usesNativeKernels(z.length)
                ? new PlainVerdict(problem, z, tolerance, workers).judge(groups, inverseNorms)
                : null;
    }

    private @Nullable Judgement judge(Supplier<Groups> groups, double[] inverseNorms) {
        double residual = workers.max(
                z.length,
                (from, to) -> measureAgainstQ(
                        z,
                        gaps,
                        problem.lower,
                        problem.upper,
                        problem.q,
                        sums.w,
                        sums.terms,
                        tolerance,
                        Verdict.ROUNDING,
                        residuals,
                        contacts,
                        from,
                        to));
        if (residual > tolerance && (isPlainlyOneGroup() || groups.get().count == 1)) {
            residual = measureAsOneGroup(inverseNorms);
        }
        return residual <= tolerance
                ? new Judgement(residual, firstOf(residuals, residual, 0, z.length), sums.w, bound, contacts, null)
                : null;
    }

    /** Tells whether each unknown is tied to an earlier one, if only through later ones, which spares a search on most grids. */
    private boolean isPlainlyOneGroup() {
        Csr m = problem.matrix;
        double largest = workers.max(m.rows, (from, to) -> {
            double[] smallest = {0};
            double found = tiedDiagonals(m.start, m.index, m.value, Groups.STRONG, smallest, from, to);
            synchronized (this) {
                smallestDiagonal = Math.min(smallestDiagonal, smallest[0]);
            }
            return found;
        });
        return largest < Math.scalb(smallestDiagonal, Groups.GRADE - 1);
    }

    private double measureAsOneGroup(double[] inverseNorms) {
        int n = z.length;
        double size = workers.maxNorm(z);
        double allowance = Math.min(1, Verdict.ROUNDING / tolerance);
        double[] constants = {
            tolerance,
            Verdict.ROUNDING,
            Math.max(tolerance, Verdict.UNDOUBTED),
            Groups.STRONG,
            Verdict.SMALL_ROW,
            Verdict.NO_LOAD,
            size,
            0,
            0,
            allowance,
            problem.hasMap() ? allowance * size : 0
        };
        double[] wide = workers.borrow(n);
        double[] known = residuals;
        double anyFree = workers.max(
                n,
                (from, to) -> classify(
                        z,
                        gaps,
                        problem.lower,
                        problem.upper,
                        problem.q,
                        sums.w,
                        inverseNorms,
                        constants,
                        wide,
                        known,
                        from,
                        to));
        if (anyFree == 0 || !(size > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        Csr m = problem.matrix;
        double[] own = workers.borrow(n);
        double shares = workers.sum(n, (from, to) -> {
            RowKernels.of(true).multiplyAdd(m.start, m.index, m.value, n, known, problem.q, null, own, from, to);
            return sumShares(own, wide, from, to);
        });
        if (!(shares > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        constants[RATIO] = shares / countEquations(wide, 0, n);
        constants[REACH] =
                1 / workers.max(n, (from, to) -> inverseReach(own, wide, inverseNorms, constants[RATIO], from, to));
        return workers.max(
                n,
                (from, to) -> measureAgainstLoads(
                        z,
                        gaps,
                        problem.lower,
                        problem.upper,
                        sums.w,
                        sums.terms,
                        own,
                        wide,
                        constants,
                        residuals,
                        contacts,
                        from,
                        to));
    }

    /** Returns the largest |Mᵢᵢ| and sets the smallest, or returns infinity at a row that is tied to no earlier one. */
    private native double tiedDiagonals(
            int[] start, int[] index, double[] value, double strong, double[] smallest, int from, int to);

    /** Returns the largest residual, or infinity if a row fails. */
    private native double measureAgainstQ(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] q,
            double[] w,
            double[] terms,
            double tolerance,
            double rounding,
            double[] residuals,
            byte[] contacts,
            int from,
            int to);

    /** Sets the wide terms, negated in the pressed rows, and what is known of z. Returns 1 if any unknown is not held. */
    private native double classify(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] q,
            double[] w,
            double[] inverses,
            double[] constants,
            double[] wide,
            double[] known,
            int from,
            int to);

    private native double sumShares(double[] own, double[] wide, int from, int to);

    private native double countEquations(double[] wide, int from, int to);

    private native double inverseReach(double[] own, double[] wide, double[] inverses, double ratio, int from, int to);

    /** Returns the largest residual, or infinity if a row fails, raises a doubt or needs a compensated sum. */
    private native double measureAgainstLoads(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] w,
            double[] terms,
            double[] own,
            double[] wide,
            double[] constants,
            double[] residuals,
            byte[] contacts,
            int from,
            int to);

    private native int firstOf(double[] x, double wanted, int from, int to);
}
