package dev.fillet.internal.multigrid.aggregation;

/** The loops for 2 × 2 blocks. */
final class PlaneKernels implements BlockKernels {
    @Override
    public void forward(BlockLevel level, double omega, double[] b, double[] x, double[] r, int from, int to) {
        int[] order = level.order.nodes;
        int[] start = level.earlier.start;
        int[] index = level.earlier.index;
        double[] blocks = level.blocks;
        double[] inverse = level.inverse;
        for (int place = from; place < to; place++) {
            int node = order[place];
            int i = 2 * node;
            int first = start[node];
            int end = start[node + 1];
            double s0 = b[i];
            double s1 = b[i + 1];
            for (int k = first; k < end; k++) {
                int j = 2 * index[k];
                int p = 4 * k;
                double x0 = x[j];
                double x1 = x[j + 1];
                s0 -= blocks[p] * x0 + blocks[p + 1] * x1;
                s1 -= blocks[p + 2] * x0 + blocks[p + 3] * x1;
            }
            int d = 4 * node;
            double v0 = omega * (inverse[d] * s0 + inverse[d + 1] * s1);
            double v1 = omega * (inverse[d + 2] * s0 + inverse[d + 3] * s1);
            x[i] = v0;
            x[i + 1] = v1;
            r[i] = (1 - omega) * s0;
            r[i + 1] = (1 - omega) * s1;
            for (int k = first; k < end; k++) {
                int j = 2 * index[k];
                int p = 4 * k;
                double t0 = blocks[p] * v0 + blocks[p + 2] * v1;
                double t1 = blocks[p + 1] * v0 + blocks[p + 3] * v1;
                r[j] -= t0;
                r[j + 1] -= t1;
            }
        }
    }

    @Override
    public void backward(BlockLevel level, double omega, double[] b, double[] x, double[] upper, int from, int to) {
        int[] order = level.order.nodes;
        int[] start = level.earlier.start;
        int[] index = level.earlier.index;
        double[] blocks = level.blocks;
        double[] inverse = level.inverse;
        for (int place = to - 1; place >= from; place--) {
            int node = order[place];
            int i = 2 * node;
            int first = start[node];
            int end = start[node + 1];
            double s0 = b[i];
            double s1 = b[i + 1];
            for (int k = first; k < end; k++) {
                int j = 2 * index[k];
                int p = 4 * k;
                double x0 = x[j];
                double x1 = x[j + 1];
                s0 -= blocks[p] * x0 + blocks[p + 1] * x1;
                s1 -= blocks[p + 2] * x0 + blocks[p + 3] * x1;
            }
            s0 -= upper[i];
            s1 -= upper[i + 1];
            int d = 4 * node;
            double v0 = (1 - omega) * x[i] + omega * (inverse[d] * s0 + inverse[d + 1] * s1);
            double v1 = (1 - omega) * x[i + 1] + omega * (inverse[d + 2] * s0 + inverse[d + 3] * s1);
            x[i] = v0;
            x[i + 1] = v1;
            for (int k = first; k < end; k++) {
                int j = 2 * index[k];
                int p = 4 * k;
                double t0 = blocks[p] * v0 + blocks[p + 2] * v1;
                double t1 = blocks[p + 1] * v0 + blocks[p + 3] * v1;
                upper[j] += t0;
                upper[j + 1] += t1;
            }
        }
    }

    @Override
    public void gather(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to) {
        int[] start = pattern.start;
        int[] index = pattern.index;
        for (int node = from; node < to; node++) {
            int i = 2 * node;
            int first = start[node];
            int end = start[node + 1];
            double s0 = y[i];
            double s1 = y[i + 1];
            for (int k = first; k < end; k++) {
                int j = 2 * index[k];
                int p = 4 * k;
                double x0 = x[j];
                double x1 = x[j + 1];
                s0 += blocks[p] * x0 + blocks[p + 1] * x1;
                s1 += blocks[p + 2] * x0 + blocks[p + 3] * x1;
            }
            y[i] = s0;
            y[i + 1] = s1;
        }
    }

    @Override
    public void scatter(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to) {
        int[] start = pattern.start;
        int[] index = pattern.index;
        for (int node = from; node < to; node++) {
            int i = 2 * node;
            int first = start[node];
            int end = start[node + 1];
            double v0 = x[i];
            double v1 = x[i + 1];
            for (int k = first; k < end; k++) {
                int j = 2 * index[k];
                int p = 4 * k;
                double t0 = blocks[p] * v0 + blocks[p + 2] * v1;
                double t1 = blocks[p + 1] * v0 + blocks[p + 3] * v1;
                y[j] += t0;
                y[j + 1] += t1;
            }
        }
    }

    @Override
    public void addDiagonal(double[] blocks, double[] x, double[] y, int from, int to) {
        for (int node = from; node < to; node++) {
            int i = 2 * node;
            int p = 4 * node;
            double x0 = x[i];
            double x1 = x[i + 1];
            y[i] += blocks[p] * x0 + blocks[p + 1] * x1;
            y[i + 1] += blocks[p + 2] * x0 + blocks[p + 3] * x1;
        }
    }

    @Override
    public void addRow(double[] f, int fAt, Adjacency pattern, double[] blocks, int row, int[] target, double[] sums) {
        double f00 = f[fAt];
        double f01 = f[fAt + 1];
        double f10 = f[fAt + 2];
        double f11 = f[fAt + 3];
        for (int k = pattern.start[row], end = pattern.start[row + 1]; k < end; k++) {
            int p = 4 * k;
            int s = 4 * target[pattern.index[k]];
            double b00 = blocks[p];
            double b01 = blocks[p + 1];
            double b10 = blocks[p + 2];
            double b11 = blocks[p + 3];
            sums[s] += f00 * b00 + f01 * b10;
            sums[s + 1] += f00 * b01 + f01 * b11;
            sums[s + 2] += f10 * b00 + f11 * b10;
            sums[s + 3] += f10 * b01 + f11 * b11;
        }
    }
}
