package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.sparse.SparseMatrix;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * Seeded families in which a small residual hides a large error. A solution's error must be within ten times its estimate,
 * and a z that is spoiled on purpose must get an estimate within a factor of 3. For a long run, set {@code -Dfillet.members}
 * to the number in each family; it then also meets meshes of 10⁵ nodes, and prints what stayed unsolved.
 */
class ErrorEstimateTest {
    private static final int MEMBERS = Integer.getInteger("fillet.members", 60);
    private static final double TOLERANCE = Options.defaults().tolerance();

    /** Beyond about 10⁴ nodes the condition of a beam exceeds 10¹⁵, and no factorization in doubles has a digit left. */
    private static final int LONGEST_BEAM = 8000;

    private static final Map<String, Integer> TALLY = new TreeMap<>();

    @AfterAll
    static void printTally() {
        if (System.getProperty("fillet.members") != null) {
            TALLY.forEach((what, count) -> System.out.println(count + " " + what));
        }
    }

    /** Most sizes are small, and one in two thousand is near the largest. */
    private static int size(int smallest, int largest, Random random) {
        double reach = random.nextInt(2000) == 0 && MEMBERS > 1000
                ? 1
                : Math.log(1000.0 / smallest) / Math.log((double) largest / smallest);
        return (int) (smallest
                * Math.pow(
                        (double) largest / smallest,
                        Math.min(1, reach) * Math.pow(random.nextDouble(), reach < 1 ? 2 : 0.3)));
    }

