package dev.fillet.internal.structure;

import dev.fillet.internal.matrix.Csr;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The user's positions of the nodes: one point for each node, or one for each row. */
public final class Coordinates implements Serializable {
    private static final long serialVersionUID = 1;

    final int dimension;
    final boolean byRow;
    private final double[] values;

    private Coordinates(int dimension, boolean byRow, double[] values) {
        this.dimension = dimension;
        this.byRow = byRow;
        this.values = values;
    }

    /** Copies the points, and refuses those that do not fit the matrix. */
    public static Coordinates of(Csr m, double[][] points) {
        if (points.length == 0) {
            throw new IllegalArgumentException("the coordinates hold no point");
        }
        int dimension = points[0].length;
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException(
                    "the coordinates have " + dimension + " numbers for each point but need 2 or 3");
        }
        int displacements = m.rows - Nodes.multipliers(m).length;
        if (points.length != m.rows && (long) points.length * dimension != displacements) {
            throw new IllegalArgumentException("the coordinates hold " + points.length
                    + " points, but need one for each"
                    + " of the " + m.rows + " rows of M, or one for every " + dimension + " of the " + displacements
                    + " rows whose diagonal is not zero");
        }
        double[] values = new double[Math.multiplyExact(points.length, dimension)];
        for (int k = 0; k < points.length; k++) {
            if (points[k].length != dimension || !Arrays.stream(points[k]).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("point " + (k + 1) + " of the coordinates is "
                        + Arrays.toString(points[k]) + " but must be " + dimension + " finite numbers");
            }
            System.arraycopy(points[k], 0, values, k * dimension, dimension);
        }
        return new Coordinates(dimension, points.length == m.rows, values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coordinates that
                && dimension == that.dimension
                && byRow == that.byRow
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    /** Returns the points in new arrays. */
    public double[][] points() {
        double[][] points = new double[count()][];
        Arrays.setAll(points, k -> Arrays.copyOfRange(values, k * dimension, (k + 1) * dimension));
        return points;
    }

    int count() {
        return values.length / dimension;
    }

    boolean coincide(int point, int other) {
        int d = dimension;
        return Arrays.equals(values, point * d, (point + 1) * d, values, other * d, (other + 1) * d);
    }

    void copy(int point, double[] into, int node) {
        System.arraycopy(values, point * dimension, into, node * dimension, dimension);
    }
}
