package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Seeded problems of the kinds in which a large z or a large part can hide an error. All data are small integers times
 * powers of two, so the planted answers are exact. For a long run, set {@code -Dfillet.cases}.
 */
class HardKindsTest {
    private static final int CASES = Integer.getInteger("fillet.cases", 150);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    // Seeds of cases that the quick run would not meet: multipliers that are free to drift, a tie as weak as noise,
    // steps that cycle, and a slight force along a null vector.
    private static final int[] RARE_SMALL = {216, 422, 973, 1650, 2532, 2563, 5668, 8523, 30858, 40108, 41911, 50372};
    private static final int[] RARE_LARGE = {13, 265, 26557, 26570};

    /** Runs a check on many small sizes and a few up to the largest. */
    private static void forSizes(int largest, BiConsumer<Integer, Random> check) {
        RandomLcpTest.forSeeds(CASES, IntStream.of(RARE_SMALL), random -> check.accept(random.nextInt(2, 16), random));
        RandomLcpTest.forSeeds(
                4 + CASES / 200,
                IntStream.of(RARE_LARGE),
                random -> check.accept((int) (16 * Math.pow(largest / 16.0, Math.sqrt(random.nextDouble()))), random));
    }

    /** Adds the Laplacian of a chain, with rungs that make it a strip of a grid half of the time. It is singular. */
    private static void addLaplacian(SparseMatrix.Builder matrix, int first, int n, Random random) {
        int width = random.nextBoolean() ? n : random.nextInt(2, 3 + (int) Math.sqrt(n));
        int heaviest = random.nextBoolean() ? 1 : 9;
        for (int i = first; i < first + n; i++) {
            for (int j : new int[] {i + 1, i + width}) {
                if (j < first + n) {
                    int weight = 1 + random.nextInt(heaviest);
                    matrix.add(i, i, weight)
                            .add(j, j, weight)
                            .add(i, j, -weight)
                            .add(j, i, -weight);
                }
            }
        }
    }

    /** Returns the q that makes z a solution with this w. */
    private static double[] loadFor(SparseMatrix matrix, double[] z, double[] w) {
        double[] product = matrix.multiply(z);
        return IntStream.range(0, z.length).mapToDouble(i -> w[i] - product[i]).toArray();
    }

    /** Σw = Σq whatever z is, so a negative sum leaves no solution. */
    @Test
    void aSingularProblemIsDecidedByTheSignOfASlightImbalance() {
        forSizes(10_000, (n, random) -> {
            SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
            addLaplacian(builder, 0, n, random);
            double[] q = new double[n];
            for (int pairs = random.nextBoolean() ? 1 : n; pairs > 0; pairs--) {
                int from = random.nextInt(n);
                q[from] += 1;
                q[(from + random.nextInt(1, n)) % n] -= 1;
            }
            double total = 1 + Arrays.stream(q).map(Math::abs).sum();
            int sign = random.nextInt(-1, 2);
            q[random.nextInt(n)] += sign * Math.scalb(total, -random.nextInt(3, 24));
            Problem problem = Problem.of(builder.build(), q);
            Units units = new Units(n, random);
            if (sign < 0) {
                assertInfeasible(units.apply(problem));
            } else {
                assertSolves(problem, units.solve(problem), 1e-8 * total);
            }
        });
    }

    private static void assertInfeasible(Problem problem) {
        Solution solution = Fillet.solve(problem);
        assertFalse(solution.isSolved(), "falsely solved");
        assertEquals(Status.INFEASIBLE, solution.status(), () -> "missed: " + solution.route());
    }

    /** The sums are exact, since rounding would give a large right answer a residual. */
    private static double[] residuals(Problem problem, double[] z) {
        BigDecimal[] w = Answers.exactW(problem, z);
        double[] lower = problem.boundAt(z);
        return IntStream.range(0, z.length)
                .mapToDouble(i -> Math.min(z[i] - lower[i], w[i].doubleValue()))
                .toArray();
    }

    private static void assertSolves(Problem problem, double[] z, double tolerance) {
        assertArrayEquals(new double[z.length], residuals(problem, z), tolerance, "falsely solved");
    }

