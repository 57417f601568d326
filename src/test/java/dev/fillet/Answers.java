package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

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

    static void assertComplementary(Problem problem, double[] z) {
        double[] bound = problem.boundAt(z);
        double[] upper = problem.upper().orElse(null);
        double[] product = problem.matrix().multiply(z);
        double[] q = problem.q();
        int[] starts = problem.matrix().rowStarts();
        double[] values = problem.matrix().values();
        double norm = largest(z);
        for (int i = 0; i < z.length; i++) {
            double rowNorm = Arrays.stream(values, starts[i], starts[i + 1])
                    .map(Math::abs)
                    .sum();
            double slack = (product[i] + q[i]) / Math.max(rowNorm, 1e-300);
            double residual = Math.min(z[i] - bound[i], upper == null ? slack : Math.max(slack, z[i] - upper[i]));
            int row = i;
            assertTrue(Math.abs(residual) <= 1e-8 * norm, () -> "row " + row + " is off by " + residual);
        }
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
