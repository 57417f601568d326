package dev.fillet.internal.kernels;

import java.util.Arrays;

/** Small operations on whole arrays. */
public final class Vectors {
    private Vectors() {}

    public static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public static double maxNorm(double[] x) {
        return maxNorm(x, 0, x.length);
    }

    static double maxNorm(double[] x, int from, int to) {
        // The bits of magnitudes order as the magnitudes do, with NaN on top, and compare faster.
        long largest = 0;
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE;
            if (bits > largest) {
                largest = bits;
            }
        }
        return Double.longBitsToDouble(largest);
    }

    static double dot(double[] x, double[] y, int from, int to) {
        // Two sums, so that one addition need not wait for the last.
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < to; i += 2) {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }
        return even + odd + (i < to ? x[i] * y[i] : 0);
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x, 0, x.length));
    }

    /** Sets result = x + factor·y; the result may be either argument. */
    public static void addScaled(double[] x, double factor, double[] y, double[] result) {
        addScaled(x, factor, y, result, 0, x.length);
    }

    static void addScaled(double[] x, double factor, double[] y, double[] result, int from, int to) {
        for (int i = from; i < to; i++) {
            result[i] = x[i] + factor * y[i];
        }
    }

    /** Returns the value moved into the interval. NaN stays NaN. */
    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : (value > upper ? upper : value);
    }
}
