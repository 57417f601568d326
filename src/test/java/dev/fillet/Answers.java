package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks answers without the solver's own verdict. */
final class Answers {
    private Answers() {}

    static Problem dense(double[][] m, double... q) {
        return Problem.of(SparseMatrix.fromDense(m), q);
    }

    static Solution solved(Problem problem, Options options) {
        Solution solution = Fillet.solve(problem, options);
        assertEquals(Status.SOLVED, solution.status(), () -> solution + " " + solution.route());
        assertComplementary(problem, solution.z());
        return solution;
    }

    static Solution solved(Problem problem) {
        return solved(problem, Options.defaults());
    }

    static double largest(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    static void assertClose(double[] expected, double[] actual, double relative) {
        assertArrayEquals(expected, actual, relative * largest(expected) + 1e-300);
    }

    /** Returns Mz + q without any rounding. */
    static BigDecimal[] exactW(Problem problem, double[] z) {
        Csr m = problem.instance().matrix;
        double[] q = problem.q();
        return IntStream.range(0, z.length)
                .mapToObj(i -> exactRow(m, i, z, q[i]))
                .toArray(BigDecimal[]::new);
    }

    private static BigDecimal exactRow(Csr m, int row, double[] z, double q) {
        BigDecimal w = new BigDecimal(q);
        for (int k = m.start[row]; k < m.start[row + 1]; k++) {
            w = z[m.index[k]] == 0 ? w : w.add(new BigDecimal(m.value[k]).multiply(new BigDecimal(z[m.index[k]])));
        }
        return w;
    }

    /**
     * Judges the exact natural residual, in units of z, against the load: the largest residual at the point of the bounds
     * that is nearest to 0. z's own size counts only for its rounding, and never for more than a thousandth of the load.
     */
    static void assertComplementary(Problem problem, double[] z) {
        double[] bound = problem.boundAt(z);
        double[] upper = problem.upperBoundAt(z);
        double[] origin = IntStream.range(0, z.length)
                .mapToDouble(i -> Math.min(Math.max(0, bound[i]), upper[i]))
                .toArray();
        // A map's bound moves with z, so the origin may be z itself.
        double[] from = problem.map().isPresent() ? new double[z.length] : origin;
        double load = Math.max(
                largest(residuals(problem, origin, bound, upper, 0)),
                largest(residuals(problem, from, bound, upper, 0)));
        double size = largest(z);
        double rounding = 1e-13 * size;
        double allowed = load > 0
                ? 1e-8 * load + Math.min(rounding, Math.max(1e-3 * load, Math.ulp(8 * largest(origin))))
                : rounding;
        double[] residuals = residuals(problem, z, bound, upper, allowed / 10);
        for (int i = 0; i < z.length; i++) {
            int row = i;
            // A map's bound is itself only as exact as the tolerance makes z.
            double slack = problem.map().isPresent() && residuals[i] == z[i] - bound[i] ? 1e-8 * size : 0;
            assertTrue(
                    Math.abs(residuals[i]) <= allowed + slack,
                    () -> "row " + row + " is off by " + residuals[row] + ", with a load of " + load);
        }
    }

    /** A row is summed exactly unless the bound on its rounding error is negligible, or a thousandth of its sum. */
    private static double[] residuals(Problem problem, double[] z, double[] lower, double[] upper, double negligible) {
        Csr m = problem.instance().matrix;
        double[] q = problem.q();
        double[] residuals = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            double norm = Math.max(m.rowNorm(i), 1e-300);
            double w = m.rowTimes(i, z) + q[i];
            double doubt = (m.start[i + 1] - m.start[i] + 1) * Math.ulp(m.rowMagnitudes(i, z) + Math.abs(q[i]));
            w = doubt <= Math.max(negligible * norm, 1e-3 * Math.abs(w))
                    ? w
                    : exactRow(m, i, z, q[i]).doubleValue();
            residuals[i] = Math.min(z[i] - lower[i], Math.max(w / norm, z[i] - upper[i]));
        }
        return residuals;
    }

    /** For z ≥ 0: y ≥ 0, Mᵀy ≤ 0 and qᵀy < 0. */
    static void assertProvesInfeasible(Problem problem, double[] y) {
        double[] q = problem.q();
        double load = 0;
        for (int j = 0; j < y.length; j++) {
            double slope = 0;
            double terms = 0;
            for (int i = 0; i < y.length; i++) {
                slope += y[i] * problem.matrix().get(i, j);
                terms += Math.abs(y[i] * problem.matrix().get(i, j));
            }
            assertTrue(y[j] >= 0 && slope <= 1e-13 * terms, "column " + j);
            load += y[j] * q[j];
        }
        assertTrue(load < 0);
    }
}
