package dev.fillet.internal.multigrid;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/elements.c. */
final class NativeElementKernels extends ElementKernels {
    @Override
    public native void narrow(
            double[] x,
            double @Nullable [] origin,
            double @Nullable [] scales,
            double factor,
            float[] out,
            int from,
            int to);

    @Override
    public native void widen(float[] x, double factor, double kept, double[] out, int from, int to);

    @Override
    public native double mixedDot(float[] x, double[] y, int from, int to);

    @Override
    public native double weightedNorm(double[] r, double @Nullable [] scales, float[] weights, int from, int to);

    @Override
    public native int switchRows(
            float[] x,
            float[] lower,
            float[] upper,
            float[] wholeInverse,
            float[] inverse,
            float[] w,
            int from,
            int to);

    @Override
    public native int switchRowsExactly(
            double[] z,
            double[] lower,
            double[] upper,
            float[] wholeInverse,
            float[] inverse,
            double[] w,
            int from,
            int to);
}
