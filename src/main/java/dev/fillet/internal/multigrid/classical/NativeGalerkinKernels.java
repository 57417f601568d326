package dev.fillet.internal.multigrid.classical;

import org.jspecify.annotations.Nullable;

/** The kernel of native/kernels/galerkin.c. */
final class NativeGalerkinKernels {
    /** As {@link Galerkin#multiplyInJava}. The scratch arrays hold the fine columns, and then the coarse ones. */
    native int multiplyRows(
            int[] rStart,
            int[] rIndex,
            double[] rValue,
            int[] aStart,
            int[] aIndex,
            double[] aValue,
            int[] pStart,
            int[] pIndex,
            double[] pValue,
            int fineRows,
            boolean @Nullable [] fixed,
            double[] sums,
            byte[] listed,
            int[] list,
            int[] rows,
            int[] outStart,
            int[] outIndex,
            double[] outValue,
            int capacity,
            int from,
            int to);
}
