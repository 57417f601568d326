package dev.fillet.internal.kernels;

import java.util.Arrays;

/** Small operations on whole arrays. */
public final class Vectors {
    private static final ArrayKernels LOOPS = ArrayKernels.of(false);

    private Vectors() {}

    public static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    /** Returns −x, without a negative zero. */
    public static double[] negated(double[] x) {
        double[] negated = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            negated[i] = 0 - x[i];
        }
        return negated;
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public static double maxNorm(double[] x) {
        return LOOPS.maxNorm(x, 0, x.length);
    }

    /** Returns the first place of the largest element, or of NaN, or −1 if there are no elements. */
    public static int indexOfLargest(double[] x) {
        int place = Math.min(0, x.length - 1);
        for (int i = 1; i < x.length && !Double.isNaN(x[place]); i++) {
            place = x[i] <= x[place] ? place : i;
        }
        return place;
    }

    public static double dot(double[] x, double[] y) {
        return LOOPS.dot(x, y, 0, x.length);
    }

    public static double norm(double[] x) {
        return Math.sqrt(LOOPS.dot(x, x, 0, x.length));
    }

    /** Sets result = x + factor·y; the result may be either argument. */
    public static void addScaled(double[] x, double factor, double[] y, double[] result) {
        LOOPS.addScaled(x, factor, y, result, 0, x.length);
    }

    /** Returns what rounding takes from x + y (Knuth). */
    public static double lostInSum(double x, double y) {
        double sum = x + y;
        double added = sum - x;
        return (x - (sum - added)) + (y - added);
    }

    /** Returns indices spread by the golden ratio, which keeps step with no line of a grid; or all, if they are few. */
    public static int[] sample(int size, int count) {
        int[] indices = new int[Math.min(size, count)];
        for (int s = 0; s < indices.length; s++) {
            double turns = (s + 1) * 0.6180339887498949;
            indices[s] = size <= count ? s : (int) ((turns - (int) turns) * size);
        }
        return indices;
    }

    /** Tells whether w presses z against one of its bounds. */
    public static boolean isPressed(double z, double w, double lower, double upper) {
        return w > 0 ? z <= lower : z >= upper;
    }

    /** Returns the value moved into the interval. NaN stays NaN. */
    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : (value > upper ? upper : value);
    }
}
