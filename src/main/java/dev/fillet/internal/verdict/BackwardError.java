package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;
import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The verdict's first test: each row's violation as a share of its terms |M||z| + |q|, after Oettli and Prager, Numer.
 * Math. 6 (1964). A row whose terms vanish is allowed the rounding of its block, as in Arioli, Demmel and Duff, Solving
 * sparse linear systems with sparse backward error, SIAM J. Matrix Anal. Appl. 10 (1989).
 */
public final class BackwardError {
    /** Mz + q, summed with twice the digits. */
    public final double[] w;

    /** The bound from below, which nobody may change. */
    public final double[] bound;

    /** The same from above. */
    public final double[] ceiling;

    /** The {@link dev.fillet.internal.sets.BoundStatus} whose bound each row touches. */
    public final byte[] contacts;

    public final double[] z;

    final Instance problem;
    final double tolerance;
    final Workers workers;
    final double[] terms;
    final @Nullable Nonlinearity function;

    /** Rounding per unit of tolerance. */
    final double allowance;

    final double @Nullable [] gaps;
    private final Supplier<Blocks> blocks;
    private final double[] errors;
    private double value;
    private @Nullable Scales scales;
    private @Nullable Noise noise;
    private boolean @Nullable [] homogeneous;

    /** z must not change while this is in use. The blocks are those of M, and are asked for only if they matter. */
    public BackwardError(
            Instance problem,
            @Nullable Nonlinearity function,
            double[] z,
            double tolerance,
            Supplier<Blocks> blocks,
            Workers workers) {
        this.problem = problem;
        this.function = function;
        this.z = z;
        this.tolerance = tolerance;
        this.blocks = blocks;
        this.workers = workers;
        int n = z.length;
        allowance = Math.min(1, ROUNDING / tolerance);
        w = new double[n];
        terms = new double[n];
        errors = new double[n];
        contacts = new byte[n];
        problem.matrix.multiplyAddCompensated(z, problem.q, w, terms, workers);
        if (function != null) {
            Vectors.copy(function.w(), w);
        }
        gaps = problem.hasMap() ? new double[n] : null;
        bound = gaps == null ? problem.lower : problem.measureGaps(z, gaps, workers);
        ceiling = problem.measureCeiling(z, gaps, workers);
        measure(terms, terms, 0, z);
        if (!passes() && value < Double.POSITIVE_INFINITY) {
            measure(terms, scales().wideTerms, allowance, scales().ofUnknown);
        }
        if (!passes() && function != null && value < ONE_DIGIT) {
            double[] widened = noise(function).sample.clone();
            Arrays.setAll(widened, i -> terms[i] + Math.abs(widened[i]) / ONE_DIGIT / tolerance);
            measure(widened, scales().wideTerms, allowance, scales().ofUnknown);
        }
    }

    private void measure(double[] own, double[] wide, double share, double[] lengths) {
        ErrorKernels kernels = ErrorKernels.of(workers, z.length);
        value = workers.max(
                z.length,
                (from, to) -> kernels.rowErrors(
                        z,
                        gaps,
                        problem.lower,
                        ceiling,
                        w,
                        own,
                        wide,
                        share,
                        lengths,
                        tolerance,
                        errors,
                        contacts,
                        from,
                        to));
        value = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    /** Returns the largest error of a row. It is infinite if z is not finite or lies outside the map's domain. */
    public double value() {
        return value;
    }

    public boolean passes() {
        return value <= tolerance;
    }

    /** Returns a copy of each row's error. */
    public double[] byRow() {
        return errors.clone();
    }

    /** Returns the row with the largest error, or −1 if there are no rows. */
    public int worstRow() {
        return Vectors.indexOfLargest(errors);
    }

    /** Tells whether rounding z could hide so much of some load that a smaller z might do as well. */
    public boolean mayHaveDrifted() {
        return value > 0 && new Drift(this).isPossible();
    }

    Scales scales() {
        if (scales == null) {
            scales = new Scales(this, blocks.get());
        }
        return scales;
    }

    /** Returns the noise of F in the rows whose w should be 0. */
    Noise noise(Nonlinearity f) {
        if (noise == null) {
            noise = new Noise(f::values, w, terms, this, i -> w[i] == 0 || !isPressed(i));
        }
        return noise;
    }

    double gap(int row) {
        return gaps == null ? z[row] - problem.lower[row] : gaps[row];
    }

    /** Returns the row in which the bound from below lies furthest above the one from above, or −1 if there is none. */
    public int crossedRow() {
        int crossed = -1;
        double widest = 0;
        for (int i = 0; gaps != null && i < z.length; i++) {
            double overlap = z[i] - ceiling[i] - gaps[i];
            if (overlap > Math.max(widest, tolerance * Math.abs(z[i]))) {
                widest = overlap;
                crossed = i;
            }
        }
        return crossed;
    }

    /** Tells whether a row lies exactly on a bound that does not move. */
    boolean rests(int row) {
        if (problem.isCoupled()) {
            return z[row] == problem.lower[row] || z[row] == problem.upper[row];
        }
        return gap(row) == 0 || z[row] == ceiling[row];
    }

    /** Tells whether it is less of a change to put the row on the bound that w points to than to make w vanish. */
    boolean isPressed(int row) {
        double room = w[row] > 0 ? gap(row) : ceiling[row] - z[row];
        return room / scales().ofUnknown[row] < Math.abs(w[row]) / (terms[row] + TINY);
    }

    /** Tells whether F holds in this row at a tiny multiple of z too, as with prices that have no numeraire. */
    boolean isHomogeneous(int row) {
        if (function != null && homogeneous == null) {
            double[] point = new double[z.length];
            Vectors.addScaled(point, Math.pow(Math.ulp(1.0), 2) / Math.max(1, Vectors.maxNorm(z)), z, point);
            double[] values = function.values(point);
            Csr slopes = Double.isFinite(Vectors.maxNorm(values)) ? function.jacobian(point, values) : null;
            homogeneous = new boolean[z.length];
            for (int i = 0; slopes != null && i < z.length; i++) {
                homogeneous[i] = Math.abs(values[i]) <= tolerance * slopes.rowMagnitudes(i, point);
            }
        }
        return homogeneous != null && homogeneous[row];
    }
}
