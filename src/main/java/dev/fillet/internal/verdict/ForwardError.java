package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.HALF_DIGITS;
import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.structure.Extent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The verdict's second test: the {@link Correction} is the error of z, and must be small beside z in each block. See
 * Demmel, Hida, Kahan, Li, Mukherjee and Riedy, Error bounds from extra-precise iterative refinement, ACM TOMS 32 (2006).
 *
 * @param estimate that of max |z − z*|; it is infinite if the error could not be measured
 * @param relative the largest error as a share of its unknown's scale, which passes up to the tolerance
 * @param worstRow the row that has it, if z fails
 * @param step the correction, unless there is none or it would be of no use
 * @param remark why z fails, as the start of a sentence, or else whole sentences on what limits it; often empty
 */
@SuppressWarnings("ArrayRecordComponent")
public record ForwardError(double estimate, double relative, int worstRow, double @Nullable [] step, String remark) {
    private static final String DRIFTED = "z is so large that its rounding errors may hide a part of the load";

    private static ForwardError unknown(int row, String cause) {
        return new ForwardError(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, row, null, cause);
    }

    /**
     * Measures the error of z.
     *
     * @param isSharp whether the estimate is worth a further solve or two even where z passes
     * @param fresh gives a solution that is no larger than it must be, or null. It is asked only if z may have drifted
     */
    public static ForwardError of(
            BackwardError at, List<CorrectionSolver> solvers, boolean isSharp, Supplier<double @Nullable []> fresh) {
        if (at.z.length == 0 || (at.value() == 0 && at.function == null && !at.problem.isCoupled())) {
            return new ForwardError(0, 0, -1, null, "");
        } else if (at.value() == Double.POSITIVE_INFINITY) {
            return unknown(at.worstRow(), "");
        }
        return new Measurement(at, solvers).judge(isSharp, fresh);
    }

    private static final class Measurement {
        private final BackwardError at;
        private final List<CorrectionSolver> solvers;
        private final Scales scales;
        private final Correction correction;
        private final @Nullable Noise noise;
        private final @Nullable Noise mapNoise;

        /** What each unknown's error is measured against. */
        private double[] lengths;

        /** The error that the noise of F or of the map adds to δ, or null where it was not worth measuring. */
        private double @Nullable [] blur;

        Measurement(BackwardError at, List<CorrectionSolver> solvers) {
            this.at = at;
            this.solvers = solvers;
            scales = at.scales();
            lengths = scales.ofUnknown;
            correction = new Correction(at, at.problem.around(at.z, at.w, lengths, at.workers));
            noise = at.function == null ? null : at.noise(at.function);
            mapNoise = at.problem.isPiecewiseAffine() ? null : noiseOfMaps();
        }

        /** Each row takes z less the bound that is nearer to it. */
        private Noise noiseOfMaps() {
            double[] bound = at.problem.pointwise == null ? at.bound : at.problem.coupledBound(at.z);
            double[] ceiling = at.problem.coupledCeiling(at.z);
            IntPredicate isAbove = i -> ceiling[i] - at.z[i] < at.z[i] - bound[i];
            double[] gaps = gaps(at.z, bound, ceiling, isAbove);
            return new Noise(
                    point -> gaps(point, at.problem.coupledBound(point), at.problem.coupledCeiling(point), isAbove),
                    gaps,
                    null,
                    at,
                    i -> Math.abs(gaps[i]) <= at.tolerance * lengths[i]
                            && (isAbove.test(i) ? at.w[i] < 0 || gaps[i] >= 0 : at.w[i] > 0 || gaps[i] <= 0)
                            && !at.rests(i));
        }

        private static double[] gaps(double[] point, double[] bound, double[] ceiling, IntPredicate isAbove) {
            double[] gaps = new double[point.length];
            Arrays.setAll(gaps, i -> point[i] - (isAbove.test(i) ? ceiling[i] : bound[i]));
            return gaps;
        }

        ForwardError judge(boolean isSharp, Supplier<double @Nullable []> fresh) {
            int faded = at.passes() ? fadedRow() : -1;
            if (faded >= 0) {
                return unknown(faded, "A function has only faded to 0 within rounding, and does not change its sign");
            } else if (!correction.solve(solvers, at.tolerance, isSharp)) {
                return unknown(
                        at.worstRow(),
                        at.passes()
                                ? "The error of z cannot be measured: the problem is singular there, or nearly"
                                : "");
            }
            if (at.passes() && (noise != null || mapNoise != null)) {
                allowForNoise();
            }
            ForwardError error = compare();
            if (!at.passes() || error.relative > at.tolerance) {
                return error;
            }
            Drift drift = new Drift(at);
            if (correction.hasExcuses) {
                double[] left = correction.forcesLeft(true);
                int unbalanced = drift.unbalancedRow(left, HALF_DIGITS);
                int swamping = drift.swampingRow(left);
                if (unbalanced >= 0 || swamping >= 0) {
                    return unbalanced >= 0
                            ? unknown(unbalanced, DRIFTED)
                            : unknown(swamping, "A row is so stiff that its rounding errors hide the forces on it");
                }
            }
            return drift.isPossible() ? judgeSize(drift, error, fresh) : error;
        }

