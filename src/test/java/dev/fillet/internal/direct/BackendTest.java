package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;

/** What every back end must do. */
class BackendTest {
    static Stream<Arguments> systems() {
        return Stream.of(
                        named("one entry", Matrices.of(new double[] {-3})),
                        named("zero diagonal", Matrices.of(new double[] {0, 2}, new double[] {2, 0})),
                        named("tiny pivot", Matrices.of(new double[] {1e-18, 1}, new double[] {1, 1e-18})),
                        named("definite grid", Matrices.grid(12, 4, 0)),
                        named("shuffled grid", Matrices.shuffled(Matrices.grid(12, 4, 0))),
                        named("indefinite grid", Matrices.grid(12, 1.3, 0)),
                        named("drift", Matrices.grid(12, 4, 0.5)),
                        named("strong drift", Matrices.grid(12, 4, 100)),
                        named("plate", Matrices.plate(12)),
                        named("saddle point", Matrices.saddlePoint(12)),
                        named("dense columns", Matrices.jumps(900)),
                        named("definite band", Matrices.band(150, 4, 4, true)),
                        named("lopsided band", Matrices.band(150, 2, 5, false)),
                        named("dense definite", Matrices.band(130, 130, 130, true)),
                        named("dense", Matrices.band(130, 130, 130, false)))
                .flatMap(matrix -> Stream.of(Forced.values()).map(backend -> Arguments.of(backend, matrix)));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void agreesWithADenseSolveHoweverTheRowsAreScaled(Forced backend, Csr a) {
        double[] b = new Random(4).doubles(a.rows, -1, 1).toArray();
        double[] expected = denseSolve(a, b);
        double tolerance = 1e-10 * largest(expected);
        try (DirectSolver solver = backend.solver()) {
            assertArrayEquals(expected, solve(solver, a, b), tolerance);

            double[] scale = new Random(5)
                    .ints(a.rows, -12, 13)
                    .mapToDouble(e -> Math.pow(10, e))
                    .toArray();
            Matrices scaled = new Matrices(a.rows);
            Matrices.forEach(a, (i, j, value) -> scaled.add(i, j, value * scale[i]));
            Arrays.setAll(b, i -> b[i] * scale[i]);
            assertArrayEquals(expected, solve(solver, scaled.build(), b), tolerance);
        }
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithADenseSolveOnRandomBandsThatNeedInterchanges(Forced backend) {
        Random random = new Random(8);
        try (DirectSolver solver = backend.solver()) {
            for (int trial = 0; trial < 300; trial++) {
                int n = 1 + random.nextInt(24);
                int below = 1 + random.nextInt(5);
                int above = 1 + random.nextInt(5);
                Matrices m = new Matrices(n);
                for (int i = 0; i < n; i++) {
                    for (int j = Math.max(0, i - below); j <= Math.min(n - 1, i + above); j++) {
                        m.add(i, j, random.nextGaussian());
                    }
                }
                Csr a = m.build();
                double[] b = random.doubles(n, -1, 1).toArray();
                double[] expected = denseSolve(a, b);
                assertArrayEquals(expected, solve(solver, a, b), 1e-8 * largest(expected));
            }
        }
    }

    private static double largest(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElseThrow();
    }

    private static double[] solve(DirectSolver solver, Csr a, double[] b) {
        Csr copy = a.withValues(a.value.clone());
        assertTrue(solver.factor(copy, a.isSymmetric()));
        Arrays.fill(copy.value, Double.NaN);
        double[] x = b.clone();
        solver.solve(x);
        return x;
    }

    private static double[] denseSolve(Csr a, double[] b) {
        R064Store dense = R064Store.FACTORY.make(a.rows, a.rows);
        Matrices.forEach(a, (i, j, value) -> dense.set(i, j, value));
        LU<Double> lu = LU.R064.make(dense);
        lu.decompose(dense);
        return lu.getSolution(R064Store.FACTORY.column(b)).toRawCopy1D();
    }

    @ParameterizedTest
    @EnumSource
    void reportsASingularOrNonFiniteMatrixAndGoesOn(Forced backend) {
        double[][] bad = {
            {1, 1, 1, 1},
            {0, 0, 0, 0},
            {1, 2, 0, 0},
            {1, 0, 2, 0},
            {2, Double.NaN, Double.NaN, 2},
            {Double.POSITIVE_INFINITY, 1, 1, 2}
        };
        Csr good = Matrices.of(new double[] {2, 1}, new double[] {1, 2});
        try (DirectSolver solver = backend.solver()) {
            for (double[] values : bad) {
                Csr a = good.withValues(values);
                assertFalse(solver.factor(a, a.isSymmetric()), Arrays.toString(values));
                assertThrows(IllegalStateException.class, () -> solver.solve(new double[2]));
                assertArrayEquals(new double[] {1, 2}, solve(solver, good, new double[] {4, 5}), 1e-14);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void returnsToCholeskyAfterAnIndefiniteMatrix(Forced backend) {
        // The larger grid takes CHOLMOD's supernodal path, the smaller its simplicial one.
        for (int side : new int[] {6, 70}) {
            try (DirectSolver solver = backend.solver()) {
                for (double diagonal : new double[] {3.3, 4, 3.3, 5}) {
                    Matrices.assertSolves(solver, Matrices.grid(side, diagonal, 0));
                    assertEquals(diagonal < 4 ? backend.lu : backend.cholesky, solver.backend());
                }
                assertEquals(backend == Forced.JAVA_BAND ? 1 : 2, solver.analyses());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void analysesOnceForEachPattern(Forced backend) {
        for (double drift : new double[] {0, 0.5}) {
            try (DirectSolver solver = backend.solver()) {
                Csr a = Matrices.grid(9, 4, drift);
                Matrices.assertSolves(solver, a);
                a.value[0] = 7;
                Matrices.assertSolves(solver, a);
                Matrices.assertSolves(solver, Matrices.grid(9, 5, drift));
                assertEquals(1, solver.analyses());

                Matrices.assertSolves(solver, Matrices.shuffled(a));
                assertEquals(2, solver.analyses());
                assertEquals(4, solver.factorizations());
                assertEquals(4, solver.solves());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void refusesAWrongLengthAndUseAfterClose(Forced backend) {
        Csr a = Matrices.grid(5, 4, 0);
        DirectSolver solver = backend.solver();
        Matrices.assertSolves(solver, a);
        assertThrows(IllegalArgumentException.class, () -> solver.solve(new double[24]));
        assertThrows(IllegalArgumentException.class, () -> solver.factor(a.withValues(new double[3]), true));
        solver.close();
        solver.close();
        assertThrows(IllegalStateException.class, () -> solver.solve(new double[25]));
        assertThrows(IllegalStateException.class, () -> solver.factor(a, true));
    }
}
