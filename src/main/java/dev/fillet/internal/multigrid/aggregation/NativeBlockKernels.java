package dev.fillet.internal.multigrid.aggregation;

/** The kernels of native/kernels/blocks.c, which give the same bits as the Java ones. The short loops stay in Java. */
final class NativeBlockKernels implements BlockKernels {
    private final int size;
    private final BlockKernels inJava;

    NativeBlockKernels(int size, BlockKernels inJava) {
        this.size = size;
        this.inJava = inJava;
    }

    @Override
    public void forward(BlockLevel level, double omega, double[] b, double[] x, double[] r, int from, int to) {
        Adjacency l = level.earlier;
        forwardInC(size, level.order.nodes, l.start, l.index, level.blocks, level.inverse, omega, b, x, r, from, to);
    }

    @Override
    public void backward(BlockLevel level, double omega, double[] b, double[] x, double[] u, int from, int to) {
        Adjacency l = level.earlier;
        backwardInC(size, level.order.nodes, l.start, l.index, level.blocks, level.inverse, omega, b, x, u, from, to);
    }

    @Override
    public void gather(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to) {
        gatherInC(size, pattern.start, pattern.index, blocks, x, y, from, to);
    }

    @Override
    public void scatter(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to) {
        scatterInC(size, pattern.start, pattern.index, blocks, x, y, from, to);
    }

    @Override
    public void addDiagonal(double[] blocks, double[] x, double[] y, int from, int to) {
        inJava.addDiagonal(blocks, x, y, from, to);
    }

    @Override
    public void addRow(double[] f, int fAt, Adjacency pattern, double[] blocks, int row, int[] target, double[] sums) {
        inJava.addRow(f, fAt, pattern, blocks, row, target, sums);
    }

    private native void forwardInC(
            int size,
            int[] order,
            int[] start,
            int[] index,
            double[] blocks,
            double[] inverse,
            double omega,
            double[] b,
            double[] x,
            double[] r,
            int from,
            int to);

    private native void backwardInC(
            int size,
            int[] order,
            int[] start,
            int[] index,
            double[] blocks,
            double[] inverse,
            double omega,
            double[] b,
            double[] x,
            double[] upper,
            int from,
            int to);

    private native void gatherInC(
            int size, int[] start, int[] index, double[] blocks, double[] x, double[] y, int from, int to);

    private native void scatterInC(
            int size, int[] start, int[] index, double[] blocks, double[] x, double[] y, int from, int to);
}
