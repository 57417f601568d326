package dev.fillet.internal.multigrid.aggregation;

/**
 * The hot loops, written out for one block size. A block is stored by rows. Sweeps visit the nodes at the places from
 * {@code from} below {@code to} of a level's order, and read only L, which serves for U = Lᵀ as well.
 */
sealed interface BlockKernels permits PlaneKernels, SpaceKernels, NativeBlockKernels {
    static BlockKernels of(int blockSize, boolean inC) {
        BlockKernels inJava = blockSize == 2 ? new PlaneKernels() : new SpaceKernels();
        return inC ? new NativeBlockKernels(blockSize, inJava) : inJava;
    }

    /** Solves (D/ω + L)x = b, and leaves b − Ax in the free rows of r once every place has been visited. */
    void forward(BlockLevel level, double omega, double[] b, double[] x, double[] r, int from, int to);

    /** Relaxes x backwards, and adds Ux to {@code upper}, which must start as 0. */
    void backward(BlockLevel level, double omega, double[] b, double[] x, double[] upper, int from, int to);

    /** Adds the blocks of a matrix's rows times x to y. */
    void gather(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to);

    /** Adds the transpose of these rows times x to y. */
    void scatter(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to);

    /** Adds each node's block times its part of x to y. */
    void addDiagonal(double[] blocks, double[] x, double[] y, int from, int to);

    /** For each block B of a row, adds FB to the block of {@code sums} that {@code target} gives for B's column. */
    void addRow(double[] f, int fAt, Adjacency pattern, double[] blocks, int row, int[] target, double[] sums);
}
