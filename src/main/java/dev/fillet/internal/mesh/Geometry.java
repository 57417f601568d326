package dev.fillet.internal.mesh;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Points, the cells between them if there are any, and the rows' places. A grid gives the points or cells that are missing. */
public final class Geometry {
    /** The corners of a grid's cell in VTK's order; bit k is the step along axis k. */
    private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

    public final double[][] points;
    public final int[][] cells;
    public final RowPlaces rows;
    public final int dimension;

    /** Whether a cell whose nodes could make a solid or a surface is a solid. */
    private final boolean solid;

    /**
     * Checks that the parts fit each other and the problem.
     *
     * @param matrix M, if the problem is linear
     */
    public Geometry(Placement placement, int size, @Nullable Csr matrix) {
        List<Integer> grid = placement.grid.isEmpty() ? List.of(size) : placement.grid;
        double[][] given = pointsOf(placement, grid, size);
        boolean isCloud = !placement.hasCells() && grid.size() == 1 && placement.points != null;
        rows = isCloud && size > 0 && given.length == size
                ? RowPlaces.merged(given)
                : RowPlaces.pointByPoint(size, given, matrix);
        points = rows.points;
        dimension = points.length == 0 ? 1 : points[0].length;
        boolean onGrid = !isCloud && !placement.hasCells();
        cells = onGrid ? gridCells(grid, points.length) : placement.cells;
        solid = dimension == 3 && (onGrid ? cells.length > 0 && cells[0].length == CORNERS.length : !isLevel());
        checkCells();
    }

    public CellShape shapeOf(int[] cell) {
        return CellShape.of(cell.length, solid);
    }

    /** Tells whether the points reach into three dimensions. Meshers give plane meshes a third coordinate too. */
    public boolean isSpatial() {
        return dimension == 3 && !isLevel();
    }

    private boolean isLevel() {
        return Arrays.stream(points).allMatch(point -> point[2] == points[0][2]);
    }

    private static double[][] pointsOf(Placement placement, List<Integer> grid, int size) {
        if (placement.points == null) {
            if (placement.hasCells()) {
                throw new IllegalArgumentException("cells need the coordinates of their nodes");
            }
            return gridPoints(grid, size);
        }
        double[][] points = placement.points.get();
        for (int k = 0; k < points.length; k++) {
            int length = points[k].length;
            if (length < 1 || length > 3 || length != points[0].length) {
                throw new IllegalArgumentException("point " + (k + 1) + " has " + length
                        + " coordinates, but all points need the same number, from 1 to 3");
            }
            if (!Arrays.stream(points[k]).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "point " + (k + 1) + " is " + Arrays.toString(points[k]) + " but must be finite");
            }
        }
        return points;
    }

    private void checkCells() {
        for (int k = 0; k < cells.length; k++) {
            shapeOf(cells[k]);
            for (int node : cells[k]) {
                if (node < 0 || node >= points.length) {
                    throw new IllegalArgumentException(
                            "cell " + (k + 1) + " names a point " + (node < 0 ? "before the first" : "after the last")
                                    + " of the " + points.length + " that there are");
                }
            }
        }
    }

    private static double nodesOf(List<Integer> grid) {
        return grid.stream().mapToDouble(side -> Math.max(0, side)).reduce(1, (a, b) -> a * b);
    }

    private static double[][] gridPoints(List<Integer> grid, int size) {
        double nodes = nodesOf(grid);
        if (nodes != size && (nodes > size || size % nodes != 0)) {
            throw new IllegalArgumentException("the grid " + grid + " does not fit the " + size + " rows");
        }
        double[][] points = new double[(int) nodes][grid.size()];
        for (int node = 0; node < points.length; node++) {
            for (int axis = 0, rest = node; axis < grid.size(); rest /= grid.get(axis++)) {
                points[node][axis] = rest % grid.get(axis);
            }
        }
        return points;
    }

    private static int[][] gridCells(List<Integer> grid, int nodes) {
        if (nodesOf(grid) != nodes) {
            throw new IllegalArgumentException("the grid " + grid + " does not fit the " + nodes + " points");
        }
        int[] sides =
                grid.stream().mapToInt(side -> side).filter(side -> side > 1).toArray();
        int count = nodes == 0 ? 0 : Arrays.stream(sides).reduce(1, (cells, side) -> cells * (side - 1));
        int[][] cells = new int[count][1 << sides.length];
        for (int cell = 0; cell < count; cell++) {
            for (int axis = 0, rest = cell, stride = 1; axis < sides.length; stride *= sides[axis++]) {
                for (int corner = 0; corner < cells[cell].length; corner++) {
                    cells[cell][corner] += stride * (rest % (sides[axis] - 1) + ((CORNERS[corner] >> axis) & 1));
                }
                rest /= sides[axis] - 1;
            }
        }
        return cells;
    }
}
