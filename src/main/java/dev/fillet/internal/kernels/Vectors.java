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
        // The bits of magnitudes order as the magnitudes do, with NaN on top, and compare faster.
        long largest = 0;
        for (double element : x) {
            long bits = Double.doubleToRawLongBits(element) & Long.MAX_VALUE;
            if (bits > largest) {
                largest = bits;
            }
        }
        return Double.longBitsToDouble(largest);
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Sets result = x + factor·y; the result may be either argument. */
    public static void addScaled(double[] x, double factor, double[] y, double[] result) {
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] + factor * y[i];
        }
    }

    /** Returns the value moved into the interval. NaN stays NaN. */
    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : (value > upper ? upper : value);
    }
}
