package dev.fillet.models;

import dev.fillet.sparse.SparseMatrix;
import java.util.function.DoubleBinaryOperator;

/** A tensor-product grid, numbered with the first axis running fastest. */
final class Grid implements Layout {
    private final double[][] axes;

    Grid(double[]... axes) {
        this.axes = axes;
    }

    /** Returns the p × p interior nodes of (from, to)². */
    static Grid square(int p, double from, double to) {
        Rows.checkSize(5, p, p);
        double[] axis = interior(p, from, to);
        return new Grid(axis, axis);
    }

    /** Returns equally spaced nodes that leave out both ends. */
    static double[] interior(int count, double from, double to) {
        double[] nodes = new double[count];
        for (int i = 0; i < count; i++) {
            nodes[i] = from + (to - from) * (i + 1) / (count + 1);
        }
        return nodes;
    }

    double[] axis(int index) {
        return axes[index];
    }

    /** Evaluates f(x, y) at each node of the first two axes. */
    double[] sample(DoubleBinaryOperator f) {
        double[] values = new double[axes[0].length * axes[1].length];
        int row = 0;
        for (double y : axes[1]) {
            for (double x : axes[0]) {
                values[row++] = f.applyAsDouble(x, y);
            }
        }
        return values;
    }

    /** Returns the five-point matrix with one weight for the neighbours before a node and one for those after it. */
    SparseMatrix fivePoint(double before, double centre, double after) {
        int nx = axes[0].length;
        int ny = axes[1].length;
        int layers = axes.length > 2 ? axes[2].length : 1;
        Rows rows = new Rows(nx * ny * layers, Rows.fivePointEntries(nx, ny) * layers);
        for (int layer = 0; layer < layers; layer++) {
            for (int j = 0; j < ny; j++) {
                for (int i = 0; i < nx; i++) {
                    rows.fivePoint(i, j, nx, ny, before, before, centre, after, after);
                }
            }
        }
        return rows.build();
    }

    SparseMatrix laplacian() {
        return fivePoint(-1, 4, -1);
    }

    @Override
    public int[] shape() {
        int[] shape = new int[axes.length];
        for (int d = 0; d < axes.length; d++) {
            shape[d] = axes[d].length;
        }
        return shape;
    }

    @Override
    public double[] point(int row) {
        double[] point = new double[axes.length];
        int rest = row;
        for (int d = 0; d < axes.length; d++) {
            point[d] = axes[d][rest % axes[d].length];
            rest /= axes[d].length;
        }
        return point;
    }
}
