package dev.fillet.internal.matrix;

/** Bad input in a row, which the message calls "row N". Whoever knows the rows' names adds them. */
public final class BadRow extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadRow(String message) {
        super(message);
    }
}
