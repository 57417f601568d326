package dev.fillet.internal.subproblem;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/residual.c. */
final class NativeResidualKernels extends ResidualKernels {
    @Override
    native double largestAtZero(
            double @Nullable [] gaps, double[] lower, double[] upper, double[] q, double[] inverses, int from, int to);

    @Override
    native double totalLoad(double[] q, double[] inverses, int from, int to);

    @Override
    native double sumRoots(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] q,
            double[] w,
            double[] inverses,
            double data,
            double[] sizes,
            double[] largest,
            int from,
            int to);

    @Override
    native double complementarity(double[] z, double[] bound, double[] upper, double[] w, int from, int to);

    @Override
    native double residuals(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] w,
            double[] inverses,
            double data,
            double smallRow,
            double load,
            double floor,
            double reach,
            double[] sizes,
            int from,
            int to);
}
