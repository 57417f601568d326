package dev.fillet.models;

import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

/** Fills the CSR arrays of a square matrix row by row, which takes far less time and memory than triplets. */
final class Rows {
    /** The longest array that every JVM allocates. */
    private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private int row;
    private int count;

    Rows(int size, int capacity) {
        starts = new int[size + 1];
        columns = new int[capacity];
        values = new double[capacity];
    }

    /** Refuses a grid that is empty, or whose matrix would overflow 32-bit indices. */
    static void checkSize(int entriesPerRow, int... sides) {
        double entries = entriesPerRow;
        for (int side : sides) {
            checkAtLeast(1, side);
            entries *= side;
        }
        if (entries > MAX_ENTRIES) {
            throw new IllegalArgumentException("a grid of size " + sides[0]
                    + " is too large: its matrix would have more than " + MAX_ENTRIES + " entries");
        }
    }

    static void checkAtLeast(int least, int side) {
        if (side < least) {
            throw new IllegalArgumentException("the grid size is " + side + " but must be at least " + least);
        }
    }

    static int fivePointEntries(int nx, int ny) {
        return 5 * nx * ny - 2 * nx - 2 * ny;
    }

    /** Appends an entry to the current row, at a distance from the diagonal. */
    void add(int offset, double value) {
        columns[count] = row + offset;
        values[count++] = value;
    }

    void addIf(boolean inside, int offset, double value) {
        if (inside) {
            add(offset, value);
        }
    }

    void endRow() {
        starts[++row] = count;
    }

    /** Appends the whole row of node (i, j), without the neighbours that lie on the boundary. */
    void fivePoint(int i, int j, int nx, int ny, double south, double west, double centre, double east, double north) {
        addIf(j > 0, -nx, south);
        addIf(i > 0, -1, west);
        add(0, centre);
        addIf(i < nx - 1, 1, east);
        addIf(j < ny - 1, nx, north);
        endRow();
    }

    SparseMatrix build() {
        return count == values.length
                ? SparseMatrix.fromCsr(row, row, starts, columns, values)
                : SparseMatrix.fromCsr(row, row, starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
    }
}
