package dev.fillet.internal.structure;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowSurvey;
import org.jspecify.annotations.Nullable;

/**
 * A guess, from the pattern alone, at the grid on which a matrix couples neighbours only. It rests on a sample of the
 * rows; loading the diagonals then checks every entry.
 */
public final class Lattice {

    /** With fewer points along an axis, two neighbours would have the same offset. */
    private static final int SHORTEST_AXIS = 3;

    public final Shape shape;

    /** The point of each row, or null if the rows are the points. */
    public final int @Nullable [] place;

    /** The directions that the sampled rows use. */
    public final int directions;

    private Lattice(Shape shape, int @Nullable [] place, int directions) {
        this.shape = shape;
        this.place = place;
        this.directions = directions;
    }

    /** The pattern is symmetric, and its rows are sorted. Returns null if it is no grid's. */
    public static @Nullable Lattice of(Csr matrix) {
        int[] rows = RowSurvey.sample(matrix.rows);
        int onLines = 0;
        for (int row : rows) {
            onLines += matrix.find(row, row + 1) >= 0 ? 1 : 0;
        }
        if (2 * onLines <= rows.length) {
            return null;
        }
        Lattice found = wholeBox(matrix, rows);
        for (int axes = 2; found == null && axes <= Shape.AXES; axes++) {
            Embedding embedding = Embedding.of(matrix, axes);
            found = embedding == null ? null : fit(matrix, embedding.shape, embedding.place);
        }
        return found;
    }

    /** The smallest offset beyond 1 is a line's length or one less, and so on for a plane's size. */
    private static @Nullable Lattice wholeBox(Csr matrix, int[] rows) {
        int n = matrix.rows;
        int beyondLine = smallestOffsetBeyond(1, matrix, rows);
        for (int line = beyondLine; line <= beyondLine + 1; line++) {
            int lines = (int) ((smallestOffsetBeyond(line + 1, matrix, rows) + 1L) / line);
            for (long plane = (long) lines * line; plane <= (lines + 1L) * line; plane += line) {
                if (plane > 0 && n % plane == 0) {
                    Lattice found = fit(matrix, new Shape(line, (int) (plane / line), (int) (n / plane)), null);
                    if (found != null) {
                        return found;
                    }
                }
            }
        }
        return null;
    }

    /** Returns the size of the matrix if there is none. */
    private static int smallestOffsetBeyond(int least, Csr matrix, int[] rows) {
        int smallest = matrix.rows;
        for (int row : rows) {
            for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
                int offset = Math.abs(matrix.index[k] - row);
                smallest = offset > least && matrix.value[k] != 0 ? Math.min(smallest, offset) : smallest;
            }
        }
        return smallest;
    }

    private static @Nullable Lattice fit(Csr matrix, Shape shape, int @Nullable [] place) {
        int line = shape.extent(0);
        int plane = shape.stride(2);
        if (line < SHORTEST_AXIS || (shape.extent(2) > 1 && shape.extent(1) < SHORTEST_AXIS)) {
            return null;
        }
        int directions = 0;
        for (int row : RowSurvey.sample(matrix.rows)) {
            for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
                int column = matrix.index[k];
                int offset = Math.abs(place == null ? column - row : place[column] - place[row]);
                int up = shape.extent(2) > 1 && offset > line + 1 ? 1 : 0;
                int rest = offset - up * plane;
                int across = Math.abs(rest) > 1 ? Integer.signum(rest) : 0;
                int along = rest - across * line;
                if (matrix.value[k] != 0 && offset != 0) {
                    if (Math.abs(along) > 1) {
                        return null;
                    }
                    int direction = Shape.CENTRE + along + 3 * across + 9 * up;
                    directions |= 1 << direction | 1 << Shape.opposite(direction);
                }
            }
        }
        return (directions & ~shape.neighbours()) == 0 ? new Lattice(shape, place, directions) : null;
    }
}
