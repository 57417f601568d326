package dev.fillet.internal.formats;

/** What the caller asked for. It settles which values are allowed, and some doubts about a table's layout. */
public enum Wanted {
    MATRIX,
    SQUARE_MATRIX,
    VECTOR;

    /** Vectors may be bounds, and so infinite. */
    public boolean allows(double value) {
        return this == VECTOR ? !Double.isNaN(value) : Double.isFinite(value);
    }

    public BadFile refusal(long line, String what, double value) {
        return new BadFile(
                line,
                what + (Double.isNaN(value) ? " is NaN or missing" : " is infinite, which a matrix entry cannot be"));
    }

    public void checkShape(int rows, int columns) throws BadFile {
        if (this == VECTOR && rows != 1 && columns != 1) {
            throw new BadFile(
                    "expected a vector (one row or one column), but it holds a " + rows + " x " + columns + " matrix");
        }
        if (this == SQUARE_MATRIX && rows != columns) {
            throw new BadFile("the matrix is " + rows + " x " + columns + " but must be square");
        }
    }

    public void check(int row, int column, double value) throws BadFile {
        if (!allows(value)) {
            String place = this == VECTOR
                    ? "entry " + (Math.max(row, column) + 1)
                    : "the entry in row " + (row + 1) + ", column " + (column + 1);
            throw refusal(0, place + " (counting from 1)", value);
        }
    }
}
