package dev.fillet.internal.multigrid.grid;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/stencil.c. */
final class NativeStencilKernels extends StencilKernels {
    @Override
    native void relax(
            float[] a,
            int[] layout,
            int n,
            float[] x,
            float @Nullable [] b,
            float @Nullable [] inverse,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out,
            int from,
            int to);

    @Override
    native void relaxExactly(
            double[] a,
            int[] layout,
            int n,
            double[] x,
            double @Nullable [] b,
            float @Nullable [] inverse,
            double weight,
            double @Nullable [] lower,
            double @Nullable [] upper,
            double[] out,
            int from,
            int to);

    @Override
    native boolean load(
            int[] start,
            int[] index,
            double[] value,
            int @Nullable [] place,
            int[] layout,
            boolean mirrored,
            double[] a,
            int from,
            int to);

    @Override
    native int invert(float[] a, int[] layout, float[] inverse, int from, int to);
}
