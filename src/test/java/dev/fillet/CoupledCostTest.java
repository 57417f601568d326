package dev.fillet;

import static dev.fillet.Answers.assertClose;
import static dev.fillet.Answers.solved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A coupled map costs about the same with and without a Jacobian, and on both sides of any size. */
class CoupledCostTest {
    private static double[] vector(int n, IntToDoubleFunction element) {
        return IntStream.range(0, n).mapToDouble(element).toArray();
    }

    private static void addChain(SparseMatrix.Builder m, int first, int n, double coupling) {
        for (int i = first + 1; i < first + n; i++) {
            m.add(i, i, coupling).add(i - 1, i - 1, coupling);
            m.add(i, i - 1, -coupling).add(i - 1, i, -coupling);
        }
    }

    /** An exchange rate that may be moved at a cost. Policy iteration in SciPy gives the first case z(0) = −10.120115. */
    @ParameterizedTest
    @CsvSource({
        "101, 0.02, 0.3, 0.1, 1, -10.120115",
        "101, 0.001, 0.3, 0.1, 1, NaN",
        "201, 0.02, 1, 0.01, 0.1, NaN",
        "150, 0.1, 0.1, 0.5, 0, NaN"
    })
    void impulseControlByValuesAlone(
            int n, double discount, double volatility, double fixed, double proportional, double known) {
        double h = 4.0 / (n - 1);
        SparseMatrix.Builder m = SparseMatrix.builder(n, n);
        addChain(m, 0, n, Math.pow(volatility / h, 2) / 2);
        IntStream.range(0, n).forEach(i -> m.add(i, i, discount));
        UnaryOperator<double[]> jump = z -> vector(n, i -> {
            double best = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < n; j++) {
                best = Math.max(best, z[j] - fixed - proportional * h * Math.abs(i - j));
            }
            return best;
        });
        Problem problem =
                Problem.of(m.build(), vector(n, i -> Math.pow(i * h - 2, 2))).withMap(ImplicitMap.fromValues(jump));
        Solution solution = solved(problem);
        assertTrue(solution.iterations() <= 25, () -> solution + solution.route());
        assertTrue(Fillet.check(problem, solution.z()).isSolved());
        if (!Double.isNaN(known)) {
            assertEquals(known, solution.z()[n / 2], 1e-6);
            assertTrue(solved(problem, Options.defaults().withMethod(Method.SM)).iterations() <= 25);
            // In these units Anderson's steps drift to a z so large that rounding hides the fixed cost.
            Problem scaled = problem.withQ(vector(n, i -> 1e8 * Math.pow(i * h - 2, 2)))
                    .withMap(ImplicitMap.fromValues(z -> Arrays.stream(jump.apply(vector(n, i -> z[i] / 1e8)))
                            .map(value -> 1e8 * value)
                            .toArray()));
            assertEquals(known, solved(scaled).z()[n / 2] / 1e8, 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50})
    void theInventoryByValuesAlone(int p) {
        Problem problem = Models.inventory(p).problem();
        Solution withJacobian = solved(problem);
        Solution byValues =
                solved(problem.withMap(ImplicitMap.fromValues(problem.map().orElseThrow()::apply)));
        assertClose(withJacobian.z(), byValues.z(), 1e-8);
        assertTrue(byValues.iterations() <= withJacobian.iterations() + 10, () -> byValues + " " + withJacobian);
        assertTrue(byValues.iterations() <= 20, byValues::toString);
    }

    /**
     * Test 1 of Alphonse, Christof, Hintermüller and Papadopoulos (2024), on thermoforming in one dimension: u = sin πx
     * and a constant T solve it.
     */
    @ParameterizedTest
    @ValueSource(ints = {999, 1001})
    void theCostDoesNotJumpAtASize(int n) {
        double h = 1.0 / (n + 1);
        double heat = 1 + 1 / Math.PI;
        double[] sine = vector(n, i -> Math.sin(Math.PI * (i + 1) * h));
        SparseMatrix.Builder linear = SparseMatrix.builder(2 * n, 2 * n);
        SparseMatrix.Builder growth = SparseMatrix.builder(2 * n, 2 * n);
        addChain(linear, 0, n, 1 / (h * h));
        addChain(linear, n, n, 1 / (h * h));
        linear.add(0, 0, 1 / (h * h)).add(n - 1, n - 1, 1 / (h * h));
        for (int i = 0; i < n; i++) {
            linear.add(n + i, n + i, 1).add(n + i, i, 0);
            growth.add(i, n + i, sine[i] / heat);
        }
        SparseMatrix m = linear.build();
        UnaryOperator<double[]> f = z -> {
            double[] w = m.multiply(z);
            for (int i = 0; i < n; i++) {
                double nearness = z[i] - sine[i] / heat * z[n + i];
                w[i] -= Math.pow(2 * Math.sin(Math.PI * h / 2) / h, 2) * sine[i]
                        + 100 * Math.max(0, 0.125 - Math.abs((i + 1) * h - 0.625));
                w[n + i] -= heat + Math.atan(nearness / (nearness >= 0 ? 2.02 : 1.01));
            }
            return w;
        };
        double[] mould =
                vector(2 * n, i -> i < n ? Math.max(0, Math.abs((i + 1) * h - 0.5) - 0.25) : Double.POSITIVE_INFINITY);
        Solution solution = Fillet.solve(Problem.nonlinear(f, m)
                .withLower(Double.NEGATIVE_INFINITY)
                .withUpperMap(ImplicitMap.affine(growth.build(), mould)));
        assertTrue(solution.isSolved() && solution.factorizations() <= 100, () -> solution + solution.route());
        assertClose(sine, Arrays.copyOf(solution.z(), n), 1e-6);
        assertEquals(heat, solution.z()[n], 1e-6);
    }
}
