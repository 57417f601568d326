package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.sparse.SparseMatrix;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    private final Problem problem = Answers.dense(new double[][] {{2, 0}, {0, 2}}, -1, -1);

    private static void assertRefused(String cause, Executable action) {
        String message = assertThrows(IllegalArgumentException.class, action).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void dataAreRefusedWithTheRow() {
        assertRefused("square", () -> Answers.dense(new double[][] {{1, 2}}, 1));
        assertRefused("q has 3 rows", () -> problem.withQ(new double[3]));
        assertRefused("NaN in row 2", () -> problem.withQ(new double[] {1, Double.NaN}));
        assertRefused("row 1", () -> problem.withLower(Double.POSITIVE_INFINITY));
        assertRefused("row 2", () -> problem.withLower(new double[] {0, 5}).withUpper(4));
        assertRefused("row 2", () -> problem.withUpper(4).withLower(new double[] {0, 5}));
        assertRefused("row 2", () -> Fillet.solve(problem.withUpper(new double[] {1, -1})));
        assertRefused("row 1", () -> Fillet.solve(Answers.dense(new double[][] {{1e308, 1e308}, {0, 1}}, 1, 1)));
    }

    @Test
    void matricesAreValidatedAndDuplicatesSummed() {
        assertRefused("outside", () -> SparseMatrix.builder(2, 2).add(2, 0, 1));
        assertRefused("finite", () -> SparseMatrix.fromDense(new double[][] {{Double.NaN}}));
        assertRefused("decrease", () -> SparseMatrix.fromCsr(3, 3, new int[] {0, 2, 1, 2}, new int[2], new double[2]));
        SparseMatrix summed = SparseMatrix.fromCsr(1, 3, new int[] {0, 3}, new int[] {2, 0, 2}, new double[] {1, 5, 2});
        assertArrayEquals(new int[] {0, 2}, summed.columnIndices());
        assertArrayEquals(new double[] {5, 3}, summed.values());
    }

    @Test
    void mapsAreRefusedWithTheRow() {
        assertRefused("NaN in row 2", () -> solveWith(ImplicitMap.fromValues(z -> new double[] {0, Double.NaN})));
        assertRefused("row 2 is missing", () -> solveWith(ImplicitMap.fromValues(z -> new double[1])));
        assertRefused("row 1", () -> solveWith(ImplicitMap.pointwise(z -> Double.NaN)));
        assertRefused("row 1", () -> solveWith(ImplicitMap.formula("sqrt(-1)")));
        SparseMatrix wrongSize = SparseMatrix.builder(3, 3).build();
        assertRefused("3 x 3", () -> solveWith(ImplicitMap.coupled(z -> new double[] {1, 1}, z -> wrongSize)));
        assertRefused("3 x 3", () -> solveWith(ImplicitMap.affine(wrongSize, new double[3])));
    }

    private void solveWith(ImplicitMap map) {
        Fillet.solve(problem.withMap(map));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "z +", "(z", "z)", "y", "sqrt z", "max(z)", "2 z", "z; exit(1)", "1e999", "Runtime.exec(z)"})
    void badFormulasAreRefused(String text) {
        assertRefused("formula", () -> ImplicitMap.formula(text));
    }

    @Test
    void aDeepFormulaDoesNotOverflowTheStack() {
        assertRefused("formula", () -> ImplicitMap.formula("(".repeat(100_000) + "z" + ")".repeat(100_000)));
    }

    @Test
    void optionsNameTheValueAndTheRule() {
        Options options = Options.defaults();
        assertRefused("tolerance is NaN", () -> options.withTolerance(Double.NaN));
        assertRefused("alpha is -1.0 but must be positive", () -> options.withAlpha(-1));
        assertRefused("threads is 0", () -> options.withThreads(0));
        assertRefused("time limit", () -> options.withTimeLimit(Duration.ZERO));
    }

    @Test
    void sensitivitiesNeedThisProblemsSolution() {
        Solution other = Fillet.solve(problem.withQ(new double[] {-1, -3}));
        assertRefused("row 2", () -> Fillet.sensitivity(problem, other));
    }
}
