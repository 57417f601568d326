package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that must not grow with the mesh, and answers that must not depend on how a problem is written. */
class FreeBoundaryTest {
    static Problem model(String name, int p) {
        return (switch (name) {
                    case "obstacle" -> Models.obstacle(p);
                    case "torsion" -> Models.torsion(p);
                    case "bearing" -> Models.bearing(p);
                    case "drift" -> Models.drift(p);
                    case "mesh" -> Models.mesh(p);
                    case "plate" -> Models.plate(p);
                    case "switching" -> Models.switching(p);
                    case "compliant" -> Models.compliantObstacle(p);
                    case "impulse" -> Models.impulseControl(30 * p + 1);
                    default -> Models.obstacle3d((int) Math.cbrt(p * p));
                })
                .problem();
    }

    @ParameterizedTest
    @CsvSource({"obstacle,18", "torsion,18", "bearing,18", "drift,24", "mesh,36", "3d,18"})
    void theDefaultMethodNeedsAFewCyclesOnEveryMesh(String name, int mostCycles) {
        for (int p : new int[] {40, 100, 300}) {
            Solution solution = Answers.solved(model(name, p));
            assertEquals(0, solution.factorizations());
            assertTrue(solution.iterations() <= 10, solution::toString);
            assertTrue(solution.krylovIterations() <= mostCycles, p + ": " + solution.krylovIterations());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 160})
    void thePlateTakesAtMostThirtyFactorizations(int p) {
        int factorizations = Answers.solved(model("plate", p)).factorizations();
        assertTrue(factorizations <= 30, "factorizations: " + factorizations);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "obstacle",
                "torsion",
                "bearing",
                "drift",
                "mesh",
                "plate",
                "3d",
                "switching",
                "compliant",
                "impulse"
            })
    void thePapersMethodsAgreeWithTheDefault(String name) {
        Problem problem = model(name, 40);
        double[] expected = Answers.solved(problem).z();
        for (Method method : List.of(Method.SMN, Method.MSMN, Method.SM)) {
            Solution solution = Answers.solved(problem, Options.defaults().withMethod(method));
            Answers.assertClose(expected, solution.z(), 1e-8);
            assertTrue(solution.factorizations() <= 60, method + ": " + solution.factorizations());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"obstacle", "torsion", "bearing", "drift", "mesh", "plate", "3d"})
    void orderScaleAndUnitDoNotMatter(String name) {
        Problem problem = model(name, 70);
        Solution plain = Answers.solved(problem);
        RandomLcpTest.forSeeds(3, random -> {
            Disguise disguise = new Disguise(problem.size(), 8, 8, random);
            Solution solution = Answers.solved(disguise.apply(problem));
            Answers.assertClose(plain.z(), disguise.reveal(solution.z()), 1e-8);
            assertTrue(solution.factorizations() <= 1.5 * plain.factorizations(), solution::route);
        });
    }

    /** Upwind differences for a vortex whose cell Péclet number reaches 2. */
    @ParameterizedTest
    @CsvSource({"600,false", "400,true"})
    void aVortexStaysWithMultigrid(int p, boolean shuffled) {
        int n = p * p;
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        double[] obstacle = new double[n];
        for (int i = 0; i < n; i++) {
            double x = (i % p + 1.0) / (p + 1);
            double y = (Math.floorDiv(i, p) + 1.0) / (p + 1);
            obstacle[i] = 0.1 - Math.pow(x - 0.45, 2) - Math.pow(y - 0.45, 2);
            for (int stride : new int[] {1, -1, p, -p}) {
                double inflow = Integer.signum(stride) * (Math.abs(stride) == 1 ? 2 - 4 * y : 4 * x - 2);
                double coupling = 1 + Math.max(0, inflow);
                int next = i / Math.abs(stride) % p + Integer.signum(stride);
                matrix.add(i, i, coupling);
                if (next >= 0 && next < p) {
                    matrix.add(i, i + stride, -coupling);
                }
            }
        }
        double[] q = new double[n];
        Arrays.fill(q, 1.0 / ((p + 1) * (p + 1)));
        Problem problem = Problem.of(matrix.build(), q).withLower(obstacle);
        Solution solution = Answers.solved(shuffled ? new Disguise(n, 0, 0, new Random(1)).apply(problem) : problem);
        assertEquals(0, solution.factorizations());
        assertTrue(solution.krylovIterations() <= 60, "cycles: " + solution.krylovIterations());
    }

    @Test
    void namingSuiteSparseGetsAFewFactorizationsFromTheMultilevelStart() {
        NativeAssumption.assumeNatives();
        Solution solution =
                Answers.solved(model("obstacle", 150), Options.defaults().withBackend(Backend.SUITESPARSE));
        assertEquals("cholmod", solution.backend());
        assertTrue(solution.factorizations() <= 4, solution::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"drift", "mesh", "compliant"})
    void theThreadCountChangesNoBit(String name) {
        Problem problem = model(name, 260);
        assertArrayEquals(
                Fillet.solve(problem, Options.defaults().withThreads(1)).z(),
                Fillet.solve(problem, Options.defaults().withThreads(3)).z());
    }

    /** −u″ + 2 ≥ 0 with u(±1) = 1/4 has u = (|x| − 1/2)² outside the contact, which the differences get exactly. */
    @Test
    void aFineMeshHidesNoErrorBehindASmallResidual() {
        int n = 199_999;
        double h = 2.0 / (n + 1);
        double[] q = new double[n];
        double[] exact = new double[n];
        for (int i = 0; i < n; i++) {
            q[i] = 2 * h * h - (i == 0 || i == n - 1 ? 0.25 : 0);
            exact[i] = Math.pow(Math.max(0, Math.abs((i + 1) * h - 1) - 0.5), 2);
        }
        Answers.assertClose(exact, Answers.solved(Problem.of(chain(n, 2), q)).z(), 1e-8);
    }

    @Test
    void aNegligibleBackgroundLoadChangesNothing() {
        double[] q = new double[9999];
        Arrays.fill(q, -1e-18);
        q[4999] = -1;
        Solution solution = Answers.solved(Problem.of(chain(q.length, 2), q));
        assertEquals(2500, solution.z()[4999], 1e-6);
        assertTrue(solution.factorizations() <= 3, solution::toString);
    }

    /** A simply supported beam under a uniform load sags by 5L⁴/384 in the middle; its condition number is 10¹¹. */
    @Test
    void aLongBeamIsSolved() {
        int n = 999;
        SparseMatrix.Builder beam = SparseMatrix.builder(n, n).add(0, 0, -1).add(n - 1, n - 1, -1);
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - 2); j <= Math.min(n - 1, i + 2); j++) {
                beam.add(i, j, new double[] {6, -4, 1}[Math.abs(i - j)]);
            }
        }
        double[] q = new double[n];
        Arrays.fill(q, -1e-12);
        assertEquals(5.0 / 384, Answers.solved(Problem.of(beam.build(), q)).z()[n / 2], 1e-6);
    }

    @Test
    void aFloatingStringRestsOnItsObstacleOrIsProvedInfeasible() {
        int n = 3000;
        double[] obstacle = new Random(1).doubles(n).toArray();
        double[] q = new double[n];
        Arrays.fill(q, 1e-5);
        Answers.solved(Problem.of(chain(n, 1), q).withLower(obstacle));
        Arrays.fill(q, -1e-5);
        assertEquals(
                Status.INFEASIBLE,
                Fillet.solve(Problem.of(chain(n, 1), q).withLower(obstacle)).status());
    }

    @Test
    void unknownsInVeryDifferentUnitsCostNoMoreThanAPlate() {
        Problem plain = Models.bearing(50).problem();
        double[] units = new Random(2)
                .doubles(plain.size(), -3, 3)
                .map(u -> Math.pow(10, u))
                .toArray();
        int[] starts = plain.matrix().rowStarts();
        int[] columns = plain.matrix().columnIndices();
        double[] values = plain.matrix().values();
        double[] q = plain.q();
        for (int i = 0; i < q.length; i++) {
            q[i] *= units[i];
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                values[k] *= units[i] * units[columns[k]];
            }
        }
        Solution solution = Answers.solved(Problem.of(plain.matrix().withValues(values), q));
        double[] z = solution.z();
        Arrays.setAll(z, i -> z[i] * units[i]);
        Answers.assertClose(Answers.solved(plain).z(), z, 1e-8);
        assertTrue(solution.factorizations() <= 40, solution::route);
    }

    /** Linear programs with repeated equations and no strictly feasible point, so with unbounded multipliers. */
    @Test
    void solvesDegenerateKktSystems() {
        RandomLcpTest.forSeeds(6, random -> {
            int primal = 900;
            int equations = 280;
            int n = primal + equations + 30;
            double[] feasible =
                    random.doubles(primal, -1, 1).map(u -> Math.max(u, 0)).toArray();
            double[] q = Arrays.copyOf(random.doubles(primal, -1, 1).toArray(), n);
            SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
            for (int k = 0; k < 6 * equations; k++) {
                int column = (k / 2 + random.nextInt(40)) % primal;
                double entry = random.nextGaussian();
                for (int row = primal + k / 6; row < n; row += equations) {
                    matrix.add(row, column, entry).add(column, row, -entry);
                    q[row] -= entry * feasible[column];
                }
            }
            double[] lower = new double[n];
            double[] upper = new double[n];
            Arrays.fill(lower, primal, n, Double.NEGATIVE_INFINITY);
            Arrays.setAll(upper, i -> i < primal ? 2 : Double.POSITIVE_INFINITY);
            Solution solution = Answers.solved(
                    Problem.of(matrix.build(), q).withLower(lower).withUpper(upper));
            assertTrue(solution.factorizations() <= 40, solution::toString);
        });
    }

    @Test
    void continuationSolvesImpulseControlOnAFineMesh() {
        Problem problem = Models.impulseControl(60_001).problem();
        Solution solution = Answers.solved(problem, Options.defaults().withMethod(Method.SMN));
        assertEquals(1.7902673244, -solution.z()[30_000], 1e-6);
        assertTrue(solution.factorizations() <= 50, solution::toString);
    }

    private static SparseMatrix chain(int n, double ends) {
        SparseMatrix.Builder matrix =
                SparseMatrix.builder(n, n).add(0, 0, ends - 1).add(n - 1, n - 1, ends - 1);
        for (int i = 1; i < n; i++) {
            matrix.add(i, i, 1).add(i - 1, i - 1, 1).add(i, i - 1, -1).add(i - 1, i, -1);
        }
        return matrix.build();
    }
}
