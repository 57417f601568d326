package dev.fillet;

import static dev.fillet.Answers.assertClose;
import static dev.fillet.Answers.dense;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Implicit bounds from above, alone and with one from below, against planted solutions. */
class UpperMapTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** Every kind makes a map with m(z) = bound at the planted z, which rests on −1 or on 1 where it is in contact. */
    enum Kind {
        NONE,
        CONSTANT,
        FORMULA,
        PARAMETERS,
        PER_ROW,
        AFFINE,
        COUPLED,
        VALUES,
        TIGHTEST,
        LOOSEST
    }

    /** A wave that is cut off at ±1, on a mesh. */
    private static final class Planted {
        final SparseMatrix mesh;
        final SparseMatrix mixing;
        final double[] z;
        final double[] w;

        Planted(int side) {
            mesh = Models.torsion(side).problem().matrix();
            mixing = mesh.withValues(
                    Arrays.stream(mesh.values()).map(v -> Math.abs(v) / 20).toArray());
            z = rows(i -> Math.max(-1, Math.min(1, 1.5 * Math.sin(7.0 * i / mesh.rows() + 0.1))));
            w = rows(i -> Math.abs(z[i]) == 1 ? -z[i] / 4 : 0);
        }

        double[] rows(IntToDoubleFunction row) {
            return IntStream.range(0, mesh.rows()).mapToDouble(row).toArray();
        }

        ImplicitMap map(Kind kind, int bound) {
            double[] mixed = mixing.multiply(z);
            UnaryOperator<double[]> bent = x -> {
                double[] y = mixing.multiply(x);
                return rows(i -> bound + Math.tanh(y[i] - mixed[i]));
            };
            ImplicitMap slack = ImplicitMap.affine(mixing, rows(i -> 3 * bound - mixed[i]));
            return switch (kind) {
                case NONE, CONSTANT -> ImplicitMap.formula("" + bound);
                case FORMULA -> ImplicitMap.formula("(z + " + bound + ")/2");
                case PARAMETERS -> ImplicitMap.formula("a*z + (1 - a)*" + bound, Map.of("a", rows(i -> i % 5 / 8.0)));
                case PER_ROW -> ImplicitMap.perRow((row, x) -> bound + Math.atan(x - bound) / (2 + row % 3));
                case AFFINE -> ImplicitMap.affine(mixing, rows(i -> bound - mixed[i]));
                case COUPLED -> ImplicitMap.coupled(bent, x -> slopes(bent.apply(x), bound));
                case VALUES -> ImplicitMap.fromValues(bent);
                case TIGHTEST ->
                    bound > 0
                            ? ImplicitMap.min(slack, map(Kind.AFFINE, 1), ImplicitMap.formula("2 + z/4"))
                            : ImplicitMap.max(slack, map(Kind.AFFINE, -1), ImplicitMap.formula("z/4 - 2"));
                case LOOSEST -> {
                    ImplicitMap tight = ImplicitMap.affine(mixing, rows(i -> -mixed[i]));
                    yield bound > 0
                            ? ImplicitMap.max(tight, map(Kind.AFFINE, 1))
                            : ImplicitMap.min(tight, map(Kind.AFFINE, -1));
                }
            };
        }

        private SparseMatrix slopes(double[] values, int bound) {
            int[] starts = mixing.rowStarts();
            double[] entries = mixing.values();
            for (int i = 0; i < values.length; i++) {
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    entries[k] *= 1 - Math.pow(values[i] - bound, 2);
                }
            }
            return mixing.withValues(entries);
        }

        Problem problem(Kind below, Kind above, boolean linear) {
            UnaryOperator<double[]> f = x -> {
                double[] y = mesh.multiply(x);
                return rows(i -> y[i] + (linear ? 0 : Math.pow(x[i], 3)));
            };
            double[] values = f.apply(z);
            Problem problem = (linear ? Problem.of(mesh, w) : Problem.nonlinear(f, mesh))
                    .withQ(rows(i -> w[i] - values[i]))
                    .withUpperMap(map(above, 1));
            return below == Kind.NONE ? problem.withLower(-1) : problem.withMap(map(below, -1));
        }

        void assertSolves(Problem problem, Solution solution, String what) {
            assertTrue(solution.isSolved(), () -> what + ": " + solution + solution.route());
            assertArrayEquals(z, solution.z(), 1e-8, what);
            assertArrayEquals(
                    IntStream.range(0, z.length).filter(i -> z[i] == 1).toArray(), solution.rows(Contact.UPPER), what);
            assertTrue(Fillet.check(problem, z).isSolved(), what);
            assertFalse(
                    Fillet.check(problem, rows(i -> z[i] + (z[i] == 1 ? 1e-6 : 0)))
                            .isSolved(),
                    what);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void everyKindFromAboveWithEveryKindFromBelow(Kind above) {
        Planted planted = new Planted(6);
        for (Kind below : Kind.values()) {
            for (boolean linear : new boolean[] {true, false}) {
                Problem problem = planted.problem(below, above, linear);
                planted.assertSolves(problem, Fillet.solve(problem), below + " " + above + " " + linear);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void thePapersMethods(Method method) {
        Planted planted = new Planted(6);
        for (Kind kind : List.of(Kind.FORMULA, Kind.AFFINE, Kind.VALUES, Kind.TIGHTEST)) {
            for (Kind below : List.of(Kind.NONE, kind)) {
                Problem problem = planted.problem(below, kind, true);
                Solution solution = Fillet.solve(problem, Options.defaults().withMethod(method));
                planted.assertSolves(problem, solution, below + " " + kind);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FORMULA", "AFFINE", "VALUES"})
    void aLargeMeshNeedsNoFactorizationAndAPreparedSolverFewerSteps(Kind kind) {
        Planted planted = new Planted(50);
        Problem problem = planted.problem(kind, kind, true);
        double[] q = problem.q();
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            Solution cold = solver.solve(problem.withQ(planted.rows(i -> q[i] * (1 + 1e-7))));
            Solution warm = solver.solve(problem);
            planted.assertSolves(problem, warm, kind.name());
            assertEquals(0, cold.factorizations(), cold::route);
            assertTrue(warm.iterations() < cold.iterations(), () -> cold + " " + warm);
        }
    }

    @ParameterizedTest
    @CsvSource({"NONE, FORMULA", "FORMULA, AFFINE", "COUPLED, PER_ROW", "AFFINE, COUPLED", "NONE, TIGHTEST"})
    void sensitivitiesAgreeWithDifferences(Kind below, Kind above) {
        Planted planted = new Planted(6);
        Problem problem = planted.problem(below, above, true);
        double[] q = problem.q();
        double[] direction = planted.rows(Math::cos);
        double[] moved = Fillet.solve(problem.withQ(planted.rows(i -> q[i] + 1e-5 * direction[i])))
                .z();
        try (Sensitivity sensitivity = Fillet.sensitivity(problem, Fillet.solve(problem))) {
            double[] derivative = sensitivity.derivative(direction);
            assertClose(planted.rows(i -> (moved[i] - planted.z[i]) / 1e-5), derivative, 1e-3);
            double[] gradient = sensitivity.adjoint(planted.rows(i -> 1));
            assertEquals(
                    Arrays.stream(derivative).sum(),
                    Arrays.stream(planted.rows(i -> gradient[i] * direction[i])).sum(),
                    1e-8);
        }
    }

    /** z₂ = 2, and z₁ = 1 just touches z₂/2. It follows that bound down, and leaves it where q₁ pushes it down. */
    @Test
    void aDegenerateRowHasOneSidedDerivatives() {
        SparseMatrix half = SparseMatrix.fromDense(new double[][] {{0, 0.5}, {0, 0}});
        Problem problem = dense(new double[][] {{1, 0}, {0, 1}}, -1, -2)
                .withUpperMap(ImplicitMap.affine(half, new double[] {0, INF}));
        Sensitivity sensitivity = Fillet.sensitivity(problem, Fillet.solve(problem));
        assertArrayEquals(new int[] {0}, sensitivity.degenerateRows());
        assertArrayEquals(new double[] {-0.5, -1}, sensitivity.derivative(new double[] {0, 1}), 1e-12);
        assertArrayEquals(new double[] {0, 1}, sensitivity.derivative(new double[] {0, -1}), 1e-12);
        assertArrayEquals(new double[] {-1, 0}, sensitivity.derivative(new double[] {1, 0}), 1e-12);
    }

    /** atan z − z is flat at its root 0, and √z − z has its roots at 0 and 1. */
    @Test
    void aPointwiseMapIsSolvedToItsRoot() {
        Problem pair = dense(new double[][] {{4, -1}, {-1, 4}}, 9, -3);
        Problem flat = pair.withLower(-INF).withUpperMap(ImplicitMap.atan());
        assertArrayEquals(new double[] {-2.25, 0}, Fillet.solve(flat).z(), 1e-12);
        assertFalse(Fillet.check(flat, new double[] {-2.25 + 2.5e-5, 1e-4}).isSolved());
        Problem root = pair.withQ(new double[] {-9, -1}).withUpperMap(ImplicitMap.sqrt());
        assertArrayEquals(new double[] {1, 0.5}, Fillet.solve(root).z(), 1e-12);
    }

    /** The slope of a string is limited from above by its neighbours, which mirrors a limit from below. */
    @Test
    void piecesThatReferToEachOther() {
        int n = 400;
        double h = 1.0 / (n + 1);
        SparseMatrix.Builder string = SparseMatrix.builder(n, n);
        SparseMatrix.Builder before = SparseMatrix.builder(n, n);
        SparseMatrix.Builder after = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            string.add(i, i, 2);
            if (i > 0) {
                string.add(i, i - 1, -1).add(i - 1, i, -1);
                before.add(i, i - 1, 1);
                after.add(i - 1, i, 1);
            }
        }
        double[] rise = IntStream.range(0, n).mapToDouble(i -> h).toArray();
        Solution solution = Fillet.solve(Problem.of(
                        string.build(), Arrays.stream(rise).map(x -> -8 * x * x).toArray())
                .withUpperMap(ImplicitMap.min(
                        ImplicitMap.affine(before.build(), rise), ImplicitMap.affine(after.build(), rise))));
        double[] exact = new double[n];
        Arrays.setAll(exact, i -> h * Math.max(-1, Math.min(1, 8 * (0.5 - (i + 0.5) * h))));
        Arrays.parallelPrefix(exact, Double::sum);
        assertClose(exact, solution.z(), 1e-8);
        assertTrue(solution.isSolved() && solution.iterations() <= 120, solution::toString);
    }

    @Test
    void boundsThatCrossAreNamed() {
        Problem problem = dense(new double[][] {{4, -1, 0}, {-1, 4, -1}, {0, -1, 4}}, -1, -1, -1);
        double[] room = {9, -9, 9};
        SparseMatrix half = SparseMatrix.fromDense(new double[][] {{0.5, 0, 0}, {0, 0.5, 0}, {0, 0, 0.5}});
        for (ImplicitMap map : List.of(
                ImplicitMap.formula("z/2 + a", Map.of("a", room)),
                ImplicitMap.affine(half, room),
                ImplicitMap.fromValues(ImplicitMap.affine(half, room)::apply))) {
            for (Problem crossed : List.of(problem, problem.withMap(ImplicitMap.formula("z/2 - 1")))) {
                Solution solution = Fillet.solve(crossed.withUpperMap(map));
                assertTrue(solution.message().contains("row 2, where the bounds cross"), solution::message);
            }
        }
        assertRefused("in row 1 the lower bound 0.0 is above", problem.withUpperMap(ImplicitMap.formula("-1")));
        assertRefused("the upper map returned NaN in row 2", problem.withUpperMap(ImplicitMap.fromValues(z ->
                new double[] {1, Double.NaN, 1})));
        ImplicitMap noRoom = ImplicitMap.affine(half, new double[] {0, 0, -INF});
        assertTrue(assertThrows(IllegalArgumentException.class, () -> problem.withUpperMap(noRoom))
                .getMessage()
                .contains("-Infinity in row 3"));
    }

    private static void assertRefused(String cause, Problem problem) {
        String message = assertThrows(IllegalArgumentException.class, () -> Fillet.solve(problem))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** The reference relaxes one node after another, from the model's equations. */
    @Test
    void thermoforming() {
        int p = 9;
        double h = 1.0 / (p + 1);
        double[][] u = new double[p + 2][p + 2];
        double[][] t = new double[p + 2][p + 2];
        double[] expected = new double[2 * p * p];
        for (int sweep = 0; sweep < 9000; sweep++) {
            for (int node = 0; node < p * p; node++) {
                int i = node % p + 1;
                int j = node / p + 1;
                double mould = 1
                        - 2 * Math.max(Math.abs(i * h - 0.5), Math.abs(j * h - 0.5))
                        + Math.sin(Math.PI * i * h) * Math.sin(Math.PI * j * h) * t[i][j];
                u[i][j] = Math.min(mould, (u[i - 1][j] + u[i + 1][j] + u[i][j - 1] + u[i][j + 1] + 25 * h * h) / 4);
                double around = t[Math.max(1, i - 1)][j]
                        + t[Math.min(p, i + 1)][j]
                        + t[i][Math.max(1, j - 1)]
                        + t[i][Math.min(p, j + 1)];
                t[i][j] = (around + h * h * 0.2 * Math.max(0, 1 - mould + u[i][j])) / (4 + h * h);
                expected[node] = u[i][j];
                expected[p * p + node] = t[i][j];
            }
        }
        assertClose(expected, Fillet.solve(Models.thermoforming(p).problem()).z(), 1e-8);
        Model larger = Models.thermoforming(47);
        Solution solution = Fillet.solve(larger.problem());
        assertTrue(solution.isSolved() && solution.factorizations() <= 40, solution::toString);
    }
}
