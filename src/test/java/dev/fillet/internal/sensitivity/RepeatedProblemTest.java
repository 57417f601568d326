package dev.fillet.internal.sensitivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Sensitivity;
import dev.fillet.Solution;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatedProblemTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static RepeatedProblem system(SparseMatrix m, double[] upper) {
        Csr csr = new Csr(m.rows(), m.rows(), m.rowStarts(), m.columnIndices(), m.values());
        return new RepeatedProblem(
                Instance.box(
                        csr,
                        new double[upper.length],
                        Arrays.stream(upper).map(u -> -u).toArray(),
                        upper),
                new Settings());
    }

    private static Problem grid(boolean symmetric) {
        return (symmetric ? Models.obstacle(60) : Models.drift(60)).problem();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsPlantedSolutions(boolean symmetric) {
        SparseMatrix m = grid(symmetric).matrix();
        Random random = new Random(1);
        double[] upper =
                random.doubles(m.rows()).map(u -> u < 0.1 ? 0 : INFINITY).toArray();
        try (RepeatedProblem system = system(m, upper)) {
            for (int call = 0; call < 5; call++) {
                double[] x = Arrays.stream(upper)
                        .map(u -> u == 0 ? 0 : random.nextGaussian())
                        .toArray();
                assertArrayEquals(
                        x,
                        system.solve(Arrays.stream(m.multiply(x)).map(v -> -v).toArray()),
                        1e-7);
            }
        }
    }

    @Test
    void theFactorsOfASingularMatrixGiveNoAnswer() {
        // The rows add up to 0, but for rounding.
        SparseMatrix m =
                SparseMatrix.fromDense(new double[][] {{0.3, -0.1, -0.2}, {-0.1, 0.8, -0.7}, {-0.2, -0.7, 0.9}});
        try (RepeatedProblem system = system(m, Vectors.filled(3, INFINITY))) {
            for (int call = 0; call < 5; call++) {
                assertArrayEquals(new double[] {-1, 1, 0}, m.multiply(system.solve(new double[] {1, -1, 0})), 1e-8);
            }
            assertThrows(ArithmeticException.class, () -> system.solve(new double[] {1, 1, 1}));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sensitivitiesStayAdjointAndObeyTheCancellation(boolean symmetric) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Problem problem = grid(symmetric);
        Random random = new Random(2);
        double[] dq = random.doubles(problem.size()).toArray();
        try (Sensitivity sensitivity = Fillet.sensitivity(problem, Fillet.solve(problem), cancelled::get)) {
            for (int call = 0; call < 3; call++) {
                double[] weights = random.doubles(problem.size()).toArray();
                double ratio = dot(weights, sensitivity.derivative(dq)) / dot(sensitivity.adjoint(weights), dq);
                assertTrue(Math.abs(ratio - 1) < 1e-7, "call " + call + ": " + ratio);
                cancelled.set(true);
                assertThrows(CancellationException.class, () -> sensitivity.derivative(dq));
                assertThrows(CancellationException.class, () -> sensitivity.adjoint(dq));
                cancelled.set(false);
            }
        }
    }

    @Test
    void aDeadlineThatPassesAfterTheSolveLeavesTheGradient() {
        AtomicBoolean passed = new AtomicBoolean();
        Problem problem = Problem.of(SparseMatrix.fromDense(new double[][] {{4, -1}, {-1, 4}}), new double[] {-9, -1});
        Solution solution = Fillet.solve(problem, Options.defaults().withCancellation(passed::get));
        Sensitivity before = Fillet.sensitivity(problem, solution);
        passed.set(true);
        Sensitivity after = Fillet.sensitivity(problem, solution);
        // Both unknowns are free, so dz = −M⁻¹dq.
        double[] v = {15, 0};
        for (double[] result : List.of(before.adjoint(v), after.adjoint(v), after.derivative(v))) {
            assertArrayEquals(new double[] {-4, -1}, result, 1e-8);
        }
        assertThrows(CancellationException.class, () -> before.derivative(v));
    }

    @Test
    void equalCallsGiveEqualBits() {
        for (Model model : List.of(
                Models.obstacle(60),
                Models.drift(60),
                Models.mesh(50),
                Models.plate(30),
                Models.contact2d(30),
                Models.switching(20),
                Models.hertz(14))) {
            Problem problem = model.problem();
            Solution solution = Fillet.solve(problem);
            Random random = new Random(3);
            double[] v = random.doubles(problem.size()).toArray();
            double[] gradient = Fillet.sensitivity(problem, solution).adjoint(v);
            try (Sensitivity sensitivity = Fillet.sensitivity(problem, solution)) {
                double[] derivative = sensitivity.derivative(v);
                for (int call = 0; call < 6; call++) {
                    sensitivity.adjoint(random.doubles(problem.size(), -1, 1).toArray());
                    assertArrayEquals(gradient, sensitivity.adjoint(v), problem::toString);
                    assertArrayEquals(derivative, sensitivity.derivative(v), problem::toString);
                }
            }
        }
    }

    @Test
    void aSystemThatNeedsFactorsKeepsThem() {
        // Without a diagonal, no sweep or multigrid applies.
        SparseMatrix.Builder chain = SparseMatrix.builder(400, 400);
        IntStream.range(1, 400).forEach(i -> chain.add(i, i - 1, 1).add(i - 1, i, -1));
        SparseMatrix m = chain.build();
        try (RepeatedProblem system = system(m, Vectors.filled(m.rows(), INFINITY))) {
            double[] ones = Vectors.filled(m.rows(), 1);
            assertArrayEquals(Vectors.filled(m.rows(), -1), system.solve(m.multiply(ones)), 1e-7);
            assertTrue(system.isFactored());
        }
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }
}
