package dev.fillet.internal.multigrid.aggregation;

/** LDLᵀ of a small dense matrix by rows, which passes over the unknowns that nothing holds. */
final class Semidefinite {
    /** A pivot below this share of the terms that were summed to make it is their rounding error. */
    private static final double NOISE = 1e-13;

    private Semidefinite() {}

    /** Overwrites the lower triangle with L, and the diagonal with 1/D, or 0 for an unknown that is passed over. */
    static void factor(double[] a, int n, double[] terms, int termsAt) {
        for (int i = 0; i < n; i++) {
            int row = i * n;
            for (int j = 0; j < i; j++) {
                double sum = a[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= a[row + k] * a[j * n + k];
                }
                a[row + j] = sum;
            }
            double pivot = a[row + i];
            for (int j = 0; j < i; j++) {
                double multiplier = a[row + j] * a[j * n + j];
                pivot -= multiplier * a[row + j];
                a[row + j] = multiplier;
            }
            a[row + i] = pivot > NOISE * terms[termsAt + i] ? 1 / pivot : 0;
        }
    }

    /** Overwrites the n elements of x from {@code at} with a solution. */
    static void solve(double[] factors, int n, double[] x, int at) {
        for (int i = 0; i < n; i++) {
            double sum = x[at + i];
            for (int j = 0; j < i; j++) {
                sum -= factors[i * n + j] * x[at + j];
            }
            x[at + i] = sum;
        }
        for (int i = 0; i < n; i++) {
            x[at + i] *= factors[i * n + i];
        }
        for (int i = n - 1; i > 0; i--) {
            double known = x[at + i];
            for (int j = 0; j < i; j++) {
                x[at + j] -= factors[i * n + j] * known;
            }
        }
    }
}
