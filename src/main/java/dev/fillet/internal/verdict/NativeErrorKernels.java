package dev.fillet.internal.verdict;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/verdict.c. */
final class NativeErrorKernels extends ErrorKernels {
    @Override
    native double rowErrors(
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
            int to);

    @Override
    native double largestRatio(double[] x, double[] scales, int from, int to);

    // The rest are the loops of Scales for one block and no coupled map. Its general code is their twin.

    /** Splits z into the part that rests on its bounds and the rest. */
    native void split(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] resting,
            double[] free,
            int from,
            int to);

    /** Sets the scales from the block's two sizes. Returns 1 if the rounding of some row would raise them, and else 0. */
    native double scaleOneBlock(
            double[] z,
            double[] w,
            double[] terms,
            double[] units,
            double[] diagonal,
            double equilibrated,
            double given,
            double allowance,
            double[] magnitudes,
            double[] scales,
            int from,
            int to);

    native double sumShares(
            double[] x,
            double[] wide,
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] w,
            int from,
            int to);
}
