package dev.fillet.internal.multigrid.classical;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/slices.c. */
final class NativeSliceKernels extends SliceKernels {
    @Override
    native void relax(
            int[] start,
            int[] index,
            float[] value,
            float[] sums,
            int columns,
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
            int[] start,
            int[] index,
            double[] value,
            double[] sums,
            double[] scales,
            int columns,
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
    native void multiply(
            int[] start,
            int[] index,
            float[] value,
            int columns,
            float[] x,
            float @Nullable [] mask,
            boolean add,
            float[] out,
            int from,
            int to);

    @Override
    native void fill(
            int[] rowStart,
            int[] columns,
            double[] entries,
            double @Nullable [] rowScales,
            double @Nullable [] columnScales,
            int[] start,
            int[] index,
            float[] value,
            int from,
            int to);

    @Override
    native void load(
            int[] rowStart,
            int[] columns,
            double[] entries,
            boolean @Nullable [] only,
            double[] scales,
            int[] start,
            int[] index,
            float[] value,
            float[] sums,
            float[] inverse,
            double @Nullable [] exact,
            double @Nullable [] exactSums,
            int from,
            int to);
}
