package dev.fillet.internal.multigrid.grid;

import org.jspecify.annotations.Nullable;

/** The kernels of native/kernels/semicoarsening.c. */
final class NativeSemicoarseningKernels extends SemicoarseningKernels {
    @Override
    native void restrictRuns(int[] geometry, float[] weights, float[] fine, float[] coarse, int from, int to);

    @Override
    native void prolongRuns(
            int[] geometry, float[] weights, float[] coarse, boolean add, float[] fine, int from, int to);

    @Override
    native void pick(
            int[] geometry,
            float[] fine,
            int side,
            float @Nullable [] factors,
            float[] coarse,
            int base,
            int from,
            int to);

    @Override
    native void galerkin(
            int[] geometry, int[] plan, int parts, float[] a, float[] weights, float[] product, int from, int to);

    @Override
    native void weigh(float[] a, int[] planes, float[] toEarlier, float[] toLater, int from, int to);
}
