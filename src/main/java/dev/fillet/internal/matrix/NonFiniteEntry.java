package dev.fillet.internal.matrix;

/** A matrix was given an infinite or NaN entry. From a user's Jacobian, it means that there is no slope at that z. */
public final class NonFiniteEntry extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public final int row;
    public final int column;

    public NonFiniteEntry(int row, int column, double value) {
        super("entry (" + row + ", " + column + "), counting from 0, is " + value + " but must be finite");
        this.row = row;
        this.column = column;
    }
}
