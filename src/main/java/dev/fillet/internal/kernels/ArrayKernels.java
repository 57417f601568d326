package dev.fillet.internal.kernels;

/** Loops over the indices from {@code from} below {@code to}. A subclass runs them in C, with the same bits. */
public class ArrayKernels {
    ArrayKernels() {}

    public static ArrayKernels of(boolean inC) {
        return inC ? new NativeArrayKernels() : new ArrayKernels();
    }

    /** Sums in eight parts, as a vector does. */
    public double dot(double[] x, double[] y, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        int i = from;
        for (; i < to - 7; i += 8) {
            s0 += x[i] * y[i];
            s1 += x[i + 1] * y[i + 1];
            s2 += x[i + 2] * y[i + 2];
            s3 += x[i + 3] * y[i + 3];
            s4 += x[i + 4] * y[i + 4];
            s5 += x[i + 5] * y[i + 5];
            s6 += x[i + 6] * y[i + 6];
            s7 += x[i + 7] * y[i + 7];
        }
        for (; i < to; i++) {
            s0 += x[i] * y[i];
        }
        return ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public double maxNorm(double[] x, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = larger(largest, x[i]);
        }
        return Double.longBitsToDouble(largest);
    }

    /** Returns the largest |xᵢ − yᵢ|, or NaN if there is one. */
    public double distance(double[] x, double[] y, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = larger(largest, x[i] - y[i]);
        }
        return Double.longBitsToDouble(largest);
    }

    /** Sets result = x + factor·y; the result may be either argument. The JIT does as well with this as C does. */
    public final void addScaled(double[] x, double factor, double[] y, double[] result, int from, int to) {
        for (int i = from; i < to; i++) {
            result[i] = x[i] + factor * y[i];
        }
    }

    public void clamp(double[] z, double[] lower, double[] upper, int from, int to) {
        for (int i = from; i < to; i++) {
            z[i] = Vectors.clamp(z[i], lower[i], upper[i]);
        }
    }

    /** Raises each element of x to that of y. NaN in either gives NaN. */
    public void raiseTo(double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = y[i] > x[i] || Double.isNaN(y[i]) ? y[i] : x[i];
        }
    }

    /** Keeps a running maximum as bits, which order as magnitudes do, with NaN on top, and compare faster. */
    public static long larger(long bits, double value) {
        // Here the compiler sees that the maximum seldom changes, and branches. Math.max would make each step wait.
        long other = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
        return other > bits ? other : bits;
    }
}
