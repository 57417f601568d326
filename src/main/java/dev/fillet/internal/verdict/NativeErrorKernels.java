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
}
