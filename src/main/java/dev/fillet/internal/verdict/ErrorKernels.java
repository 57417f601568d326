package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.sets.BoundStatus;
import org.jspecify.annotations.Nullable;

/** The verdict's loops, over the rows from {@code from} below {@code to}. A subclass runs them in C. */
class ErrorKernels {
    static ErrorKernels of(Workers workers, int rows) {
        return workers.usesNativeKernels(rows) ? new NativeErrorKernels() : new ErrorKernels();
    }

    /**
     * Sets each row's natural residual, with w divided by terms + share·wide and distances by |lengths|, and the bound
     * that it touches. Returns the largest, or NaN if there is one. Without gaps it takes z − lower.
     */
    double rowErrors(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] w,
            double[] terms,
            double[] wide,
            double share,
            double[] lengths,
            double tolerance,
            double[] errors,
            byte[] contacts,
            int from,
            int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            double gap = gaps == null ? z[i] - lower[i] : gaps[i];
            double perLength = 1 / (Math.abs(lengths[i]) + TINY);
            double slack = w[i] / (terms[i] + share * wide[i] + TINY);
            double below = gap * perLength;
            double above = (z[i] - upper[i]) * perLength;
            double capped = slack < above ? above : slack;
            double natural = Math.abs(below < capped ? below : capped);
            errors[i] = (natural < above ? above : natural) + 0 * z[i] + 0 * terms[i];
            errors[i] = Double.isNaN(gap) ? gap : errors[i];
            largest = ArrayKernels.larger(largest, errors[i]);
            byte unlessLower = above >= -tolerance ? BoundStatus.UPPER : BoundStatus.FREE;
            contacts[i] = below <= tolerance && !(above >= -tolerance && slack < 0) ? BoundStatus.LOWER : unlessLower;
        }
        return Double.longBitsToDouble(largest);
    }

    /** Returns the largest |xᵢ|/scalesᵢ, or NaN if there is one. */
    double largestRatio(double[] x, double[] scales, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = ArrayKernels.larger(largest, x[i] / scales[i]);
        }
        return Double.longBitsToDouble(largest);
    }
}
