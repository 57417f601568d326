package dev.fillet.internal.mesh;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.structure.Nodes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The point at which each row lies, and which of that point's components it is. */
public final class RowPlaces {
    /** In place of a component: the row is a constraint on other rows, and lies where the weightiest of them does. */
    static final int MULTIPLIER = -1;

    public final int[] point;
    final int[] component;
    final double[][] points;
    int components = 1;

    private RowPlaces(int rows, double[][] points) {
        point = new int[rows];
        component = new int[rows];
        this.points = points;
    }

    /** The rows run point by point, with as many for each. Multipliers are passed over if the count calls for it. */
    static RowPlaces pointByPoint(int rows, double[][] points, @Nullable Csr matrix) {
        int count = Math.max(1, points.length);
        int[] multipliers = rows % count == 0 || matrix == null ? new int[0] : Nodes.multipliers(matrix);
        int placed = rows - multipliers.length;
        if (placed % count != 0 || (placed == 0 && points.length > 0) || (rows > 0 && points.length == 0)) {
            throw new IllegalArgumentException("there are " + points.length + " points for " + rows
                    + " rows, but each point needs the same number of rows");
        }
        RowPlaces places = new RowPlaces(rows, points);
        places.components = Math.max(1, placed / count);
        for (int row = 0, slot = 0; row < rows; row++) {
            if (Arrays.binarySearch(multipliers, row) < 0) {
                places.point[row] = slot / places.components;
                places.component[row] = slot++ % places.components;
            } else {
                places.component[row] = MULTIPLIER;
            }
        }
        for (int k = 0; matrix != null && k < multipliers.length; k++) {
            places.placeMultiplier(multipliers[k], matrix);
        }
        return places;
    }

    private void placeMultiplier(int row, Csr matrix) {
        double largest = 0;
        for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
            if (component[matrix.index[k]] != MULTIPLIER && Math.abs(matrix.value[k]) > largest) {
                largest = Math.abs(matrix.value[k]);
                point[row] = point[matrix.index[k]];
            }
        }
    }

    /** Takes a point for each row. Rows at one position are its components, unless they outnumber its axes. */
    static RowPlaces merged(double[][] points) {
        Map<List<Double>, Integer> numbers = new HashMap<>();
        int[] point = new int[points.length];
        Arrays.setAll(
                point,
                row -> numbers.computeIfAbsent(
                        Arrays.stream(points[row]).boxed().toList(), key -> numbers.size()));
        RowPlaces places = new RowPlaces(points.length, new double[numbers.size()][]);
        int[] seen = new int[numbers.size()];
        for (int row = 0; row < points.length; row++) {
            places.point[row] = point[row];
            places.points[point[row]] = points[row];
            places.component[row] = seen[point[row]]++;
            places.components = Math.max(places.components, seen[point[row]]);
        }
        return places.components <= points[0].length ? places : pointByPoint(points.length, points, null);
    }
}
