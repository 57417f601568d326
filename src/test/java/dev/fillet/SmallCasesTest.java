package dev.fillet;

import static dev.fillet.Answers.dense;
import static dev.fillet.Answers.solved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.io.MatrixFiles;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Small cases of the kinds that break other solvers. */
class SmallCasesTest {
    private static final Path PUBLIC_LCPS = Path.of("../shared/data/lcp");
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static final List<Problem> INFEASIBLE = List.of(
            dense(new double[][] {{-1}}, -7),
            dense(new double[][] {{0}}, -7),
            dense(new double[][] {{1, -1}, {-1, 1}}, -1, -1));

    private static void assertSolves(Problem problem, Options options, double... z) {
        assertArrayEquals(z, solved(problem, options).z(), 1e-11);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SMN", "MSMN", "SM"})
    void solvesTiesEmptyRowsAndSingularMatrices(Method method) {
        Options options = Options.defaults().withMethod(method);
        assertSolves(dense(new double[][] {{2}}, -7), options, 3.5);
        assertSolves(dense(new double[][] {{3, -1}, {-1, 3}}, -1, -1), options, 0.5, 0.5);
        assertSolves(dense(new double[][] {{2, 0}, {0, 0}}, 1, 3), options, 0, 0);
        assertSolves(dense(new double[][] {{0, -1}, {1, 0}}, 2, -3), options, 3, 2);
        assertSolves(dense(new double[][] {{2, 1}, {1, 2}}, 0, 0), options, 0, 0);
        assertSolves(dense(new double[0][0]), options);
        double[] z =
                solved(dense(new double[][] {{1, 1}, {1, 1}}, -2, -2), options).z();
        assertEquals(2, z[0] + z[1], 1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void noMethodSolvesWhatHasNoSolution(Method method) {
        for (Problem problem : INFEASIBLE) {
            Solution solution = Fillet.solve(problem, Options.defaults().withMethod(method));
            assertFalse(solution.isSolved());
            assertEquals(problem.size(), solution.z().length);
            assertTrue(solution.message().contains("row " + (solution.worstRow() + 1)), solution.message());
            if (method == Method.AUTO) {
                assertEquals(Status.INFEASIBLE, solution.status());
                Answers.assertProvesInfeasible(problem, solution.certificate().orElseThrow());
            }
        }
    }

    @Test
    void aHugeStartDoesNotMakeItselfLookSolved() {
        for (double size = 1e6; size < 1e300; size *= 1e6) {
            assertFalse(Fillet.solve(INFEASIBLE.get(2).withStart(new double[] {size, size}))
                    .isSolved());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SMN", "SM"})
    void aSlightImbalanceIsNotHiddenByTheRoundingOfAHugeZ(Method method) {
        double[][] ring = {{0.3, -0.1, -0.2}, {-0.1, 0.8, -0.7}, {-0.2, -0.7, 0.9}};
        for (double imbalance : new double[] {1e-3, 1e-5, 1e-6, 1e-7}) {
            Problem problem = dense(ring, 1, -2, 1 - imbalance);
            Options options = Options.defaults().withMethod(method);
            assertFalse(Fillet.solve(problem, options).isSolved());
            assertFalse(
                    Fillet.solve(problem.withMap(ImplicitMap.sqrt()), options).isSolved());
            assertFalse(Fillet.solve(problem.withStart(new double[] {5e9, 5e9, 5e9}), options)
                    .isSolved());
        }
    }

    @Test
    void aStartThatHasDriftedAlongANullVectorGivesWayToAnAccurateSolution() {
        Problem problem =
                dense(new double[][] {{1, -1}, {-1, 1}}, -0.3, 0.3).withStart(new double[] {1e10 + 0.3, 1e10});
        double[] z = solved(problem).z();
        assertEquals(0.3, z[0] - z[1], 1e-10);
    }

    @Test
    void copiesOnTheDiagonalAgreeWhateverTheirScale() {
        SparseMatrix.Builder matrix = SparseMatrix.builder(20, 20);
        double[] q = new double[20];
        for (int i = 0; i < 20; i++) {
            int block = i / 2;
            double scale = Math.pow(10, 4 * block - 18);
            matrix.add(i, i, 3 * scale).add(i, i ^ 1, -scale);
            q[i] = -scale;
        }
        double[] halves = new double[20];
        Arrays.fill(halves, 0.5);
        for (Method method : List.of(Method.AUTO, Method.SMN, Method.SM)) {
            assertSolves(Problem.of(matrix.build(), q), Options.defaults().withMethod(method), halves);
        }
    }

    /** Minimise (x² + y²)/2 with x + y = 3 and 0 ≤ x ≤ 1, in both signs of the KKT system. */
    @ParameterizedTest
    @CsvSource({"AUTO,1", "AUTO,-1", "SM,1", "SM,-1"})
    void solvesTheKktSystemOfAQuadraticProgram(Method method, double sign) {
        Problem problem = dense(new double[][] {{1, 0, -1}, {0, 1, -1}, {sign, sign, 0}}, 0, 0, -3 * sign)
                .withLower(new double[] {0, -INFINITY, -INFINITY})
                .withUpper(new double[] {1, INFINITY, INFINITY});
        Solution solution = solved(problem, Options.defaults().withMethod(method));
        assertArrayEquals(new double[] {1, 2, 2}, solution.z(), 1e-12);
        assertEquals(Contact.UPPER, solution.contact(0));
        assertEquals(Contact.FREE, solution.contact(1));
    }

    @Test
    void provesContradictoryEquationsInfeasible() {
        Problem problem = dense(new double[][] {{1, 2}, {2, 4}}, 1, 3).withLower(-INFINITY);
        double[] y = Fillet.solve(problem).certificate().orElseThrow();
        assertEquals(-2, y[0] / y[1], 1e-13);
        assertTrue(y[0] + 3 * y[1] < 0);
    }

    /** Murty's matrix costs pivoting methods 2ⁿ steps, and Csizmadia's holds up interior ones. */
    @ParameterizedTest
    @CsvSource({"2,60", "2,400", "-1,30"})
    void solvesTheWorstCasesOfOtherMethods(double below, int n) {
        double[][] m = new double[n][n];
        double[] q = new double[n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(m[i], 0, i, below);
            m[i][i] = 1;
            q[i] = below > 0 ? -1 : i - (i == 0 ? 0.5 : 0);
        }
        double[] expected = new double[n];
        expected[0] = below > 0 ? 1 : 0.5;
        assertSolves(dense(m, q), Options.defaults(), expected);
    }

    @ParameterizedTest
    @CsvSource({
        "ortiz, 0.6666666666666667 0 0.3333333333333333 0",
        "exp_murty, 0 0 0 0 0 1",
        "CPS_1, solvable",
        "CPS_2, 0 1 3",
        "CPS_3, solvable",
        "CPS_4, solvable",
        "enum_fails, solvable",
        "Pang_isolated_sol_perturbed, infeasible"
    })
    void publicProblemsGiveTheirStatedResult(String name, String result) throws IOException {
        assumeTrue(Files.isDirectory(PUBLIC_LCPS));
        Problem problem = Problem.of(
                MatrixFiles.readMatrix(PUBLIC_LCPS.resolve(name + "-M.mtx")),
                MatrixFiles.readVector(PUBLIC_LCPS.resolve(name + "-q.mtx")));
        switch (result) {
            case "solvable" -> solved(problem);
            case "infeasible" ->
                Answers.assertProvesInfeasible(
                        problem, Fillet.solve(problem).certificate().orElseThrow());
            default ->
                assertSolves(
                        problem,
                        Options.defaults(),
                        Arrays.stream(result.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
        }
    }
}