    private static double offset(Random random) {
        return random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextInt(10)) * (random.nextInt(4) == 0 ? -1 : 1);
    }

    private static void forMembers(Function<Random, Known> family, Function<Known, Boolean> isWithinReach) {
        RandomLcpTest.forSeeds(MEMBERS, random -> {
            Known known = family.apply(random);
            boolean mustSolve = isWithinReach.apply(known);
            solveInDisguise(known, mustSolve, random);
            if (mustSolve) {
                assertSeesSpoiling(known, random);
            }
        });
    }

    /** Solves in other units, beside other blocks, from a start, after another problem or under a limit. */
    private static void solveInDisguise(Known known, boolean mustSolve, Random random) {
        int n = known.rise().length;
        Problem whole = Known.besideBlocks(known.problem(), random.nextInt(3) == 0 ? random.nextInt(1, 60) : 0, random);
        Units units = new Units(
                whole.size(),
                random.nextBoolean()
                        ? Units.Kind.NONE
                        : List.of(Units.Kind.values()).get(random.nextInt(5)),
                random);
        Problem problem = units.apply(whole);
        double[] start = whole.lower().orElseThrow();
        double near = Math.pow(10, -random.nextInt(14));
        Arrays.setAll(start, i -> i < n ? known.offset() + known.rise()[i] * (1 - near) : 0);
        int way = random.nextInt(6);
        Options options = switch (way) {
            case 0 -> Options.defaults().withMaxIterations(random.nextInt(1, 4));
            case 1 -> Options.defaults().withTimeLimit(Duration.ofNanos(random.nextLong(1, 2000L * n)));
            default -> Options.defaults();
        };
        Solution solution;
        try (PreparedSolver solver = Fillet.prepare(options.withThreads(1))) {
            if (way == 2) {
                double[] earlier = whole.matrix().multiply(start);
                Arrays.setAll(earlier, i -> -earlier[i]);
                solver.solve(units.apply(whole.withQ(earlier)));
            }
            solution = solver.solve(way == 3 ? problem.withStart(units.hide(start)) : problem);
        }
        TALLY.merge(
                solution.status() + (way < 2 ? " under a limit" : "") + (mustSolve ? "" : ", a beam too long"),
                1,
                Integer::sum);
        if (solution.isSolved()) {
            double[] error = known.error(units.reveal(solution.z()));
            assertTrue(
                    Answers.largest(error) <= 10 * TOLERANCE * Answers.largest(known.solution()),
                    () -> "off by " + Answers.largest(error));
            assertWithinEstimate(Answers.largest(units.hide(Arrays.copyOf(error, whole.size()))), solution);
        } else {
            assertTrue(way < 2 || !mustSolve, () -> "missed: " + solution + " " + solution.route());
            // A beam that is too long is within rounding of a singular one, which the certificate allows for.
            assertTrue(solution.status() != Status.INFEASIBLE || !mustSolve, "falsely infeasible");
        }
    }

    private static void assertWithinEstimate(double error, Solution solution) {
        double allowed = 10 * solution.errorEstimate() + 4 * Math.ulp(Answers.largest(solution.z()));
        assertTrue(
                error <= allowed,
                () -> "off by " + error + ", but estimated " + solution.errorEstimate() + ": " + solution + " "
                        + solution.route());
    }

    /** The error is smooth, rough or in one row, and of any size that rounding leaves visible. */
    private static void assertSeesSpoiling(Known known, Random random) {
        double[] z = known.solution();
        double largest = Answers.largest(z);
        double size = largest * Math.pow(10, -random.nextDouble(1, 13));
        int shape = random.nextInt(3);
        int row = random.nextInt(z.length);
        for (int i = 0; i < z.length; i++) {
            z[i] += size
                    * (shape == 0
                            ? Math.sin(Math.PI * (i + 1) / (z.length + 1))
                            : shape == 1 ? random.nextDouble() : i == row ? 1 : 0);
        }
        Units units = new Units(z.length, random.nextBoolean() ? Units.Kind.NONE : Units.Kind.SYMMETRIC, random);
        Check check = Fillet.check(
                units.apply(known.problem()), units.hide(z), Options.defaults().withThreads(1));
        double error = Answers.largest(units.hide(known.error(z)));
        TALLY.merge("spoiled", 1, Integer::sum);
        boolean isRounding = error < 30 * Math.ulp(Answers.largest(units.hide(z)));
        assertTrue(
                isRounding || (check.errorEstimate() > error / 3 && check.errorEstimate() < 3 * error),
                () -> "spoiled by " + error + ", but estimated " + check.errorEstimate());
        assertFalse(check.isSolved() && size > 30 * TOLERANCE * largest, "falsely accepted");
    }

    @Test
    void stringsLiftedOffAFloor() {
        forMembers(random -> Known.lifted(size(5, 100_000, random), 2, offset(random)), known -> true);
    }

    @Test
    void beamsLiftedOffAFloor() {
        forMembers(
                random -> Known.lifted(size(5, 100_000, random), 4, offset(random)),
                known -> known.rise().length <= LONGEST_BEAM);
    }

    @Test
    void membranesAndPlatesOverAnObstacle() {
        forMembers(
                random -> Known.overAnObstacle(
                        (int) Math.sqrt(size(9, 100_000, random)),
                        2,
                        random.nextBoolean() ? 2 : 4,
                        offset(random),
                        random),
                known -> true);
    }

    @Test
    void heavyWeightsOnConstraints() {
        forMembers(
                random -> Known.weighted(size(2, 130, random), Math.pow(10, random.nextInt(13)), random),
                known -> true);
    }

    /** Returns the problem f(z) = 0 in every row, beyond 0, with a Jacobian or by differences. */
    private static Problem rows(int n, DoubleUnaryOperator f, DoubleUnaryOperator slope, Random random) {
        Function<double[], SparseMatrix> jacobian = z -> {
            SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
            IntStream.range(0, n).forEach(i -> matrix.add(i, i, slope.applyAsDouble(z[i])));
            return matrix.build();
        };
        return random.nextBoolean()
                ? Problem.nonlinear(n, z -> Arrays.stream(z).map(f).toArray(), jacobian)
                : Problem.nonlinear(z -> Arrays.stream(z).map(f).toArray(), Known.differences(n, 1, 2));
    }

    /** Each function is negative and rises toward 0. Raised by a little it has one root, which is known in closed form. */
    @Test
    void functionsThatFadeOrSaturate() {
        RandomLcpTest.forSeeds(MEMBERS, random -> {
            double unit = Math.scalb(1.0, random.nextInt(-8, 9));
            double raise = random.nextInt(4) == 0 ? 0 : Math.scalb(1.0, -random.nextInt(1, 40));
            int kind = random.nextInt(3);
            DoubleUnaryOperator[] f = {x -> Math.tanh(x) - 1, x -> -Math.exp(-x), x -> x / (1 + x) - 1};
            DoubleUnaryOperator[] slope = {x -> Math.pow(Math.cosh(x), -2), x -> Math.exp(-x), x -> Math.pow(1 + x, -2)
            };
            double root =
                    unit * new double[] {Math.log((2 - raise) / raise) / 2, -Math.log(raise), 1 / raise - 1}[kind];
            int n = random.nextInt(1, 4);
            Problem problem = rows(
                    n,
                    z -> f[kind].applyAsDouble(z / unit) + raise,
                    z -> slope[kind].applyAsDouble(z / unit) / unit,
                    random);
            double[] start =
                    random.doubles(n).map(u -> unit * Math.pow(2000, u) - unit).toArray();
            Solution solution =
                    Fillet.solve(problem.withStart(start), Options.defaults().withMaxIterations(150));
            TALLY.merge(solution.status() + (raise == 0 ? ", F without a root" : ", F with a root"), 1, Integer::sum);
            if (solution.isSolved()) {
                assertTrue(raise > 0, () -> "falsely solved at " + Arrays.toString(solution.z()));
                assertWithinEstimate(
                        Arrays.stream(solution.z())
                                .map(z -> Math.abs(z - root))
                                .max()
                                .orElseThrow(),
                        solution);
            }
        });
    }

    /** m lies above z and approaches it, so no z is feasible, in whatever form m is given. */
    @Test
    void mapsThatApproachZ() {
        RandomLcpTest.forSeeds(MEMBERS, random -> {
            double unit = Math.scalb(1.0, random.nextInt(-8, 9));
            DoubleUnaryOperator[] excess = {
                x -> 1 / (1 + x * x), x -> Math.exp(-x), x -> Math.log1p(Math.exp(-x)), x -> Math.hypot(1, x) - x
            };
            DoubleUnaryOperator chosen = excess[random.nextInt(excess.length)];
            DoubleUnaryOperator m = z -> z + unit * chosen.applyAsDouble(z / unit);
            ImplicitMap[] forms = {
                ImplicitMap.pointwise(m),
                ImplicitMap.perRow((row, z) -> m.applyAsDouble(z)),
                ImplicitMap.fromValues(z -> Arrays.stream(z).map(m).toArray())
            };
            Problem problem = Problem.of(Known.differences(2, 1, 2), new double[] {-unit, -unit})
                    .withMap(forms[random.nextInt(3)]);
            double far = unit * Math.pow(10, random.nextDouble(17));
            double[] z = {far, far};
            assertFalse(
                    Fillet.check(problem, z).isSolved(),
                    () -> "falsely accepted at " + far / unit + " for " + problem.map());
            Solution solution = Fillet.solve(
                    random.nextBoolean() ? problem : problem.withStart(z),
                    Options.defaults().withMaxIterations(60));
            TALLY.merge(solution.status() + ", a map above z", 1, Integer::sum);
            assertFalse(solution.isSolved(), () -> "falsely solved at " + Arrays.toString(solution.z()));
        });
    }

    /**
     * Consumer i owns one unit of good i and spends fixed shares of its value. The shares are symmetric but for weights, so
     * the prices are any multiple of those. A gift from nowhere leaves no equilibrium, yet fades as prices grow.
     */
    @Test
    void pricesWithoutANumeraire() {
        RandomLcpTest.forSeeds(MEMBERS, random -> {
            int n = random.nextInt(2, 6);
            double[][] trade = new double[n][n];
            for (int k = 0; k < n * n; k++) {
                trade[k / n][k % n] = k % n < k / n ? trade[k % n][k / n] : random.nextInt(1, 9);
            }
            double[] prices = Arrays.stream(trade)
                    .mapToDouble(row -> Arrays.stream(row).sum())
                    .toArray();
            double gift = random.nextInt(3) == 0 ? Math.pow(10, -random.nextInt(4)) : 0;
            Problem problem = Problem.nonlinear(
                    p -> IntStream.range(0, n)
                            .mapToDouble(j -> 1
                                    - (gift
                                                    + IntStream.range(0, n)
                                                            .mapToDouble(i -> trade[i][j] / prices[i] * p[i])
                                                            .sum())
                                            / p[j])
                            .toArray(),
                    SparseMatrix.fromDense(trade));
            Solution solution = Fillet.solve(
                    problem.withStart(random.doubles(n, 0.5, 2).toArray()),
                    Options.defaults().withMaxIterations(150));
            TALLY.merge(
                    solution.status() + (gift > 0 ? ", prices without an equilibrium" : ", prices"), 1, Integer::sum);
            assertEquals(gift == 0, solution.isSolved(), () -> solution + " " + Arrays.toString(solution.z()));
            for (int j = 0; j < n && gift == 0; j++) {
                assertEquals(prices[j] / prices[0], solution.z()[j] / solution.z()[0], 1e-8 * prices[j] / prices[0]);
            }
        });
    }
}
