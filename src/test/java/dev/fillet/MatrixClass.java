package dev.fillet;

import java.util.Random;

/** Random dense matrices of the classes that the solver promises to handle, and some that it does not. */
enum MatrixClass {
    POSITIVE_DEFINITE,
    NONSYMMETRIC_DEFINITE,
    ILL_CONDITIONED,
    TRIANGULAR_P,
    DOMINANT,
    SCALED_P,
    SINGULAR,
    SINGULAR_PLUS_SKEW,
    SKEW,
    QUADRATIC_PROGRAM,
    INDEFINITE;

    boolean isP() {
        return compareTo(SCALED_P) <= 0;
    }

    double[][] draw(int n, Random random) {
        double[][] m = new double[n][n];
        switch (this) {
            case POSITIVE_DEFINITE, NONSYMMETRIC_DEFINITE, SCALED_P -> {
                addGram(m, n, n, random);
                for (int i = 0; i < n; i++) {
                    m[i][i] += 0.01 + random.nextDouble();
                }
                addSkew(m, 0, this == POSITIVE_DEFINITE ? 0 : 9, random);
                for (int j = 0; this == SCALED_P && j < n; j++) {
                    double scale = Math.pow(10, random.nextDouble(-2, 2));
                    for (double[] row : m) {
                        row[j] *= scale;
                    }
                }
            }
            case ILL_CONDITIONED -> {
                for (int i = 0; i < n; i++) {
                    m[i][i] = Math.pow(1e-10, i / Math.max(1.0, n - 1));
                }
                for (int turn = 0; n > 1 && turn < 6 * n; turn++) {
                    int i = random.nextInt(n);
                    rotate(m, i, (i + 1 + random.nextInt(n - 1)) % n, random.nextDouble(Math.PI));
                }
            }
            case TRIANGULAR_P, DOMINANT, INDEFINITE -> {
                for (int i = 0; i < n; i++) {
                    double sum = 0;
                    for (int j = 0; j < (this == TRIANGULAR_P ? i : n); j++) {
                        m[i][j] = random.nextInt(-3, 4);
                        sum += Math.abs(m[i][j]);
                    }
                    if (this != INDEFINITE) {
                        m[i][i] = random.nextInt(1, 4) + (this == DOMINANT ? sum : Math.floor(n / 4.0));
                    }
                }
            }
            case SINGULAR, SINGULAR_PLUS_SKEW, SKEW -> {
                addGram(m, n, this == SKEW ? 0 : random.nextInt(n), random);
                addSkew(m, 0, this == SINGULAR ? 0 : 2, random);
            }
            case QUADRATIC_PROGRAM -> {
                int primal = (n + 1) / 2;
                addGram(m, primal, random.nextInt(primal + 1), random);
                addSkew(m, primal, 3, random);
            }
        }
        return m;
    }

    private static void addGram(double[][] m, int size, int rank, Random random) {
        for (int k = 0; k < rank; k++) {
            int[] v = random.ints(size, -2, 3).toArray();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    m[i][j] += v[i] * v[j];
                }
            }
        }
    }

    /** With a split above 0, only the blocks that couple the rows before it to those after. */
    private static void addSkew(double[][] m, int split, int largest, Random random) {
        for (int i = split; i < m.length; i++) {
            for (int j = 0; j < (split > 0 ? split : i); j++) {
                int entry = random.nextInt(-largest, largest + 1);
                m[i][j] += entry;
                m[j][i] -= entry;
            }
        }
    }

    private static void rotate(double[][] m, int a, int b, double angle) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        for (int k = 0; k < m.length; k++) {
            double first = m[a][k];
            m[a][k] = c * first - s * m[b][k];
            m[b][k] = s * first + c * m[b][k];
        }
        for (double[] row : m) {
            double first = row[a];
            row[a] = c * first - s * row[b];
            row[b] = s * first + c * row[b];
        }
    }
}
