package dev.fillet.internal.multigrid.aggregation;

/** The loops for 3 × 3 blocks. */
final class SpaceKernels implements BlockKernels {
    @Override
    public void forward(BlockLevel level, double omega, double[] b, double[] x, double[] r, int from, int to) {
        int[] order = level.order.nodes;
        int[] start = level.earlier.start;
        int[] index = level.earlier.index;
        double[] blocks = level.blocks;
        double[] inverse = level.inverse;
        for (int place = from; place < to; place++) {
            int node = order[place];
            int i = 3 * node;
            int first = start[node];
            int end = start[node + 1];
            double s0 = b[i];
            double s1 = b[i + 1];
            double s2 = b[i + 2];
            for (int k = first; k < end; k++) {
                int j = 3 * index[k];
                int p = 9 * k;
                double x0 = x[j];
                double x1 = x[j + 1];
                double x2 = x[j + 2];
                s0 -= blocks[p] * x0 + blocks[p + 1] * x1 + blocks[p + 2] * x2;
                s1 -= blocks[p + 3] * x0 + blocks[p + 4] * x1 + blocks[p + 5] * x2;
                s2 -= blocks[p + 6] * x0 + blocks[p + 7] * x1 + blocks[p + 8] * x2;
            }
            int d = 9 * node;
            double v0 = omega * (inverse[d] * s0 + inverse[d + 1] * s1 + inverse[d + 2] * s2);
            double v1 = omega * (inverse[d + 3] * s0 + inverse[d + 4] * s1 + inverse[d + 5] * s2);
            double v2 = omega * (inverse[d + 6] * s0 + inverse[d + 7] * s1 + inverse[d + 8] * s2);
            x[i] = v0;
            x[i + 1] = v1;
            x[i + 2] = v2;
            r[i] = (1 - omega) * s0;
            r[i + 1] = (1 - omega) * s1;
            r[i + 2] = (1 - omega) * s2;
            for (int k = first; k < end; k++) {
                int j = 3 * index[k];
                int p = 9 * k;
                double t0 = blocks[p] * v0 + blocks[p + 3] * v1 + blocks[p + 6] * v2;
                double t1 = blocks[p + 1] * v0 + blocks[p + 4] * v1 + blocks[p + 7] * v2;
                double t2 = blocks[p + 2] * v0 + blocks[p + 5] * v1 + blocks[p + 8] * v2;
                r[j] -= t0;
                r[j + 1] -= t1;
                r[j + 2] -= t2;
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
            int i = 3 * node;
            int first = start[node];
            int end = start[node + 1];
            double s0 = b[i];
            double s1 = b[i + 1];
            double s2 = b[i + 2];
            for (int k = first; k < end; k++) {
                int j = 3 * index[k];
                int p = 9 * k;
                double x0 = x[j];
                double x1 = x[j + 1];
                double x2 = x[j + 2];
                s0 -= blocks[p] * x0 + blocks[p + 1] * x1 + blocks[p + 2] * x2;
                s1 -= blocks[p + 3] * x0 + blocks[p + 4] * x1 + blocks[p + 5] * x2;
                s2 -= blocks[p + 6] * x0 + blocks[p + 7] * x1 + blocks[p + 8] * x2;
            }
            s0 -= upper[i];
            s1 -= upper[i + 1];
            s2 -= upper[i + 2];
            int d = 9 * node;
            double v0 = (1 - omega) * x[i] + omega * (inverse[d] * s0 + inverse[d + 1] * s1 + inverse[d + 2] * s2);
            double v1 =
                    (1 - omega) * x[i + 1] + omega * (inverse[d + 3] * s0 + inverse[d + 4] * s1 + inverse[d + 5] * s2);
            double v2 =
                    (1 - omega) * x[i + 2] + omega * (inverse[d + 6] * s0 + inverse[d + 7] * s1 + inverse[d + 8] * s2);
            x[i] = v0;
            x[i + 1] = v1;
            x[i + 2] = v2;
            for (int k = first; k < end; k++) {
                int j = 3 * index[k];
                int p = 9 * k;
                double t0 = blocks[p] * v0 + blocks[p + 3] * v1 + blocks[p + 6] * v2;
                double t1 = blocks[p + 1] * v0 + blocks[p + 4] * v1 + blocks[p + 7] * v2;
                double t2 = blocks[p + 2] * v0 + blocks[p + 5] * v1 + blocks[p + 8] * v2;
                upper[j] += t0;
                upper[j + 1] += t1;
                upper[j + 2] += t2;
            }
        }
    }

    @Override
    public void gather(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to) {
        int[] start = pattern.start;
        int[] index = pattern.index;
        for (int node = from; node < to; node++) {
            int i = 3 * node;
            int first = start[node];
            int end = start[node + 1];
            double s0 = y[i];
            double s1 = y[i + 1];
            double s2 = y[i + 2];
            for (int k = first; k < end; k++) {
                int j = 3 * index[k];
                int p = 9 * k;
                double x0 = x[j];
                double x1 = x[j + 1];
                double x2 = x[j + 2];
                s0 += blocks[p] * x0 + blocks[p + 1] * x1 + blocks[p + 2] * x2;
                s1 += blocks[p + 3] * x0 + blocks[p + 4] * x1 + blocks[p + 5] * x2;
                s2 += blocks[p + 6] * x0 + blocks[p + 7] * x1 + blocks[p + 8] * x2;
            }
            y[i] = s0;
            y[i + 1] = s1;
            y[i + 2] = s2;
        }
    }

    @Override
    public void scatter(Adjacency pattern, double[] blocks, double[] x, double[] y, int from, int to) {
        int[] start = pattern.start;
        int[] index = pattern.index;
        for (int node = from; node < to; node++) {
            int i = 3 * node;
            int first = start[node];
            int end = start[node + 1];
            double v0 = x[i];
            double v1 = x[i + 1];
            double v2 = x[i + 2];
            for (int k = first; k < end; k++) {
                int j = 3 * index[k];
                int p = 9 * k;
                double t0 = blocks[p] * v0 + blocks[p + 3] * v1 + blocks[p + 6] * v2;
                double t1 = blocks[p + 1] * v0 + blocks[p + 4] * v1 + blocks[p + 7] * v2;
                double t2 = blocks[p + 2] * v0 + blocks[p + 5] * v1 + blocks[p + 8] * v2;
                y[j] += t0;
                y[j + 1] += t1;
                y[j + 2] += t2;
            }
        }
    }

    @Override
    public void addDiagonal(double[] blocks, double[] x, double[] y, int from, int to) {
        for (int node = from; node < to; node++) {
            int i = 3 * node;
            int p = 9 * node;
            double x0 = x[i];
            double x1 = x[i + 1];
            double x2 = x[i + 2];
            y[i] += blocks[p] * x0 + blocks[p + 1] * x1 + blocks[p + 2] * x2;
            y[i + 1] += blocks[p + 3] * x0 + blocks[p + 4] * x1 + blocks[p + 5] * x2;
            y[i + 2] += blocks[p + 6] * x0 + blocks[p + 7] * x1 + blocks[p + 8] * x2;
        }
    }

    @Override
    public void addRow(double[] f, int fAt, Adjacency pattern, double[] blocks, int row, int[] target, double[] sums) {
        double f00 = f[fAt];
        double f01 = f[fAt + 1];
        double f02 = f[fAt + 2];
        double f10 = f[fAt + 3];
        double f11 = f[fAt + 4];
        double f12 = f[fAt + 5];
        double f20 = f[fAt + 6];
        double f21 = f[fAt + 7];
        double f22 = f[fAt + 8];
        for (int k = pattern.start[row], end = pattern.start[row + 1]; k < end; k++) {
            int p = 9 * k;
            int s = 9 * target[pattern.index[k]];
            double b00 = blocks[p];
            double b01 = blocks[p + 1];
            double b02 = blocks[p + 2];
            double b10 = blocks[p + 3];
            double b11 = blocks[p + 4];
            double b12 = blocks[p + 5];
            double b20 = blocks[p + 6];
            double b21 = blocks[p + 7];
            double b22 = blocks[p + 8];
            sums[s] += f00 * b00 + f01 * b10 + f02 * b20;
            sums[s + 1] += f00 * b01 + f01 * b11 + f02 * b21;
            sums[s + 2] += f00 * b02 + f01 * b12 + f02 * b22;
            sums[s + 3] += f10 * b00 + f11 * b10 + f12 * b20;
            sums[s + 4] += f10 * b01 + f11 * b11 + f12 * b21;
            sums[s + 5] += f10 * b02 + f11 * b12 + f12 * b22;
            sums[s + 6] += f20 * b00 + f21 * b10 + f22 * b20;
            sums[s + 7] += f20 * b01 + f21 * b11 + f22 * b21;
            sums[s + 8] += f20 * b02 + f21 * b12 + f22 * b22;
        }
    }
}
