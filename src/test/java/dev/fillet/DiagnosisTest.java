package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.Fault.Kind;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** -Ddiagnosis.side=190 plants the mistakes in 36,100 rows. */
class DiagnosisTest {
    private static final int SIDE = Integer.getInteger("diagnosis.side", 12);
    private static final Options ONE_THREAD = Options.defaults().withThreads(1);
    private static final Options NO_STEP = ONE_THREAD.withMaxIterations(0);
    private static final Mistakes.Edit NONE = (i, j, value) -> value;

    private static Fault expect(Kind kind, Problem problem, Options options, int... rows) {
        Solution solution = Fillet.solve(problem, options);
        assertEquals(
                List.of(kind), solution.diagnosis().stream().map(Fault::kind).toList(), solution::message);
        Fault fault = solution.diagnosis().get(0);
        assertTrue(solution.message().startsWith(fault.message()), solution::message);
        if (rows.length > 0) {
            assertArrayEquals(
                    Arrays.stream(rows).sorted().toArray(),
                    Arrays.stream(fault.rows()).sorted().toArray());
        }
        return fault;
    }

    private static Problem dense(double[][] m, double... q) {
        return Problem.of(SparseMatrix.fromDense(m), q);
    }

    private static Problem scalar(UnaryOperator<double[]> f, UnaryOperator<double[]> slope) {
        return Problem.nonlinear(1, f, z -> SparseMatrix.fromDense(new double[][] {slope.apply(z)}));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "4, 0", "4, 3"})
    void namesEachMistakeInAMatrix(double rowDecades, double unitDecades) {
        Mistakes m = new Mistakes(SIDE, rowDecades, unitDecades, 1);
        int v = m.victim;
        int row = m.placeOf(v);
        int[] all = IntStream.range(0, m.n).toArray();
        expect(Kind.EMPTY_ROW, m.edited(1, (i, j, value) -> i == v || j == v ? 0 : value), ONE_THREAD, row);
        expect(Kind.EMPTY_COLUMN, m.edited(1, (i, j, value) -> j == v ? 0 : value), ONE_THREAD, row);
        expect(Kind.NEGATIVE_DIAGONAL, m.edited(1, (i, j, value) -> i == v && j == v ? -4 : value), ONE_THREAD, row);
        expect(Kind.NEGATED, m.edited(-1, (i, j, value) -> -value), ONE_THREAD.withMaxIterations(20), all);
        expect(Kind.FLOATING_PART, m.withoutBoundary(1), ONE_THREAD, all);
        if (unitDecades == 0) {
            expect(Kind.FLOATING_PART, m.withoutBoundary(1), NO_STEP, all);
        }
        expect(Kind.CONTRADICTION, m.contradictory(), ONE_THREAD, m.n, m.n + 1);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "4, 0", "4, 3"})
    void namesTheWrongEntryOfAJacobian(double rowDecades, double unitDecades) {
        Mistakes m = new Mistakes(SIDE, rowDecades, unitDecades, 2);
        Options few = ONE_THREAD.withMaxIterations(2);
        Fault unscaled = expect(Kind.WRONG_JACOBIAN, m.burning(SIDE * SIDE, NONE), few);
        assertEquals(unscaled.rows()[0], unscaled.column());
        Fault negated = expect(Kind.WRONG_JACOBIAN, m.burning(1, (i, j, value) -> -value), few);
        assertTrue(negated.message().contains("negated"), negated::message);
        for (double factor : new double[] {0, -1, 1.1}) {
            Problem problem = m.burning(1, (i, j, value) -> i == m.victim && j == i + 1 ? factor * value : value);
            Fault one = expect(Kind.WRONG_JACOBIAN, problem, NO_STEP, m.placeOf(m.victim));
            assertEquals(m.placeOf(m.victim + 1), one.column());
        }
    }

    @Test
    void namesWhatIsWrongWithAMapOrAPattern() {
        Problem plain = new Mistakes(6, 0, 0, 3).edited(-1, NONE);
        ImplicitMap map = ImplicitMap.coupled(
                z -> IntStream.range(0, 36)
                        .mapToDouble(i -> 0.1 + 0.5 * z[(i + 1) % 36])
                        .toArray(),
                z -> {
                    SparseMatrix.Builder slopes = SparseMatrix.builder(36, 36);
                    IntStream.range(0, 36).forEach(i -> slopes.add(i, (i + 1) % 36, i == 7 ? 5 : 0.5));
                    return slopes.build();
                });
        Fault fault = expect(Kind.WRONG_JACOBIAN, plain.withMap(map), NO_STEP, 7);
        assertTrue(fault.message().contains("the map in row 8, column 9: it has 5, but"), fault::message);

        Problem capped = plain.withUpperMap(ImplicitMap.min(map, ImplicitMap.formula("9 + z")));
        assertTrue(expect(Kind.WRONG_JACOBIAN, capped, NO_STEP, 7).message().contains("the upper map in row 8"));

        SparseMatrix diagonal = SparseMatrix.fromDense(new double[][] {{1, 0}, {0, 1}});
        Problem sparse = Problem.nonlinear(z -> new double[] {z[0] - 1, z[1] - 30 * z[0] - 1}, diagonal);
        assertEquals(0, expect(Kind.WRONG_JACOBIAN, sparse, NO_STEP, 1).column());
    }

    @Test
    void namesValuesThatAreNotFinite() {
        Problem noSlope = Problem.nonlinear(
                2,
                z -> new double[] {z[0] - 1, z[1] - 1},
                z -> SparseMatrix.fromDense(new double[][] {{1, 0}, {Double.NaN, 1}}));
        assertEquals(0, expect(Kind.NOT_FINITE, noSlope, NO_STEP, 1).column());
        Problem edge = scalar(z -> new double[] {z[0] <= 1 ? z[0] - 2 : Double.NaN}, z -> new double[] {1});
        expect(Kind.NOT_FINITE, edge, ONE_THREAD, 0);
    }

    @Test
    void namesNumbersBeyondDoublePrecision() {
        Mistakes m = new Mistakes(8, 0, 0, 4);
        expect(Kind.BAD_SCALING, m.tied(1e16), ONE_THREAD, m.placeOf(m.victim), m.placeOf(m.victim + 1));
        expect(Kind.BAD_SCALING, dense(new double[][] {{1, 0}, {0, 1e-200}}, -1, -1e200), ONE_THREAD, 1);
    }

    @Test
    void namesABodyThatNothingHoldsAndOneOfSeveralContradictions() {
        double[][] m = {{2, -1, 0, 0}, {-1, 2, 0, 0}, {0, 0, 3, -3}, {0, 0, -3, 3}};
        expect(Kind.FLOATING_PART, dense(m, -1, -1, 1, -2), ONE_THREAD, 2, 3);
        double[][] twice = new double[7][7];
        int[][] entries = {{2, 0, 1}, {3, 0, -1}, {4, 1, 1}, {5, 1, -1}, {6, 1, -1}};
        Arrays.stream(entries).forEach(e -> {
            twice[e[0]][e[1]] = e[2];
            twice[e[1]][e[0]] = -e[2];
        });
        expect(Kind.CONTRADICTION, dense(twice, 1, 1, -2, 1, -2, 1, 1), ONE_THREAD, 2, 3);
    }

    private static void assertInnocent(Problem problem, Options options) {
        Solution solution = Fillet.solve(problem, options);
        assertEquals(List.of(), solution.diagnosis(), problem::toString);
    }

    @Test
    void accusesNoSoundModelThatALimitStops() {
        Mistakes m = new Mistakes(10, 4, 3, 5);
        List<Problem> sound = new ArrayList<>(List.of(
                m.withoutBoundary(-1),
                m.withoutBoundary(1).withUpper(1e4),
                m.tied(1e9),
                m.edited(1, (i, j, value) -> i == j && i == m.victim ? 1e30 : value),
                m.burning(1, NONE),
                m.reacting(z -> 900 * Math.abs(z), z -> z < 0 ? -900 : 900, NONE),
                m.reacting(z -> 2000 * (z * z * z - z), z -> 2000 * (3 * z * z - 1), NONE),
                m.reacting(z -> Math.sin(1e7 * z), z -> 1e7 * Math.cos(1e7 * z), NONE),
                m.reacting(z -> (1e12 + 100 * z) - 1e12, z -> 100, NONE),
                m.reacting(z -> (float) Math.exp(Math.min(z, 9)), z -> z < 9 ? Math.exp(z) : 0, NONE)));
        List.of(
                        Models.plate(10),
                        Models.contact2d(5),
                        Models.switching(6),
                        Models.soapFilm(8),
                        Models.iceSheet(8),
                        Models.traffic(3),
                        Models.thermoforming(6),
                        Models.inventory(8),
                        Models.paper(1, 6),
                        Models.paper(3, 6),
                        Models.compliantObstacle(6))
                .forEach(model -> sound.add(model.problem()));
        for (Problem problem : sound) {
            for (int steps = 0; steps < 3; steps++) {
                assertInnocent(problem, ONE_THREAD.withMaxIterations(steps));
            }
        }
    }

    @Test
    void accusesNoHardProblemThatHasASolution() {
        Random random = new Random(6);
        for (MatrixClass kind : MatrixClass.values()) {
            for (int trial = 0; trial < 5; trial++) {
                SparseMatrix m = SparseMatrix.fromDense(kind.draw(20, random));
                double[] z = random.doubles(20, -1, 1).map(x -> Math.max(x, 0)).toArray();
                double[] q = m.multiply(z);
                Arrays.setAll(q, i -> (z[i] == 0 ? 1 : 0) - q[i]);
                assertInnocent(
                        Problem.of(m, q), ONE_THREAD.withMethod(Method.AMSOR).withMaxIterations(2));
            }
        }
    }

    @Test
    void accusesNoPublicProgram() throws IOException {
        Path folder = Path.of("../shared/data/monotone");
        assumeTrue(Files.isDirectory(folder));
        List<Path> files = Boolean.getBoolean("diagnosis.all")
                ? PublicProgram.filesIn(folder)
                : List.of(folder.resolve("lp-recipe.mat"), folder.resolve("qp-QGROW15.mat"));
        for (Path file : files) {
            PublicProgram program = PublicProgram.read(file);
            if (program.isFeasible()) {
                assertInnocent(
                        program.problem(), ONE_THREAD.withMethod(Method.AMSOR).withMaxIterations(1));
            }
        }
    }

    @Test
    void costsAFewCallsAndOnlyAfterAFailure() {
        int n = 1024;
        AtomicInteger calls = new AtomicInteger();
        AtomicInteger callsAtLastStep = new AtomicInteger();
        SparseMatrix.Builder identity = SparseMatrix.builder(n, n);
        IntStream.range(0, n).forEach(i -> identity.add(i, i, 1));
        SparseMatrix jacobian = identity.build();
        Problem problem = Problem.nonlinear(
                n,
                z -> {
                    calls.incrementAndGet();
                    return IntStream.range(0, n)
                            .mapToDouble(i -> z[i] - 1 + (i == 3 ? z[900] / 2 : 0))
                            .toArray();
                },
                z -> jacobian);
        Fault fault =
                expect(Kind.WRONG_JACOBIAN, problem, NO_STEP.withListener(step -> callsAtLastStep.set(calls.get())), 3);
        assertEquals(900, fault.column());
        assertTrue(calls.get() - callsAtLastStep.get() <= 45, calls + " calls");

        assertFalse(Fillet.solve(dense(new double[][] {{1}}, -1)).phaseTimes().containsKey("diagnosis"));
        assertInnocent(problem, ONE_THREAD.withCancellation(() -> true));
        Solution late = Fillet.solve(dense(new double[][] {{0}}, -1), ONE_THREAD.withTimeLimit(Duration.ofNanos(1)));
        assertEquals(Kind.EMPTY_ROW, late.diagnosis().get(0).kind());
        assertEquals(late.elapsed(), late.phaseTimes().values().stream().reduce(Duration.ZERO, Duration::plus));
    }

    @Test
    void messagesNameTheRowsAndSpeakOnlyOfWhatTheProblemHas() {
        List<String> names = List.of("", "flow $1 \\ row 1\u001b");
        Problem problem = dense(new double[][] {{1, 0}, {0, 0}}, -1, -1).withRowNames(names);
        String named = "row 2 (flow $1 \\ row 1?)";
        assertEquals(names, problem.withQ(new double[2]).withLower(1).rowNames());
        assertTrue(Fillet.solve(problem).message().startsWith("M is empty in " + named + ","));
        assertTrue(Fillet.check(problem, new double[] {1, 0}).message().contains(named));
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> problem.withBounds(new double[] {0, 2}, new double[] {1, 1}))
                .getMessage()
                .contains(named));
        assertThrows(IllegalArgumentException.class, () -> problem.withRowNames(List.of("one")));

        Problem undefined = scalar(z -> new double[] {Double.NaN}, z -> z).withRowNames(List.of("price"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Fillet.solve(undefined))
                .getMessage()
                .contains("row 1 (price)"));
        String message = Fillet.solve(scalar(z -> new double[] {-1 - z[0] * z[0]}, z -> new double[] {-2 * z[0]}))
                .message();
        assertFalse(message.matches(".*\\b(M|map)\\b.*"), message);
    }
}
