package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Vectors;
import org.jspecify.annotations.Nullable;

/** Loops over a level's vectors, from {@code from} below {@code to}. A subclass runs them in C, with the same bits. */
public class ElementKernels {
    /** Smaller numbers count as zero: their products would be subnormal, which is a hundred times slower. */
    public static final float TINY = 1e-30f;

    ElementKernels() {}

    public static ElementKernels of(boolean inC) {
        return inC ? new NativeElementKernels() : new ElementKernels();
    }

    /** Turns out = Ax into the result of {@link ScalarLevel#apply}. In C the products do that themselves. */
    public static void finish(
            float[] x,
            float @Nullable [] b,
            float @Nullable [] inverse,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out,
            int from,
            int to) {
        for (int i = from; b != null && i < to; i++) {
            out[i] += b[i];
        }
        if (inverse != null && weight == 0) {
            for (int i = from; i < to; i++) {
                if (inverse[i] == 0) {
                    out[i] = 0;
                }
            }
        } else if (inverse != null) {
            for (int i = from; i < to; i++) {
                out[i] = x[i] - weight * inverse[i] * out[i];
            }
        }
        for (int i = from; lower != null && upper != null && i < to; i++) {
            out[i] = out[i] < lower[i] ? lower[i] : (out[i] > upper[i] ? upper[i] : out[i]);
        }
    }

    /** The same in double precision, where a step also takes each row's scale. */
    public static void finishExactly(
            double[] x,
            double @Nullable [] b,
            double @Nullable [] scales,
            float @Nullable [] inverse,
            double weight,
            double @Nullable [] lower,
            double @Nullable [] upper,
            double[] out,
            int from,
            int to) {
        for (int i = from; b != null && i < to; i++) {
            out[i] += b[i];
        }
        if (inverse != null && weight == 0) {
            for (int i = from; i < to; i++) {
                if (inverse[i] == 0) {
                    out[i] = 0;
                }
            }
        } else if (inverse != null) {
            for (int i = from; i < to; i++) {
                out[i] = x[i] - weight * inverse[i] * (scales == null ? out[i] : out[i] * scales[i]);
            }
        }
        if (lower != null && upper != null) {
            ArrayKernels.of(false).clamp(out, lower, upper, from, to);
        }
    }

    /** Sets out = factor·(x − origin), or without an origin to factor·scales·x. */
    public void narrow(
            double[] x,
            double @Nullable [] origin,
            double @Nullable [] scales,
            double factor,
            float[] out,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double wide = origin != null ? x[i] - origin[i] : (scales == null ? x[i] : x[i] * scales[i]);
            float value = (float) (wide * factor);
            out[i] = Math.abs(value) < TINY ? 0 : value;
        }
    }

    /** Sets out = factor·x + kept·out, whatever out held if none of it is kept. */
    public void widen(float[] x, double factor, double kept, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = kept == 0 ? factor * x[i] : factor * x[i] + kept * out[i];
        }
    }

    /** Sums in eight parts, as a vector does. */
    public double mixedDot(float[] x, double[] y, int from, int to) {
        double[] parts = new double[8];
        int i = from;
        for (; i < to - 7; i += 8) {
            for (int part = 0; part < 8; part++) {
                parts[part] += x[i + part] * y[i + part];
            }
        }
        for (; i < to; i++) {
            parts[0] += x[i] * y[i];
        }
        return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
    }

    /** Returns the largest |rᵢ|·scaleᵢ·weightᵢ, or NaN if there is one. */
    public double weightedNorm(double[] r, double @Nullable [] scales, float[] weights, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = ArrayKernels.larger(largest, (scales == null ? r[i] : r[i] * scales[i]) * weights[i]);
        }
        return Double.longBitsToDouble(largest);
    }

    final void multiplyElements(float factor, float[] x, float[] y, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = factor * x[i] * y[i];
        }
    }

    /** Sets out = x + factor·y; the result may be either argument. */
    final void addElements(float[] x, float factor, float[] y, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = x[i] + factor * y[i];
        }
    }

    /** Sets w and {@code inverse} to 0 in the rows that w presses against a bound, and returns how many changed side. */
    public int switchRows(
            float[] x,
            float[] lower,
            float[] upper,
            float[] wholeInverse,
            float[] inverse,
            float[] w,
            int from,
            int to) {
        int changes = 0;
        for (int i = from; i < to; i++) {
            boolean pressed = Vectors.isPressed(x[i], w[i], lower[i], upper[i]);
            changes += switchRow(pressed ? 0 : wholeInverse[i], inverse, i);
            w[i] = pressed ? 0 : w[i];
        }
        return changes;
    }

    /** As {@link #switchRows}, in double precision; it also negates w. */
    public int switchRowsExactly(
            double[] z,
            double[] lower,
            double[] upper,
            float[] wholeInverse,
            float[] inverse,
            double[] w,
            int from,
            int to) {
        int changes = 0;
        for (int i = from; i < to; i++) {
            boolean fixed = Vectors.isPressed(z[i], w[i], lower[i], upper[i]);
            changes += switchRow(fixed ? 0 : wholeInverse[i], inverse, i);
            w[i] = fixed ? 0 : -w[i];
        }
        return changes;
    }

    private static int switchRow(float now, float[] inverse, int i) {
        float before = inverse[i];
        inverse[i] = now;
        return now == before ? 0 : 1;
    }
}
