package dev.fillet;

import static dev.fillet.Answers.assertClose;
import static dev.fillet.Answers.solved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Bodies.Placed;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElasticContactTest {
    private static Solution byAggregation(Problem problem, int mostCycles) {
        Solution solution = solved(problem);
        assertTrue(solution.route().contains("aggregation"), solution.route());
        assertEquals(0, solution.factorizations(), solution.route());
        assertTrue(solution.krylovIterations() <= mostCycles, solution.krylovIterations() + " cycles");
        return solution;
    }

    private static Model block(int dimension, int cells, double poisson) {
        return dimension == 2 ? Models.contact2d(cells, poisson) : Models.contact3d(cells, poisson);
    }

    /** On smaller grids one factorization is as cheap as the cycles, and may take over. */
    private static int cells(int dimension) {
        return dimension == 2 ? 80 : 14;
    }

    /** The energies are PETSc's. */
    @ParameterizedTest
    @CsvSource({
        "2, 141, 40044, -0.037846743617035",
        "3, 21, 30492, -0.005605962211008",
        "3, 40, 201720, -0.010721109363928"
    })
    void theBlocksMatchTheirReferenceEnergies(int dimension, int cells, int size, double energy) {
        Model model = block(dimension, cells, 0.3);
        assertEquals(size, model.problem().size());
        Solution solution = byAggregation(model.problem(), 50);
        assertEquals(energy, model.quantities(solution).get("objective"), 1e-9 * -energy);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theForceBalancesTheTopAndIsThePressuresIntegral(int dimension) {
        int cells = cells(dimension);
        Model model = block(dimension, cells, 0.3);
        Solution solution = solved(model.problem());
        // By reciprocity, the top's reaction to z is qᵀz / 0.02, beside what it needs when all else is held.
        double[] q = model.problem().q();
        double[] z = solution.z();
        double reaction = IntStream.range(0, q.length)
                .mapToDouble(i -> q[i] * z[i] / 0.02 + (i % dimension == dimension - 1 ? q[i] : 0))
                .sum();
        double force = model.quantities(solution).get("total_force");
        assertEquals(reaction, force, 1e-7 * force);
        double[][] pressure = model.pressure(solution).orElseThrow();
        double cell = Math.pow(cells, 1 - dimension);
        assertEquals(
                force,
                cell * Arrays.stream(pressure).flatMapToDouble(Arrays::stream).sum(),
                1e-12);
        assertEquals(
                cell * solution.rows(Contact.LOWER).length,
                model.quantities(solution).get("contact_area"),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theNodesAreFoundInEveryUsualLayout(int dimension) {
        Model model = block(dimension, cells(dimension), 0.3);
        Problem plain = model.problem();
        double[] sorted = solved(plain).z();
        Arrays.sort(sorted);
        for (Problem variant : List.of(
                Bodies.withNodesShuffled(plain, dimension),
                Bodies.byComponents(plain, dimension),
                Bodies.withoutZeros(Bodies.withNodesShuffled(plain, dimension)),
                Bodies.withRowsScaled(plain))) {
            double[] z = byAggregation(variant, 50).z();
            Arrays.sort(z);
            assertClose(sorted, z, 1e-8);
        }
        assertEquals(1e-3, byAggregation(Bodies.withRowCleared(plain, 1e-3), 55).z()[0], 1e-12);
        byAggregation(Bodies.onRollers(dimension, cells(dimension)).problem(), 45);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aBodyThatOnlyItsContactHoldsCarriesItsWeight(int dimension) {
        Problem problem = Bodies.resting(dimension, cells(dimension)).problem();
        assertEquals(0.01, Arrays.stream(byAggregation(problem, 60).w()).sum(), 1e-9);
        Problem small = Bodies.resting(dimension, dimension == 2 ? 10 : 4).problem();
        double[] lift = Arrays.stream(small.q()).map(weight -> -weight).toArray();
        assertFalse(Fillet.solve(small.withQ(lift)).isSolved());
    }

    @ParameterizedTest
    @CsvSource({"2, 1e5", "3, 1e5", "3, 1e-4"})
    void coordinatesSaveCyclesOnSeveralMaterials(int dimension, double contrast) {
        Placed body = Bodies.withCore(dimension, cells(dimension), contrast);
        Solution plain = byAggregation(body.problem(), 70);
        Solution byRow = byAggregation(body.problem().withCoordinates(body.points()), plain.krylovIterations() - 3);
        assertClose(plain.z(), byRow.z(), 1e-7);
        double[][] nodes = new double[body.points().length / dimension][];
        Arrays.setAll(nodes, node -> body.points()[node * dimension]);
        assertArrayEquals(
                byRow.z(), solved(body.problem().withCoordinates(nodes)).z());
    }

    @Test
    void uselessCoordinatesDoNoHarmAndUnfitOnesAreRefused() {
        Problem problem = Models.contact2d(30).problem();
        int nodes = problem.size() / 2;
        assertClose(
                solved(problem).z(),
                solved(problem.withCoordinates(new double[nodes][2])).z(),
                1e-8);
        for (double[][] bad : List.of(new double[0][], new double[nodes - 1][2], new double[nodes][4])) {
            assertThrows(IllegalArgumentException.class, () -> problem.withCoordinates(bad));
        }
        double[][] points = new double[nodes][2];
        points[6][1] = Double.NaN;
        assertTrue(assertThrows(IllegalArgumentException.class, () -> problem.withCoordinates(points))
                .getMessage()
                .contains("point 7"));
    }

    @ParameterizedTest
    @CsvSource({"2, 80", "3, 10"})
    void multipliersCarryALooseBodysWeightToTheOneBelow(int dimension, int cells) {
        byAggregation(Bodies.stacked(dimension, cells, false).problem(), 70);
        double[] z = solved(Bodies.stacked(dimension, cells, true).problem()).z();
        int multipliers = (int) Math.pow(cells + 1, dimension - 1);
        assertEquals(0.01, Arrays.stream(z, z.length - multipliers, z.length).sum(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theAnswerDependsOnNeitherTheThreadsNorTheKernels(int dimension) {
        Problem problem = block(dimension, cells(dimension), 0.3).problem();
        assertArrayEquals(
                solved(problem, Options.defaults().withThreads(1).withBackend(Backend.JAVA))
                        .z(),
                solved(problem, Options.defaults().withThreads(3)).z());
    }

    /** Bars between random joints have nodes too, but no coarse levels worth their fill. */
    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void nodesWithoutAMeshAreSolved(int linksPerNode) {
        int nodes = 2000;
        Random random = new Random(linksPerNode);
        SparseMatrix.Builder matrix = SparseMatrix.builder(3 * nodes, 3 * nodes);
        for (int link = 0; link < nodes * linksPerNode; link++) {
            int[] ends = {link % nodes, random.nextInt(nodes)};
            double[] gradient = random.doubles(6, -1, 1).toArray();
            Arrays.setAll(gradient, k -> k < 3 ? gradient[k] : -gradient[k - 3]);
            for (int k = 0; k < 36; k++) {
                matrix.add(
                        3 * ends[k / 18] + k / 6 % 3,
                        3 * ends[k % 6 / 3] + k % 3,
                        gradient[k / 6] * gradient[k % 6] + (k % 7 == 0 ? 1e-3 : 0));
            }
        }
        Solution solution = solved(
                Problem.of(matrix.build(), random.doubles(3L * nodes, -1, 1).toArray()));
        assertTrue(solution.route().contains("aggregation"), solution.route());
    }

    @Test
    void theModelsRefuseBadTermsAndSolveAtTheSmallestSizes() {
        assertThrows(IllegalArgumentException.class, () -> Models.contact2d(8, 0.5));
        assertThrows(IllegalArgumentException.class, () -> Models.contact3d(0));
        assertThrows(IllegalArgumentException.class, () -> Models.contact3d(Integer.MAX_VALUE));
        assertThrows(IllegalArgumentException.class, () -> Models.hertz(300));
        for (int cells = 1; cells <= 9; cells++) {
            solved(Models.contact2d(cells).problem());
            solved(Models.contact3d(1 + cells / 2).problem());
            solved(Models.hertz(cells + 5).problem());
        }
    }
}
