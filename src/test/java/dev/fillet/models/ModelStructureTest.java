package dev.fillet.models;

import static dev.fillet.models.ReferenceValuesTest.quantity;
import static dev.fillet.models.ReferenceValuesTest.solved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Contact;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelStructureTest {
    static List<IntFunction<Model>> withContactRegions() {
        return List.of(
                Models::obstacle,
                Models::obstacle3d,
                Models::torsion,
                Models::bearing,
                Models::drift,
                Models::mesh,
                Models::impulseControl,
                Models::switching,
                Models::compliantObstacle);
    }

    static List<IntFunction<Model>> factories() {
        return Stream.concat(withContactRegions().stream(), Stream.<IntFunction<Model>>of(Models::plate))
                .toList();
    }

    private static long touching(Solution solution) {
        return IntStream.range(0, solution.z().length)
                .filter(i -> solution.contact(i) != Contact.FREE)
                .count();
    }

    @ParameterizedTest
    @MethodSource("withContactRegions")
    void hasAFreeBoundary(IntFunction<Model> factory) {
        Model model = factory.apply(24);
        int n = model.problem().size();
        long touching = touching(solved(model));
        assertTrue(touching > 0.02 * n && touching < 0.9 * n, touching + " of " + n);
        assertEquals(n, Arrays.stream(model.shape()).reduce(1, (a, b) -> a * b));
    }

    @ParameterizedTest
    @MethodSource("factories")
    void refusesAnEmptyOrOverflowingGrid(IntFunction<Model> factory) {
        assertTrue(refusal(factory, 0).contains("at least"));
        assertTrue(refusal(factory, Integer.MAX_VALUE).contains("too large"));
    }

    private static String refusal(IntFunction<Model> factory, int p) {
        return assertThrows(IllegalArgumentException.class, () -> factory.apply(p))
                .getMessage();
    }

    @Test
    void refusesTheSolutionOfAnotherModel() {
        Solution other = solved(Models.obstacle(2));
        assertThrows(IllegalArgumentException.class, () -> Models.obstacle(3).quantities(other));
    }

    @Test
    void plateIsTheSquareOfTheLaplacian() {
        for (int p : new int[] {1, 2, 3, 7}) {
            SparseMatrix laplacian = Models.obstacle(p).problem().matrix();
            double[] v = new Random(p).doubles(p * (long) p).toArray();
            double[] product = Models.plate(p).problem().matrix().multiply(v);
            assertArrayEquals(laplacian.multiply(laplacian.multiply(v)), product, 1e-12);
        }
    }

    /** The errors are those of projected SOR in NumPy. They fall nearly like h². */
    @ParameterizedTest
    @CsvSource({"9, 8.878604514e-3", "39, 9.126597401e-4"})
    void obstacleIn3dConvergesToItsExactSolution(int p, double error) {
        assertEquals(error, quantity(Models.obstacle3d(p), "max_error"), 1e-8);
    }

    /** The values are those of SciPy's nnls on min |Tz + Tψ|. */
    @Test
    void plateRestsOnSingleNodes() {
        Model model = Models.plate(24);
        Solution solution = solved(model);
        assertEquals(2, touching(solution));
        assertEquals(280.8792507193, Arrays.stream(solution.z()).sum(), 1e-6);
        assertEquals(-69.7389560383, model.quantities(solution).get("objective"), 1e-7);
    }

    @Test
    void driftDifferentiatesALinearFunctionExactly() {
        int p = 9;
        Model model = Models.drift(p);
        double[] product = model.problem().matrix().multiply(linear(model));
        for (int j = 1; j < p - 1; j++) {
            for (int i = 1; i < p - 1; i++) {
                double x = model.point(j * p + i)[0];
                double y = model.point(j * p + i)[1];
                double alongFlow = 2 * (2 * y * (1 - x * x)) - 3 * (-2 * x * (1 - y * y));
                assertEquals(alongFlow * 0.2 * 0.2 / 0.02, product[j * p + i], 1e-12);
            }
        }
    }

    @Test
    void meshPassesThePatchTestOnBothSidesOfItsStiffnessJump() {
        Model model = Models.mesh(40);
        SparseMatrix matrix = model.problem().matrix();
        double[] product = matrix.multiply(linear(model));
        for (int row = 0; row < product.length; row++) {
            double[] at = model.point(row);
            double pastInterface = Math.hypot(at[0] - 0.72, at[1] - 0.68) - 0.18;
            if (Math.abs(pastInterface) > 0.06 && Math.max(Math.abs(at[0] - 0.5), Math.abs(at[1] - 0.5)) < 0.46) {
                assertEquals(0, product[row], 1e-9);
                assertEquals(4.5, matrix.get(row, row) / (pastInterface < 0 ? 1000 : 1), 1.5);
            }
        }
    }

    @Test
    void meshIsIrregularAndShuffled() {
        SparseMatrix matrix = Models.mesh(40).problem().matrix();
        int[] starts = matrix.rowStarts();
        IntSummaryStatistics neighbours = IntStream.range(0, matrix.rows())
                .map(i -> starts[i + 1] - starts[i] - 1)
                .summaryStatistics();
        assertEquals(8, neighbours.getMax());
        assertTrue(neighbours.getAverage() < 6);
        assertTrue(IntStream.range(1, matrix.rows())
                        .filter(i -> matrix.get(i, i - 1) != 0)
                        .count()
                < 30);
    }

    @Test
    void impulseMapIsTheMaximumOverAllOtherNodes() {
        Model model = Models.impulseControl(41);
        Problem problem = model.problem();
        double[] z = new Random(1).doubles(41, -2, 2).toArray();
        double[] expected = new double[41];
        Arrays.setAll(
                expected,
                i -> IntStream.range(0, 41)
                        .filter(j -> j != i)
                        .mapToDouble(j -> z[j] - 1 - 0.5 * 0.3 * Math.abs(i - j))
                        .max()
                        .orElseThrow());
        assertArrayEquals(expected, problem.boundAt(z), 1e-13);
    }

    private static double[] linear(Model model) {
        return IntStream.range(0, model.problem().size())
                .mapToDouble(row -> 2 * model.point(row)[0] - 3 * model.point(row)[1])
                .toArray();
    }
}
