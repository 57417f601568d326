package dev.fillet.internal.kernels;

/** The rounding errors of a sum and a product, which are themselves doubles. */
public final class ErrorFreeTransforms {
    private ErrorFreeTransforms() {}

    /** Returns a + b − sum, for the rounded sum (Knuth). */
    public static double sumError(double a, double b, double sum) {
        double added = sum - a;
        return (a - (sum - added)) + (b - added);
    }

    /** Returns a·b − product. This is Dekker's way, since Math.fma is a thousand times slower on a processor without it. */
    public static double productError(double a, double b, double product) {
        double highA = upperHalf(a);
        double highB = upperHalf(b);
        return (a - highA) * (b - highB) - (product - highA * highB - (a - highA) * highB - highA * (b - highB));
    }

    private static double upperHalf(double x) {
        double spread = (0x1p27 + 1) * x;
        return spread - (spread - x);
    }
}
