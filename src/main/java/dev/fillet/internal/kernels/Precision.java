package dev.fillet.internal.kernels;

/** The constants of the verdict. All follow from the precision of a double. */
public final class Precision {
    /** The error that rounding the data and z, and a stable solve, leave in a sum, as a share of its terms. */
    public static final double ROUNDING = 8 * Math.ulp(1.0);

    /** The share at which half of the digits are left. A product of two such shares is lost in rounding. */
    public static final double HALF_DIGITS = Math.sqrt(Math.ulp(1.0));

    /** An error is known well enough once its first digit is, and a number that has no right digit is unknown. */
    public static final double ONE_DIGIT = 0.1;

    /** Below this size rounding errors underflow, so no smaller number has a relative accuracy. */
    public static final double TINY = Double.MIN_NORMAL / Math.ulp(1.0);

    private Precision() {}
}
