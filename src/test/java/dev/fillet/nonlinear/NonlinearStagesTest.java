package dev.fillet.nonlinear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.Fillet;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.Status;
import dev.fillet.cli.subjects.NlSubject;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stage of the default method, on a problem that needs it. */
class NonlinearStagesTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static Solution solved(Problem problem, String lastStage, int mostFactorizations) {
        Solution solution = Fillet.solve(problem);
        assertTrue(solution.isSolved(), solution::toString);
        assertTrue(solution.route().contains(lastStage), solution::route);
        assertTrue(solution.factorizations() <= mostFactorizations, () -> solution.factorizations() + solution.route());
        return solution;
    }

    @ParameterizedTest
    @CsvSource({
        "korcge-p1, 0, projected, 15",
        "korcge-shock0.3-p1, 0, projected, 15",
        "ganges-p1, 0, projected, 15",
        "ganges-p1, 0.05, projected, 30",
        "camcge-p1, 0, projected, 15",
        "camcge-p1, 0.05, projected, 30",
        "armington-20x12-s8-t0.25-p1, 0, projected, 15",
        "kkt-launch-p1, 0, near the start, 1000"
    })
    void publicModels(String name, double move, String stage, int mostFactorizations, @TempDir Path folder)
            throws IOException {
        Path packed = Path.of("../shared/data/economies", name + ".nl.gz");
        assumeTrue(Files.exists(packed));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
            Files.copy(in, folder.resolve("model.nl"));
        }
        NlSystem system = NlSystem.read(folder.resolve("model.nl"));
        Random random = new Random(1);
        double[] start = Arrays.stream(system.start())
                .map(x -> x * (1 + move * (2 * random.nextDouble() - 1)))
                .toArray();
        solved(NlSubject.of(name, system, start, List.of(start.length)).paired().problem(), stage, mostFactorizations);
    }

    /** At an equilibrium the time spent on the links is that of all trips on their quickest routes. */
    @Test
    void trafficByInteriorPointSteps() {
        int p = 7;
        Model model = Models.traffic(p);
        Problem problem = model.problem();
        Solution solution = solved(problem, "interior-point steps on F", 30);
        double[] z = solution.z();
        int links = 4 * p * (p - 1);
        // At z = 0 the rows of the junctions hold minus the trips.
        double[] trips = Fillet.solve(problem.withUpper(0)).w();
        double quickest = 0;
        for (int row = 0; row < z.length; row++) {
            quickest -= row % (links + p * p) < links ? 0 : trips[row] * z[row];
        }
        assertEquals(1, model.quantities(solution).get("total_time") / quickest, 1e-8);
        assertTrue(model.quantities(solution).get("max_load") > 1.5);
        assertTrue(problem.checkDerivative(Arrays.stream(z).map(x -> x + 20).toArray())
                .isConsistent());
    }

    /** F = Mz + sinh 3z + q with the solution (3, 1), from afar and in other units. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void steepInAnyUnits(int seed) {
        Random random = new Random(seed);
        double[] scale = seed == 0
                ? new double[] {0x1p-4, 0x1p-1, 0x1p-11, 0x1p7}
                : random.ints(4, -20, 21).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
        UnaryOperator<double[]> f = z -> {
            double x = scale[2] * z[0];
            double y = scale[3] * z[1];
            return new double[] {
                scale[0] * (9 * (x - 3) - 2 * (y - 1) + Math.sinh(3 * x) - Math.sinh(9) - 1),
                scale[1] * (-2 * (x - 3) + 2 * (y - 1) + Math.sinh(3 * y) - Math.sinh(3))
            };
        };
        Problem problem = Problem.nonlinear(
                        2,
                        f,
                        z -> SparseMatrix.fromDense(new double[][] {
                            {scale[0] * scale[2] * (9 + 3 * Math.cosh(3 * scale[2] * z[0])), -2 * scale[0] * scale[3]},
                            {-2 * scale[1] * scale[2], scale[1] * scale[3] * (2 + 3 * Math.cosh(3 * scale[3] * z[1]))}
                        }))
                .withBounds(new double[] {1 / scale[2], -INF}, new double[] {3 / scale[2], 2 / scale[3]})
                .withStart(new double[] {-25 / scale[2], -15 / scale[3]});
        double[] z = solved(problem, "Newton", 150).z();
        assertArrayEquals(new double[] {3, 1}, new double[] {scale[2] * z[0], scale[3] * z[1]}, 1e-7);
    }

    /** The merit has a false minimum in every turn of the sine, and the only root lies beyond four of them. */
    @Test
    void theHomotopyPassesFalseMinima() {
        Problem problem = Classics.byValues(x -> new double[] {Math.atan(x[0] - 28) * (2 + Math.sin(x[0]))}, 0);
        Solution solution = solved(problem.withLower(-INF), "homotopy", 400);
        assertEquals(28, solution.z()[0], 1e-7);
        assertTrue(!solution.route().contains("other starts"), solution::route);
    }

    /** F is 1 all around the start, and drives every path away from the roots. */
    @Test
    void anotherStartLeavesAPlateau() {
        Problem problem = Classics.byValues(x -> new double[] {1 - 2 * Math.exp(-Math.pow(x[0] - 2, 2))}, -30);
        double z = solved(problem.withLower(-INF), "other starts", 1000).z()[0];
        assertEquals(Math.sqrt(Math.log(2)), Math.abs(z - 2), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "1, 10"})
    void aLargeMeshWithANegatedJacobianOrNoSolutionIsGivenUpSoon(int sign, double bratu) {
        SparseMatrix mesh = Models.torsion(60).problem().matrix();
        double cell = 1.0 / (61 * 61);
        UnaryOperator<double[]> f = z -> {
            double[] w = mesh.multiply(z);
            Arrays.setAll(w, i -> w[i] - cell * (1 + bratu * Math.exp(z[i])));
            return w;
        };
        SparseMatrix negated =
                mesh.withValues(Arrays.stream(mesh.values()).map(v -> -v).toArray());
        Solution solution =
                Fillet.solve(sign < 0 ? Problem.nonlinear(mesh.rows(), f, z -> negated) : Problem.nonlinear(f, mesh));
        assertEquals(Status.STALLED, solution.status());
        assertTrue(solution.factorizations() <= 100, () -> solution.factorizations() + solution.route());
    }
}
