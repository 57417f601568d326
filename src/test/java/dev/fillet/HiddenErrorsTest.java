package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems on which the residual alone passes a wrong z, or refuses a right one. */
class HiddenErrorsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Solution solved(Problem problem) {
        Solution solution = Fillet.solve(problem);
        assertEquals(Status.SOLVED, solution.status(), () -> solution + " " + solution.route());
        return solution;
    }

    private static void assertUnsolved(Problem problem) {
        Solution solution = Fillet.solve(problem);
        assertFalse(solution.isSolved(), () -> "solved at " + Arrays.toString(solution.z()));
    }

    /** A simply supported beam or plate of length 1 on a floor at z = 1, under an even load. */
    private static Problem onAFloor(int cells, int dimension, double load) {
        SparseMatrix matrix = Known.differences(cells - 1, dimension, 4);
        double[] q = matrix.multiply(Vectors.filled(matrix.rows(), -1));
        Arrays.setAll(q, i -> q[i] - load / Math.pow(cells, 4));
        return Problem.of(matrix, q).withLower(1);
    }

    @Test
    void aBeamRisesOffItsFloor() {
        double middle = 1 + 16 * 5 / 384.0;
        assertEquals(middle, solved(onAFloor(2048, 1, 16)).z()[1023], 1e-6);
        assertEquals(middle, solved(Known.asFunction(onAFloor(1024, 1, 16))).z()[511], 1e-4);
        Check floor = Fillet.check(onAFloor(256, 1, 16), Vectors.filled(255, 1));
        assertFalse(floor.isSolved());
        assertEquals(middle - 1, floor.errorEstimate(), 1e-4);
        assertEquals(127, floor.worstRow());
    }

    /** Navier's series gives 0.00406 times the load in the middle. */
    @Test
    void aPlateThatIsCutShortIsNotSolvedOnItsFloor() {
        Solution solution =
                Fillet.solve(onAFloor(256, 2, 64), Options.defaults().withMaxIterations(3));
        assertTrue(
                solution.isSolved()
                        ? Math.abs(solution.z()[255 * 255 / 2] - (1 + 0.00406 * 64)) < 1e-3
                        : solution.status() == Status.ITERATION_LIMIT,
                solution::toString);
    }

    /** Returns diag(d) + weight·AᵀA, with the q that plants z and w. */
    private static Problem weighted(double[] diagonal, int[][] constraints, double weight, double[] z, double[] w) {
        int n = z.length;
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int k = 0; k < n * n; k++) {
            for (int[] row : constraints) {
                matrix.add(k / n, k % n, weight * row[k / n] * row[k % n]);
            }
            matrix.add(k / n, k % n, k / n == k % n ? diagonal[k / n] : 0);
        }
        return Known.planted(matrix.build(), 0, z, w, new double[n]).problem();
    }

    @Test
    void aHeavyWeightDoesNotHideTheRest() {
        int[][] three = {{-1, -1, -1, -1, 1, 0}, {1, 1, -1, 1, -1, -1}, {0, 0, 0, 1, 1, 0}};
        double[] z = {2, 2, 0, 2, 3, 0};
        assertArrayEquals(
                z,
                solved(weighted(new double[] {4, 3, 2, 3, 4, 1}, three, 1e10, z, new double[] {0, 0, 2, 0, 0, 4}))
                        .z(),
                1e-8);
        int[][] four = {
            {-1, 0, 1, 1, 0, 1, 1, -1, 0, 1, 0, 0}, {0, 0, -1, 0, -1, 0, -1, -1, -1, 1, 1, 0},
            {0, -1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 1}, {-1, -1, 1, 1, 0, 1, 1, 0, 1, 0, 0, 0}
        };
        z = new double[] {1, 3, 0, 2, 2, 0, 0, 1, 3, 3, 2, 0};
        double[] diagonal = {1, 2, 3, 3, 1, 1, 1, 1, 1, 1, 3, 4};
        assertArrayEquals(
                z,
                solved(weighted(diagonal, four, 1e8, z, new double[] {0, 0, 1, 0, 0, 3, 4, 0, 0, 0, 0, 2}))
                        .z(),
                1e-8);
    }

    /** The spring's terms cancel in w₂ + w₃, which is negative whatever z is once the diagonal has been rounded away. */
    @ParameterizedTest
    @ValueSource(doubles = {1e17, 1e20, 1e30})
    void aSpringBeyondRoundingDoesNotHideTheForceOnIt(double k) {
        Problem problem = Answers.dense(new double[][] {{2, -1, 0}, {-1, k + 2, -k}, {0, -k, k + 1}}, 0, 0, -0.5)
                .withLower(1);
        assertFalse(Fillet.check(problem, new double[] {1, 1, 1}).isSolved());
        assertUnsolved(problem);
    }

    @Test
    void theExampleOfTheManual() {
        Check check = Fillet.check(
                Answers.dense(new double[][] {{1 + 1e10, 1e10}, {1e10, 1 + 1e10}}, -1 - 1e10, -1e10), new double[] {0, 1
                });
        assertFalse(check.isSolved());
        assertEquals(1, check.errorEstimate(), 1e-4);
        assertEquals(1, check.residual(), 1e-4);
    }

    /** The point of a simplex that is nearest to one of its corners is that corner. */
    @ParameterizedTest
    @ValueSource(ints = {2, 101})
    void aHeavyWeightDoesNotKeepAStartOrTheLastAnswer(int n) {
        double[][] corners = new double[2][n];
        corners[0][0] = 1;
        corners[1][1] = 1;
        int[][] sum = {IntStream.range(0, n).map(i -> 1).toArray()};
        List<Problem> problems = Arrays.stream(corners)
                .map(z -> weighted(Vectors.filled(n, 1), sum, 1e9, z, new double[n]))
                .toList();
        assertArrayEquals(
                corners[0], solved(problems.get(0).withStart(corners[1])).z(), 1e-8);
        assertFalse(Fillet.check(problems.get(0), corners[1]).isSolved());
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            for (int k = 0; k < 2; k++) {
                assertArrayEquals(corners[k], solver.solve(problems.get(k)).z(), 1e-8);
            }
        }
    }

    private static Problem scalar(DoubleUnaryOperator f, DoubleUnaryOperator slope, double start) {
        return Problem.nonlinear(
                        1,
                        z -> new double[] {f.applyAsDouble(z[0])},
                        z -> SparseMatrix.fromDense(new double[][] {{slope.applyAsDouble(z[0])}}))
                .withStart(new double[] {start});
    }

    /** With the share s of buyers who stay away, a monopolist's best price has (p − 1)s = 1. */
    @Test
    void aDemandThatRoundsToZeroIsNoEquilibrium() {
        DoubleUnaryOperator away = p -> 1 / (1 + Math.exp(2 - p));
        Problem problem = scalar(
                p -> -(1 - away.applyAsDouble(p)) * (1 - (p - 1) * away.applyAsDouble(p)),
                p -> away.applyAsDouble(4 - p)
                        * away.applyAsDouble(p)
                        * (2 - (p - 1) * (1 - 2 * away.applyAsDouble(4 - p))),
                10);
        double price = solved(problem).z()[0];
        assertEquals(1, (price - 1) * away.applyAsDouble(price), 1e-8);
        assertFalse(Fillet.check(problem, new double[] {39.8}).isSolved());
    }

    @Test
    void aFunctionThatOnlyFadesHasNoRoot() {
        assertUnsolved(scalar(z -> Math.tanh(z) - 1, z -> Math.pow(Math.cosh(z), -2), 0));
        assertUnsolved(Problem.nonlinear(z -> new double[] {Math.tanh(z[0]) - 1}, Known.differences(1, 1, 2)));
        assertUnsolved(scalar(z -> -Math.exp(-z), z -> Math.exp(-z), 1000));
        Problem drifting = Problem.nonlinear(
                2,
                z -> new double[] {z[0] - z[1] - 1 - 1 / (1 + z[0]), z[1] - z[0] + 1},
                z -> SparseMatrix.fromDense(new double[][] {{1 + Math.pow(1 + z[0], -2), -1}, {-1, 1}}));
        assertUnsolved(drifting);
        for (double far = 10; far < 1e30; far *= 3) {
            assertFalse(Fillet.check(drifting, new double[] {far + 1, far}).isSolved(), "at " + far);
        }
    }

    @Test
    void aFunctionThatIsTrulyZeroHasRoots() {
        assertTrue(Fillet.check(scalar(z -> Math.min(z - 5, 0), z -> z < 5 ? 1 : 0, 0), new double[] {8})
                .isSolved());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-12})
    void aRootIsSolvedToTheDigitsThatFAllows(double rate) {
        Solution solution = solved(scalar(z -> Math.exp(z) - 1 - rate, Math::exp, 1));
        double error = Math.abs(solution.z()[0] - Math.log1p(rate));
        assertTrue(
                error <= 1e-15 && error <= 10 * solution.errorEstimate() && solution.errorEstimate() < 2e-15,
                solution::toString);
        assertTrue(solution.message().matches("Solved. Only [2-7] digits of z hold.*"), solution::message);
        assertTrue(solution.iterations() < 30, solution::toString);
    }

    @Test
    void aMapThatApproachesZLeavesNoSolution() {
        assertUnsolved(Answers.dense(new double[][] {{1}}, -1).withMap(ImplicitMap.formula("log(1+exp(z))")));
        ImplicitMap fading = ImplicitMap.coupled(
                z -> Arrays.stream(z).map(x -> x + 1 / (1 + x * x)).toArray(),
                z -> SparseMatrix.fromDense(new double[][] {
                    {1 - 2 * z[0] / Math.pow(1 + z[0] * z[0], 2), 0}, {0, 1 - 2 * z[1] / Math.pow(1 + z[1] * z[1], 2)}
                }));
        assertUnsolved(Answers.dense(new double[][] {{2, -1}, {-1, 2}}, -1, -1).withMap(fading));
    }

    @Test
    void aCoupledMapIsJudgedInEachUnknownsOwnUnit() {
        Problem problem = Answers.dense(new double[][] {{1, 0}, {0, 1}}, -1e6, 1e-9)
                .withMap(ImplicitMap.fromValues(z -> new double[] {0, z[1] / 2 + 0.5e-9}));
        assertEquals(1e-9, solved(problem).z()[1], 1e-17);
    }

    @Test
    void aMapThatBarelyContractsIsSolved() {
        double slope = 1 - 0x1p-20;
        ImplicitMap map =
                ImplicitMap.affine(SparseMatrix.fromDense(new double[][] {{slope}}), new double[] {-3 * (1 - slope)});
        assertEquals(
                -3, solved(Answers.dense(new double[][] {{1}}, 4).withMap(map)).z()[0], 3e-9);
    }

    /** Each firm may make what the others leave of a capacity of 1, and wants more. z is minus its output. */
    @Test
    void firmsShareACapacity() {
        int n = 300;
        double[][] m = new double[n][n];
        double[][] others = new double[n][n];
        for (int k = 0; k < n * n; k++) {
            m[k / n][k % n] = k / n == k % n ? 2 : 1;
            others[k / n][k % n] = k / n == k % n ? 0 : -1;
        }
        Problem problem = Answers.dense(
                        m,
                        new Random(1)
                                .ints(n, 2501, 3001)
                                .mapToDouble(k -> k / 1000.0)
                                .toArray())
                .withUpper(0)
                .withMap(ImplicitMap.affine(SparseMatrix.fromDense(others), Vectors.filled(n, -1)));
        double[] z = solved(problem).z();
        assertEquals(-1, Arrays.stream(z).sum(), 1e-9);
        Answers.assertComplementary(problem, z);
    }

    /** A convex program with a planted solution, with 10¹⁰ for no bound and three unknowns in other units. */
    @Test
    void largeFiniteBoundsStandForNone() {
        double[][] hessian = {{5, -1, 4}, {-1, 1, 0}, {4, 0, 4}};
        double[][] constraints = {{0, -3, 0}, {-2, -1, 0}, {-2, 0, -3}, {0, 2, 0}, {2, 0, 2}, {0, 0, 0}, {0, 0, 0}};
        double[] lower = {0, -INFINITY, 0, -INFINITY, 0, 0, -INFINITY, -INFINITY, 0, 1};
        double[] upper = {2, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, 5, 5, 5};
        int[] exponents = {0, 0, 25, 0, 16, 0, 2, 0, 0, 0};
        double[][] m = new double[10][10];
        for (int j = 0; j < 10; j++) {
            for (int i = 0; i < 10; i++) {
                double entry =
                        j < 3 ? (i < 3 ? hessian[i][j] : constraints[i - 3][j]) : (i < 3 ? -constraints[j - 3][i] : 0);
                m[i][j] = Math.scalb(entry, exponents[j]);
            }
            lower[j] = Math.max(Math.scalb(lower[j], -exponents[j]), -1e10);
            upper[j] = Math.min(Math.scalb(upper[j], -exponents[j]), 1e10);
        }
        double[] z = solved(
                        Answers.dense(m, -20, 10, -14, -6, 5, 14, 4, -10, 0, -4).withBounds(lower, upper))
                .z();
        assertArrayEquals(new double[] {2, -2, 3}, new double[] {z[0], z[1], Math.scalb(z[2], 25)}, 1e-8);
    }

    /** Minimises x₁ + 2x₂ with x₁ + x₂ + x₃ = 1, where x₃ is fixed at 0 and an equation asks for it to be the excess. */
    private static Problem withAnEquationOnAFixedUnknown(double excess, double unit) {
        double[][] m = {{0, 0, 0, -1, 0}, {0, 0, 0, -1, 0}, {0, 0, 0, -1, -unit}, {1, 1, 1, 0, 0}, {0, 0, unit, 0, 0}};
        return Answers.dense(m, 1, 2, 0, -1, -excess * unit)
                .withBounds(
                        new double[] {0, 0, 0, -INFINITY, -INFINITY},
                        new double[] {INFINITY, INFINITY, 0, INFINITY, INFINITY});
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-12, 1e12})
    void aContradictionByRoundingIsSolvedWithAWarningAndATrueOneIsNot(double unit) {
        Solution solution = solved(withAnEquationOnAFixedUnknown(2.2e-16, unit));
        assertArrayEquals(new double[] {1, 0, 0, 1}, Arrays.copyOf(solution.z(), 4), 1e-12);
        assertTrue(solution.message().contains("Row 5 cannot hold exactly"), solution::message);
        Solution refused = Fillet.solve(withAnEquationOnAFixedUnknown(1e-7, unit));
        assertEquals(Status.INFEASIBLE, refused.status());
        assertEquals(4, refused.worstRow());
    }

    /** A short step of the heat equation, from a spot of heat. Its tail decays to underflow. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 0.1})
    void unconnectedBlocksChangeNeitherTheRouteNorTheVerdict(double step) {
        SparseMatrix laplacian = Known.differences(60, 2, 2);
        SparseMatrix.Builder matrix = SparseMatrix.builder(3600, 3600);
        for (int i = 0; i < 3600; i++) {
            for (int j : new int[] {i - 60, i - 1, i, i + 1, i + 60}) {
                if (j >= 0 && j < 3600) {
                    matrix.add(i, j, step * laplacian.get(i, j) + (i == j ? 1 : 0));
                }
            }
        }
        double[] q = new double[3600];
        q[1830] = -1;
        Problem alone = Problem.of(matrix.build(), q);
        Problem beside = Known.besideBlocks(alone, 3000, new Random(0));
        Solution first = solved(alone);
        Solution second = solved(beside);
        assertEquals(first.route(), second.route());
        assertEquals(0, second.factorizations());
        for (double error : new double[] {0, 1e-13, 1e-7}) {
            double[] z = second.z();
            z[1830] += error;
            assertEquals(error < 1e-9, Fillet.check(beside, z).isSolved());
            assertEquals(
                    error < 1e-9, Fillet.check(alone, Arrays.copyOf(z, 3600)).isSolved());
        }
    }
}
