package dev.fillet;

/** Refuses bad arrays with a message that names the row, counted from 1. */
final class Checks {
    private Checks() {}

    static void length(String name, double[] values, int rows) {
        if (values.length != rows) {
            throw new IllegalArgumentException(name + " has " + values.length + " rows but needs " + rows);
        }
    }

    /** Returns a checked copy. */
    static double[] finite(String name, double[] values, int rows) {
        return finiteOr(0, name, values, rows);
    }

    /** Returns a checked copy, in which both infinities are allowed. */
    static double[] notNaN(String name, double[] values, int rows) {
        length(name, values, rows);
        double[] copy = values.clone();
        for (int i = 0; i < rows; i++) {
            if (Double.isNaN(copy[i])) {
                throw new IllegalArgumentException(name + " is NaN in row " + (i + 1));
            }
        }
        return copy;
    }

    /** Returns a checked copy, in which one infinity is allowed. */
    static double[] finiteOr(double allowed, String name, double[] values, int rows) {
        length(name, values, rows);
        double[] copy = values.clone();
        for (int i = 0; i < rows; i++) {
            if (!Double.isFinite(copy[i]) && copy[i] != allowed) {
                throw new IllegalArgumentException(name + " is " + copy[i] + " in row " + (i + 1)
                        + " but must be finite" + (allowed == 0 ? "" : " or " + allowed));
            }
        }
        return copy;
    }
}
