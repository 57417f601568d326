package dev.fillet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;

/** Solves a tiny LCP by trying every basis of w − Mz = q in exact arithmetic. */
final class ExactLcp {
    private final int n;

    /** The columns of w, of z, and q, as integers. */
    private final BigInteger[][] system;

    ExactLcp(double[][] m, double[] q) {
        n = q.length;
        system = new BigInteger[n][2 * n + 1];
        for (int i = 0; i < n; i++) {
            BigDecimal[] row = new BigDecimal[2 * n + 1];
            for (int j = 0; j < n; j++) {
                row[j] = i == j ? BigDecimal.ONE : BigDecimal.ZERO;
                row[n + j] = new BigDecimal(-m[i][j]);
            }
            row[2 * n] = new BigDecimal(q[i]);
            int scale = 0;
            for (BigDecimal entry : row) {
                scale = Math.max(scale, entry.scale());
            }
            for (int j = 0; j < row.length; j++) {
                system[i][j] = row[j].movePointRight(scale).toBigIntegerExact();
            }
        }
    }

    Optional<double[]> solution() {
        int all = (1 << n) - 1;
        for (int support = 0; support <= all; support++) {
            Optional<double[]> z = vertex((support << n) | (all & ~support), true);
            if (z.isPresent()) {
                return z;
            }
        }
        return anyVertex(true);
    }

    boolean isFeasible() {
        return anyVertex(false).isPresent();
    }

    private Optional<double[]> anyVertex(boolean complementary) {
        for (int basis = 0; basis < 1 << (2 * n); basis++) {
            Optional<double[]> z = Integer.bitCount(basis) == n ? vertex(basis, complementary) : Optional.empty();
            if (z.isPresent()) {
                return z;
            }
        }
        return Optional.empty();
    }

    private Optional<double[]> vertex(int basis, boolean complementary) {
        int[] columns = new int[n + 1];
        for (int j = 0, count = 0; j <= 2 * n; j++) {
            if (j == 2 * n || (basis >> j & 1) == 1) {
                columns[count++] = j;
            }
        }
        BigInteger[][] a = new BigInteger[n][n + 1];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= n; j++) {
                a[i][j] = system[i][columns[j]];
            }
        }
        BigInteger determinant = eliminate(a);
        if (determinant.signum() == 0) {
            return Optional.empty();
        }
        double[] z = new double[n];
        boolean[] positive = new boolean[n];
        for (int i = 0; i < n; i++) {
            int sign = a[i][n].signum() * determinant.signum();
            if (sign < 0 || (complementary && sign > 0 && positive[columns[i] % n])) {
                return Optional.empty();
            }
            positive[columns[i] % n] |= sign > 0;
            if (columns[i] >= n) {
                z[columns[i] - n] = new BigDecimal(a[i][n])
                        .divide(new BigDecimal(determinant), MathContext.DECIMAL64)
                        .doubleValue();
            }
        }
        return Optional.of(z);
    }

    /** Fraction-free Gauss–Jordan: leaves the solution times the returned determinant in the last column. */
    private BigInteger eliminate(BigInteger[][] a) {
        BigInteger previous = BigInteger.ONE;
        for (int k = 0; k < n; k++) {
            int pivot = k;
            while (a[pivot][k].signum() == 0) {
                if (++pivot == n) {
                    return BigInteger.ZERO;
                }
            }
            BigInteger[] row = a[pivot];
            a[pivot] = a[k];
            a[k] = row;
            for (int i = 0; i < n; i++) {
                for (int j = k + 1; i != k && j <= n; j++) {
                    a[i][j] = a[i][j].multiply(row[k])
                            .subtract(a[i][k].multiply(row[j]))
                            .divide(previous);
                }
            }
            previous = row[k];
        }
        return previous;
    }
}
