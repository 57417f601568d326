package dev.fillet.internal.friction.systems;

import java.util.Arrays;

/** Arithmetic on small square blocks, which are stored by rows at some offset in an array. */
public final class SmallMatrices {
    private SmallMatrices() {}

    /** Sets C −= AB. It is the inner loop of a factorization, so the sizes of contacts in 2-D and 3-D are unrolled. */
    static void subtractProduct(int size, double[] a, int i, double[] b, int j, double[] c, int k) {
        if (size == 3) {
            subtractProduct3(a, i, b, j, c, k);
        } else if (size == 2) {
            double b0 = b[j];
            double b1 = b[j + 1];
            double b2 = b[j + 2];
            double b3 = b[j + 3];
            c[k] -= a[i] * b0 + a[i + 1] * b2;
            c[k + 1] -= a[i] * b1 + a[i + 1] * b3;
            c[k + 2] -= a[i + 2] * b0 + a[i + 3] * b2;
            c[k + 3] -= a[i + 2] * b1 + a[i + 3] * b3;
        } else {
            for (int e = 0; e < size * size; e++) {
                for (int m = 0; m < size; m++) {
                    c[k + e] -= a[i + e - e % size + m] * b[j + m * size + e % size];
                }
            }
        }
    }

    private static void subtractProduct3(double[] a, int i, double[] b, int j, double[] c, int k) {
        double b0 = b[j];
        double b1 = b[j + 1];
        double b2 = b[j + 2];
        double b3 = b[j + 3];
        double b4 = b[j + 4];
        double b5 = b[j + 5];
        double b6 = b[j + 6];
        double b7 = b[j + 7];
        double b8 = b[j + 8];
        for (int row = 0; row < 9; row += 3) {
            double a0 = a[i + row];
            double a1 = a[i + row + 1];
            double a2 = a[i + row + 2];
            c[k + row] -= a0 * b0 + a1 * b3 + a2 * b6;
            c[k + row + 1] -= a0 * b1 + a1 * b4 + a2 * b7;
            c[k + row + 2] -= a0 * b2 + a1 * b5 + a2 * b8;
        }
    }

    /** Sets y −= Ax. */
    static void subtractImage(int size, double[] a, int i, double[] x, int j, double[] y, int k) {
        for (int row = 0; row < size; row++) {
            double sum = 0;
            for (int column = 0; column < size; column++) {
                sum += a[i + row * size + column] * x[j + column];
            }
            y[k + row] -= sum;
        }
    }

    /** Sets B = −A⁻¹ by Gauss–Jordan elimination with row pivoting, which uses A up. Tells whether A was regular. */
    public static boolean invertAndNegate(int size, double[] a, double[] b, int j) {
        Arrays.fill(b, j, j + size * size, 0);
        for (int k = 0; k < size; k++) {
            b[j + k * size + k] = -1;
        }
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int row = k + 1; row < size; row++) {
                best = Math.abs(a[row * size + k]) > Math.abs(a[best * size + k]) ? row : best;
            }
            double scale = 1 / a[best * size + k];
            if (!Double.isFinite(scale)) {
                return false;
            }
            takePivotRow(size, a, best * size, k * size, scale);
            takePivotRow(size, b, j + best * size, j + k * size, scale);
            for (int row = 0; row < size; row++) {
                double factor = row == k ? 0 : a[row * size + k];
                for (int column = 0; column < size && factor != 0; column++) {
                    a[row * size + column] -= factor * a[k * size + column];
                    b[j + row * size + column] -= factor * b[j + k * size + column];
                }
            }
        }
        return true;
    }

    /** Exchanges two rows, and scales the one that ends at {@code to}. */
    private static void takePivotRow(int size, double[] a, int from, int to, double scale) {
        for (int column = 0; column < size; column++) {
            double entry = a[from + column];
            a[from + column] = a[to + column];
            a[to + column] = scale * entry;
        }
    }
}
