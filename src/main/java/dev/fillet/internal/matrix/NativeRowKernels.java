package dev.fillet.internal.matrix;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/rows.c. */
final class NativeRowKernels extends RowKernels {
    @Override
    public native void multiplyAdd(
            int[] start,
            int[] index,
            double[] value,
            int columns,
            double[] x,
            double[] b,
            double @Nullable [] y,
            double @Nullable [] terms,
            int from,
            int to);

    @Override
    public native int invertNorms(int[] start, int[] index, double[] value, double[] inverses, int from, int to);

    @Override
    public native boolean multiplyBothWays(
            int[] start,
            int[] index,
            double[] value,
            double[] x,
            double[] product,
            double[] terms,
            double[] transposed,
            int rows);

    @Override
    public native double sweep(
            int[] start,
            int[] index,
            double[] value,
            int columns,
            double[] b,
            double[] lower,
            double[] upper,
            double[] z,
            double[] next,
            int from,
            int to);

    @Override
    public native void multiplyAddCompensated(
            int[] start,
            int[] index,
            double[] value,
            int columns,
            double[] x,
            double[] b,
            double[] y,
            double[] terms,
            int from,
            int to);
}
