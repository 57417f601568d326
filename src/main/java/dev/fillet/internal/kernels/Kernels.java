package dev.fillet.internal.kernels;

/** The elementwise loops that have a Vector API twin. Each works on the indices from {@code from} below {@code to}. */
public interface Kernels {
    /** The maps that have a kernel. */
    enum Elementary {
        SQRT,
        ATAN,
        CUBE
    }

    /**
     * What the natural residual is measured against, in units of z.
     *
     * @param load the typical size of w/d
     * @param floor the part of every scale that admits rounding errors
     * @param reach the size of z, as far as the data justify it
     */
    record Scales(double load, double floor, double reach) {
        /** A row this many times smaller than the typical one is measured against its own size. */
        public static final double SMALL_ROW = 1e3;
    }

    /** With s = √(x² + ε), sets plus = s + x and minus = s − x. The smaller is formed as ε over the larger. */
    void smooth(double[] x, double epsilon, double[] plus, double[] minus, int from, int to);

    /** Sets the map's values and slopes at z. If the values overwrite z, the slopes mean nothing. */
    void map(Elementary map, double[] z, double[] values, double[] slopes, int from, int to);

    /**
     * Replaces each row's size by its relative residual |mid(gap, slack, z − upper)| and returns the largest, or NaN if
     * there is one.
     */
    double residuals(
            double[] gap, double[] slack, double[] z, double[] upper, double[] size, Scales scales, int from, int to);
}
