package dev.fillet.friction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Backend;
import dev.fillet.Check;
import dev.fillet.Contact;
import dev.fillet.Fillet;
import dev.fillet.Friction;
import dev.fillet.FrictionState;
import dev.fillet.ImplicitMap;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.PreparedSolver;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.Status;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FrictionTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static Problem planar(double[][] w, double mu, double... q) {
        return Problem.of(SparseMatrix.fromDense(w), q)
                .withFriction(Friction.cone(Friction.successive(q.length, 2), mu));
    }

    private static Problem particle(Friction friction, double... q) {
        return Problem.of(SparseMatrix.fromDense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}), q)
                .withFriction(friction);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SMN", "MSMN", "SM"})
    void aBlockOnAnInclineSlipsOrSticksAsItsAngleSays(Method method) {
        double fall = 0.0981;
        for (double mu : new double[] {0, 0.3, 0.7}) {
            Model model = Models.incline(30, mu);
            Solution solution =
                    Coulomb.solved(model.problem(), Options.defaults().withMethod(method));
            Map<String, Double> found = model.quantities(solution);
            double normal = fall * Math.sqrt(0.75);
            assertEquals(normal, found.get("normal_impulse"), 1e-9);
            assertEquals(-Math.min(mu * normal, fall / 2), found.get("friction_impulse"), 1e-9);
            assertEquals(Math.max(0, fall / 2 - mu * normal), found.get("max_slip"), 1e-9);
            assertEquals(mu < 0.5, solution.frictionRows(FrictionState.SLIPPING).length > 0);
            assertEquals(FrictionState.NONE, solution.frictionState(0));
        }
    }

    @Test
    void partialSlipHasTheRadiiAndForcesOfCattaneoAndMindlin() {
        Model model = Models.cattaneo(16, 0.3, 0.0015);
        Solution solution = Coulomb.solved(model.problem());
        assertTrue(solution.factorizations() <= 2, solution::route);
        Map<String, Double> found = model.quantities(solution);
        assertEquals(4e-3 / 3, found.get("total_force"), 4e-6);
        assertEquals(-0.4e-3 * (1 - Math.pow(0.5, 1.5)), found.get("friction_force"), 1e-6);
        assertEquals(0.1, Math.sqrt(found.get("contact_area") / Math.PI), 0.004);
        assertEquals(0.1 * Math.sqrt(0.5), Math.sqrt(found.get("stick_area") / Math.PI), 0.004);
    }

    @Test
    void conesAndBoxesDifferAlongTheDiagonal() {
        int[] normal = {-1, 0, 0};
        assertArrayEquals(
                new double[] {1, -0.3, -0.4},
                Coulomb.solved(particle(Friction.cone(normal, 0.5), -1, 3, 4)).z(),
                1e-14);
        assertArrayEquals(
                new double[] {1, -0.5, -0.5},
                Coulomb.solved(particle(Friction.box(normal, 0.5), -1, 3, 4)).z(),
                1e-14);
        assertArrayEquals(
                new double[] {1, -3, -0.2},
                Coulomb.solved(particle(Friction.box(normal, new double[] {9, 5, 0.2}), -1, 3, 4))
                        .z(),
                1e-14);
        Solution lifted = Coulomb.solved(particle(Friction.cone(normal, 0.5), 1, 3, 4));
        assertEquals(FrictionState.OPEN, lifted.frictionState(2));
        assertEquals(Contact.LOWER, lifted.contact(0));
    }

    @Test
    void aProblemMayHaveThreeSolutionsOrNone() {
        Problem three = planar(new double[][] {{1, 2}, {2, 5}}, 1, 1, 4);
        for (double[] z : new double[][] {{0, 0}, {1, -1}, {3, -2}}) {
            assertTrue(Fillet.check(three, z).isSolved());
            assertArrayEquals(z, Fillet.solve(three.withStart(z)).z());
        }
        assertFalse(Fillet.check(three, new double[] {2, -1.5}).isSolved());
        Problem none = planar(new double[][] {{1, 1}, {1, 1}}, 2, -1, 1);
        for (Method method : List.of(Method.AUTO, Method.SM)) {
            assertEquals(
                    Status.STALLED,
                    Fillet.solve(none, Options.defaults().withMethod(method)).status());
        }
        for (double size : new double[] {1e8, 1e12, 1e16, 1e40}) {
            assertFalse(Fillet.check(none, new double[] {size, -size}).isSolved());
        }
    }

    /** Definite problems with rows in any order, contacts of one to three tangent rows, joints and limits. */
    @ParameterizedTest
    @CsvSource({
        "true,false,AUTO",
        "false,false,AUTO",
        "true,true,AUTO",
        "false,true,AUTO",
        "true,false,SM",
        "false,true,SMN"
    })
    void anyLayoutIsSolved(boolean isCone, boolean isOnW, Method method) {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int n = random.nextInt(2, 25);
            List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
            Collections.shuffle(order, random);
            int[] normal = new int[n];
            double[] lower = new double[n];
            double[] upper = new double[n];
            for (int k = 0, head = 0, left = 0; k < n; k++, left--) {
                int row = order.get(k);
                normal[row] = left > 0 ? head : -1;
                head = left > 0 ? head : row;
                left = left > 0 ? left : random.nextInt(1, 5);
                lower[row] = new double[] {0, 0, 0, -NONE, -0.3}[random.nextInt(5)];
                upper[row] = random.nextInt(4) == 0 ? 0.2 : NONE;
            }
            double mu = random.nextDouble(0, 1);
            Friction friction = isCone ? Friction.cone(normal, mu) : Friction.box(normal, mu);
            Problem problem = Problem.of(
                            definite(n, random), random.doubles(n, -2, 1).toArray())
                    .withBounds(lower, upper)
                    .withFriction(isOnW ? friction.onW() : friction);
            Backend backend = seed % 10 == 0 ? Backend.JAVA : Backend.AUTO;
            Coulomb.solved(problem, Options.defaults().withMethod(method).withBackend(backend));
        }
    }

    private static SparseMatrix definite(int n, Random random) {
        double[][] m = new double[n][n];
        for (int k = 0; k < 2 * n; k++) {
            double[] v =
                    random.doubles(n, -1, 1).map(x -> Math.abs(x) > 0.6 ? x : 0).toArray();
            for (int e = 0; e < n * n; e++) {
                m[e / n][e % n] += (v[e / n] * v[e % n] + (e / n == e % n ? 0.02 : 0)) / n;
            }
        }
        return SparseMatrix.fromDense(m);
    }

    @Test
    void unitsAndLargeNeighboursHideNothing() {
        for (double unit : new double[] {1e-140, 1e-12, 1e12, 1e140}) {
            double[][] w = {{2, 0.5, 0, 0}, {0.5, 1, 0, 0}, {0, 0, 2 / unit, 0.5 / unit}, {0, 0, 0.5 / unit, 1 / unit}};
            Problem problem = planar(w, 0.4, -1.8 * unit, 3 * unit, -1.8, 3);
            double[] z = Fillet.solve(problem).z();
            assertArrayEquals(
                    new double[] {1, -0.4, 1, -0.4},
                    Arrays.stream(z).map(x -> x / unit).toArray(),
                    1e-9);
            double[][] coupled = {{2, 0.5, 0, 0}, {0.5, 1, 0, 0}, {0, 0, 2, 0.5}, {0, 0, 0.5, 1}};
            Problem uneven = planar(coupled, 0.4, -1.8 * unit, 3 * unit, -1.8, 3);
            assertTrue(Fillet.check(uneven, new double[] {unit, -0.4 * unit, 1, -0.4})
                    .isSolved());
            assertFalse(Fillet.check(uneven, new double[] {unit, -0.4 * unit, 1.001, -0.4})
                    .isSolved());
        }
    }

    /** Two contacts that are nearly one: a tenth of the force moved between them changes w by only 10⁻¹⁰. */
    @Test
    void aSmallResidualDoesNotExcuseAnErrorThatCanBeMeasured() {
        double near = 1 - 0x1p-30;
        Problem problem = planar(
                new double[][] {{1, 0, near, 0}, {0, 1, 0, 0}, {near, 0, 1, 0}, {0, 0, 0, 1}},
                0.5,
                -1 - near,
                0,
                -1 - near,
                0);
        assertArrayEquals(new double[] {1, 0, 1, 0}, Coulomb.solved(problem).z(), 1e-8);
        Check check = Fillet.check(problem, new double[] {1.1, 0, 0.9, 0});
        assertFalse(check.isSolved());
        assertEquals(0.1, check.errorEstimate(), 0.03);
        assertArrayEquals(
                new double[] {1, 0, 1, 0},
                Fillet.solve(problem.withStart(new double[] {1.1, 0, 0.9, 0})).z(),
                1e-8);
    }

    @Test
    void aCheckJudgesTheVelocitiesOfTheGlobalFormToo() {
        Problem problem = Models.incline(30, 0.3).problem();
        double[] z = Coulomb.solved(problem).z();
        z[1] += 1e-6;
        assertEquals(1, Fillet.check(problem, z).worstRow());
        assertEquals(1e-6, Fillet.check(problem, z).errorEstimate(), 1e-8);
        assertFalse(Fillet.check(problem, z).isSolved());
    }

    @Test
    void aPreparedSolverStartsFromTheLastSolution() {
        Problem wall = Models.brickWall(4, 0.5).problem();
        Problem heavier =
                wall.withQ(Arrays.stream(wall.q()).map(load -> 1.0001 * load).toArray());
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            int cold = solver.solve(wall).iterations();
            assertEquals(0, solver.solve(wall).iterations());
            Solution warm = solver.solve(heavier);
            Coulomb.assertHolds(heavier, warm.z());
            assertTrue(warm.isSolved() && warm.iterations() < cold, () -> warm.iterations() + " after " + cold);
            assertTrue(solver.solve(Models.obstacle(5).problem()).isSolved());
        }
    }

    @Test
    void limitsEndTheSolveWithItsBestIterate() {
        Problem wall = Models.brickWall(5, 0.5).problem();
        Solution stopped = Fillet.solve(wall, Options.defaults().withMaxIterations(3));
        assertEquals(Status.ITERATION_LIMIT, stopped.status());
        assertEquals(3, stopped.iterations());
        assertTrue(stopped.residual() > 1e-9
                && stopped.residual() < stopped.history().get(0).residual() / 2);
        assertEquals(
                Status.CANCELLED,
                Fillet.solve(wall, Options.defaults().withCancellation(() -> true))
                        .status());
        assertEquals(
                Status.TIME_LIMIT,
                Fillet.solve(wall, Options.defaults().withTimeLimit(Duration.ofNanos(1)))
                        .status());
    }

    @Test
    void problemsWithoutRowsOrContactsAreSolved() {
        assertTrue(Fillet.solve(planar(new double[0][0], 1)).isSolved());
        assertArrayEquals(
                new double[] {1, 0, 0},
                Coulomb.solved(particle(Friction.cone(new int[] {-1, -1, -1}, 1), -1, 3, 4))
                        .z(),
                1e-14);
    }

    private static void assertRefused(String cause, Executable action) {
        String message = assertThrows(RuntimeException.class, action).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void badInputIsNamed() {
        int[] normal = {-1, 0, 0};
        Problem problem = particle(Friction.cone(normal, 0.5), -1, 3, 4);
        assertRefused("mu is -0.1", () -> Friction.cone(normal, -0.1));
        assertRefused("NaN in row 3", () -> Friction.box(normal, new double[] {0, 1, Double.NaN}));
        assertRefused("mu has 2 values", () -> Friction.box(normal, new double[2]));
        assertRefused("rows 2 and 3 form one cone", () -> Friction.cone(normal, new double[] {0, 1, 2}));
        assertRefused("row 2 is the normal row of row 3", () -> Friction.cone(new int[] {-1, 0, 1}, 1));
        assertRefused("row 1 is the normal row of row 1", () -> Friction.cone(new int[] {0}, 1));
        assertRefused("is given as 3", () -> Friction.cone(new int[] {-1, 3, 0}, 1));
        assertRefused("7 rows cannot be split", () -> Friction.successive(7, 3));
        assertRefused("has 2 rows but needs 3", () -> problem.withFriction(Friction.cone(new int[] {-1, 0}, 1)));
        assertRefused("row 2 is fixed", () -> Fillet.solve(problem.withUpper(new double[] {NONE, 0, NONE})));
        assertRefused("with a map", () -> Fillet.solve(problem.withMap(ImplicitMap.sqrt())));
        assertRefused("with a map", () -> Fillet.solve(problem.withUpperMap(ImplicitMap.sqrt())));
        assertRefused(
                "takes no friction",
                () -> Fillet.solve(problem, Options.defaults().withMethod(Method.AMSOR)));
        assertRefused("no sensitivities", () -> Fillet.sensitivity(problem, Fillet.solve(problem)));
        assertRefused("nonlinear", () -> Models.soapFilm(3).problem().withFriction(Friction.cone(normal, 1)));
    }
}