        private int fadedRow() {
            // A function that is flat and not 0 has no root nearby, however small it is and whatever its slope claims.
            double[] free = noise == null ? at.z : at.workers.difference(at.z, scales.resting);
            int row = noise == null ? -1 : noise.fadedRow(i -> at.problem.matrix.rowMagnitudes(i, free) > 0);
            return row >= 0 || mapNoise == null ? row : mapNoise.fadedRow(i -> true);
        }

        /** Noise may hide an error where δ is small, and excuses one where δ is no larger than what noise causes. */
        private void allowForNoise() {
            double[] widths = new double[lengths.length];
            Arrays.setAll(
                    widths,
                    i -> Math.max(noise == null ? 0 : noise.width[i], mapNoise == null ? 0 : mapNoise.width[i]));
            blur = widths;
            if (compare().relative <= at.tolerance) {
                return;
            }
            double[] push = noise == null ? new double[lengths.length] : noise.sample;
            double[] response = correction.response(push, mapNoise == null ? null : mapNoise.sample, solvers);
            Arrays.setAll(widths, i -> Math.max(widths[i], response == null ? 0 : Math.abs(response[i])));
            if (correction.relative(widths) <= ONE_DIGIT) {
                Extent extent = new Extent(scales.blocks, widths);
                lengths = lengths.clone();
                Arrays.setAll(lengths, j -> lengths[j] + 2 * extent.at(j) / at.tolerance);
            }
        }

        /** A z that its rounding could move by a tenth is not the only solution, and counts only at the size of a fresh one. */
        private ForwardError judgeSize(Drift drift, ForwardError error, Supplier<double @Nullable []> fresh) {
            double[] push = drift.push();
            double[] mapPush = new double[push.length];
            Arrays.setAll(mapPush, i -> push[i] == 0 ? 0 : -push[i] / scales.wideTerms[i] * scales.ofUnknown[i]);
            double[] moved = correction.response(push, mapPush, solvers);
            if (moved != null && correction.relative(moved) <= ONE_DIGIT && slopesHoldAlong(moved) && drift.canPush()) {
                return error;
            }
            boolean isBalanced = at.function == null && drift.unbalancedRow(correction.forcesLeft(false), ROUNDING) < 0;
            double[] other = isBalanced ? fresh.get() : null;
            if (other == null) {
                return unknown(at.worstRow(), DRIFTED);
            }
            Extent needed = new Extent(scales.blocks, other);
            for (int j = 0; j < other.length; j++) {
                if (drift.isPossible(scales.blocks.ofUnknown[j])
                        && ONE_DIGIT * Math.abs(at.z[j]) > needed.at(j)
                        && !at.rests(j)) {

                    return new ForwardError(error.estimate, Double.POSITIVE_INFINITY, j, null, DRIFTED);
                }
            }
            return error;
        }

        /** Differences can give a slope to a direction in which F has none. Newton's step must undo a move along it. */
        private boolean slopesHoldAlong(double[] softest) {
            double size = correction.relative(softest);
            if (at.function == null || !at.function.isByDifferences() || size == 0) {
                return true;
            }
            double[] point = new double[softest.length];
            Vectors.addScaled(at.z, 1 / Math.sqrt(size), softest, point);
            at.problem.clamp(point);
            double[] move = at.workers.difference(point, at.z);
            double[] back = correction.response(at.workers.difference(at.function.values(point), at.w), null, solvers);
            if (back != null) {
                Vectors.addScaled(back, 1, move, back);
            }
            return back != null && correction.relative(back) <= correction.relative(move) / 2;
        }

        private ForwardError compare() {
            double[] errors = correction.step;
            if (blur != null) {
                errors = blur.clone();
                for (int j = 0; j < errors.length; j++) {
                    errors[j] = Math.max(Math.abs(errors[j]), Math.abs(correction.step[j]));
                }
            }
            // A function that is computed in doubles shows no error below their rounding.
            double estimate = Math.max(
                    at.workers.maxNorm(errors),
                    noise == null && mapNoise == null ? 0 : ROUNDING * at.workers.maxNorm(at.z));
            double relative = correction.relative(errors, lengths);
            if (relative <= at.tolerance) {
                return new ForwardError(estimate, relative, -1, correction.step, remarks(correction.relative(errors)));
            }
            double[] shares = errors.clone();
            Arrays.setAll(shares, j -> Math.abs(shares[j]) / lengths[j]);
            return new ForwardError(estimate, relative, Vectors.indexOfLargest(shares), correction.step, "");
        }

        private String remarks(double relative) {
            String digits = relative <= at.tolerance
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            " Only %d digits of z hold, as %s is computed with too much rounding for more.",
                            (int) Math.max(1, -Math.log10(relative)),
                            at.function == null ? "the map" : "F");
            for (int i = 0; i < lengths.length && correction.hasExcuses; i++) {
                boolean isDataAlone =
                        at.terms[i] < 2 * Math.abs(at.problem.q[i]) && at.terms[i] < 2 * Math.abs(at.w[i]);
                if (correction.isExcused(i) && isDataAlone && !at.isPressed(i) && at.function == null) {
                    return digits
                            + String.format(
                                    Locale.ROOT,
                                    " Row %d cannot hold exactly: its q of %.1e was taken for a rounding error.",
                                    i + 1,
                                    at.problem.q[i]);
                }
            }
            return digits;
        }
    }
}
