package dev.fillet.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is known of where the rows lie. Each part may be missing. */
public final class Placement {
    public static final Placement UNKNOWN = new Placement(List.of(), null, new int[0][], false);

    /** The sizes of a grid, fastest index first. */
    public final List<Integer> grid;

    /** Whether a report draws the grid evenly spaced although there are points, as suits axes of unlike units. */
    public final boolean isEven;

    final @Nullable Supplier<double[][]> points;
    final int[][] cells;

    private Placement(List<Integer> grid, @Nullable Supplier<double[][]> points, int[][] cells, boolean isEven) {
        this.isEven = isEven;
        this.grid = grid;
        this.points = points;
        this.cells = cells;
    }

    public Placement withGrid(List<Integer> sides) {
        if (sides.isEmpty() || sides.size() > 3) {
            throw new IllegalArgumentException("a grid needs one to three sizes, not " + sides);
        }
        return new Placement(List.copyOf(sides), points, cells, isEven);
    }

    /** The points are made only if they are needed. */
    public Placement withPoints(Supplier<double[][]> source) {
        return new Placement(grid, source, cells, isEven);
    }

    /** The points count from {@code first}. */
    public Placement withCells(int[][] nodes, int first) {
        int[][] copy = new int[nodes.length][];
        Arrays.setAll(
                copy,
                cell -> Arrays.stream(nodes[cell]).map(node -> node - first).toArray());
        return new Placement(grid, points, copy, isEven);
    }

    public Placement drawnEvenly() {
        return new Placement(grid, points, cells, true);
    }

    public boolean hasPoints() {
        return points != null;
    }

    public boolean hasCells() {
        return cells.length > 0;
    }
}