    /**
     * The KKT system of a sparse linear or quadratic program with a planted, degenerate solution. The last two unknowns
     * are a free one split in two, and the last constraint repeats the first, so neither set of solutions is bounded.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Program(Problem problem, double[] z, int primal) {
        static Program draw(int size, Random random) {
            int primal = size / 2 + 2;
            int n = primal + size / 2 + 1;
            SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
            for (int k = random.nextBoolean() ? 0 : primal / 2; k > 0; k--) {
                int i = random.nextInt(primal - 2);
                int j = Math.min(primal - 3, i + random.nextInt(3));
                matrix.add(i, i, 1).add(j, j, 4).add(i, j, -2).add(j, i, -2);
            }
            for (int row = primal; row < n - 1; row++) {
                for (int entries = random.nextInt(1, 5); entries > 0; entries--) {
                    int j = Math.min(primal - 2, row - primal + random.nextInt(6));
                    int value = random.nextInt(-4, 5);
                    for (int copy : row == primal ? new int[] {row, n - 1} : new int[] {row}) {
                        matrix.add(copy, j, value).add(j, copy, -value);
                        if (j == primal - 2) {
                            matrix.add(copy, j + 1, -value).add(j + 1, copy, value);
                        }
                    }
                }
            }
            return plant(matrix.build(), primal, random);
        }

        private static Program plant(SparseMatrix matrix, int primal, Random random) {
            int n = matrix.rows();
            double[] z = new double[n];
            double[] w = new double[n];
            double[] lower = new double[n];
            for (int i = 0; i < n; i++) {
                boolean equation = i == primal || i == n - 1 || (i > primal && random.nextBoolean());
                int state = equation || i == primal - 1 || i == primal - 2 ? 0 : random.nextInt(3);
                lower[i] = equation ? -INFINITY : 0;
                z[i] = state == 0 ? random.nextInt(equation ? -9 : 0, 10) : 0;
                w[i] = state == 1 ? random.nextInt(1, 10) : 0;
            }
            return new Program(Problem.of(matrix, loadFor(matrix, z, w)).withLower(lower), z, primal);
        }

        /** Returns z moved along both rays of solutions. */
        double[] drifted(double[] from, double distance) {
            double[] moved = from.clone();
            moved[primal - 2] += distance;
            moved[primal - 1] += distance;
            moved[primal] += distance;
            moved[moved.length - 1] -= distance;
            return moved;
        }
    }

    @Test
    void anUnboundedSetOfSolutionsGivesAnAccurateOne() {
        forSizes(10_000, (size, random) -> {
            Program program = Program.draw(size, random);
            Units units = new Units(program.z.length, random);
            assertSolves(program.problem, units.solve(program.problem), 1e-6);
            assertTrue(units.accepts(program.problem, program.z), "falsely refused");
        });
    }

    @Test
    void constraintsThatSlightlyContradictEachOtherAreInfeasible() {
        forSizes(10_000, (size, random) -> {
            Program program = Program.draw(size, random);
            double[] q = program.problem.q();
            q[q.length - 1] += Math.scalb(random.nextBoolean() ? 1.0 : -1, -random.nextInt(14));
            assertInfeasible(new Units(q.length, random).apply(program.problem.withQ(q)));
        });
    }

    @Test
    void driftingFarBuysNoError() {
        forSizes(1000, (size, random) -> {
            Program program = Program.draw(size, random);
            double[] wrong = program.z.clone();
            int i = random.nextInt(wrong.length);
            wrong[i] += 1;
            double[] drifted = program.drifted(wrong, Math.scalb(1.0, random.nextInt(20, 50)));
            if (new Units(wrong.length, random).accepts(program.problem, drifted)) {
                // Where no row has a load, a change of units would make the same error a mere rounding error.
                double[] residuals = residuals(program.problem, wrong);
                double[] q = program.problem.q();
                assertTrue(
                        IntStream.range(0, q.length).allMatch(row -> q[row] == 0 || residuals[row] == 0),
                        "falsely solved");
            }
        });
    }

    /** Two definite parts with loads up to 10¹⁵ apart. The tie gives the small one no more than its own load. */
    @Test
    void aSmallPartIsSolvedAndCheckedBesideALargeOne() {
        forSizes(10_000, (half, random) -> {
            int n = 2 * (half / 2 + 1);
            double small = Math.scalb(1.0, -random.nextInt(8, 51));
            SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
            double[] z = new double[n];
            double[] w = new double[n];
            for (int first : new int[] {0, n / 2}) {
                addLaplacian(builder, first, n / 2, random);
                for (int i = first; i < first + n / 2; i++) {
                    builder.add(i, i, i == first || random.nextInt(20) == 0 ? 1 : 0);
                    boolean free = i == first || random.nextInt(4) > 0;
                    (free ? z : w)[i] = random.nextInt(1, 10) * (first == 0 ? 1 : small);
                }
            }
            double tie = random.nextInt(3) * small / 4;
            builder.add(0, n / 2, -tie).add(n / 2, 0, -tie);
            SparseMatrix matrix = builder.build();
            Problem problem = Problem.of(matrix, loadFor(matrix, z, w));
            Units units = new Units(n, random);
            double[] found = units.solve(problem);
            for (int i = 0; i < n; i++) {
                assertEquals(z[i], found[i], 1e-5 * (2 * i < n ? 1 : small), "falsely solved in row " + i);
            }
            assertTrue(units.accepts(problem, z), "falsely refused");
            z[n / 2] *= 1.01;
            assertFalse(units.accepts(problem, z), "falsely accepted");
        });
    }
}
