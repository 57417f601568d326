package dev.fillet.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Fillet;
import dev.fillet.Solution;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published values are matched to half a unit of their last digit, those computed with SciPy to 1e-8. */
class ReferenceValuesTest {
    static Solution solved(Model model) {
        Solution solution = Fillet.solve(model.problem());
        assertTrue(solution.isSolved(), solution.message());
        return solution;
    }

    static double quantity(Model model, String name) {
        return model.quantities(solved(model)).get(name);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 20, 480.11731410, 1",
        "2, 20, 95.98612184, 0.3027756377",
        "3, 55, 378.25, 0.25",
        "4, 55, 378.25, 0.25"
    })
    void paperExamples(int example, int p, double sum, double first) {
        Model model = Models.paper(example, p);
        Map<String, Double> quantities = model.quantities(solved(model));
        assertEquals(sum, quantities.get("sum_z"), 1e-8 * sum);
        assertEquals(first, quantities.get("first_z"), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({
        "5, 1.635e-1, 5e-5",
        "9, 1.334e-2, 5e-6",
        "17, 1.428e-2, 5e-6",
        "33, 5.747e-3, 5e-7",
        "257, 9.340e-5, 5e-9",
        "1025, 6.592e-6, 5e-10"
    })
    void obstacleHasTheErrorsThatPetscPublishes(int nodesWithBoundary, double error, double tolerance) {
        assertEquals(error, quantity(Models.obstacle(nodesWithBoundary - 2), "max_error"), tolerance);
    }

    @Test
    void torsion() {
        assertEquals(-0.41808763, quantity(Models.torsion(50), "objective"), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"8, 12, 0.1, -0.183437, 5e-7", "10, 16, 0.9, -15.607, 5e-4", "50, 50, 0.99, -60.1509, 5e-5"})
    void bearing(int nx, int ny, double eccentricity, double objective, double tolerance) {
        assertEquals(objective, quantity(Models.bearing(nx, ny, eccentricity), "objective"), tolerance);
    }

    @ParameterizedTest
    @CsvSource({"1201, 1.79026440", "12001, 1.79026724"})
    void impulseControlMatchesCentralDifferences(int n, double value) {
        assertEquals(value, quantity(Models.impulseControl(n), "value_at_0"), 1e-8 * value);
    }

    @Test
    void impulseControlReachesTheClosedFormInFewFactorizations() {
        Model model = Models.impulseControl(120_001);
        Solution solution = solved(model);
        Map<String, Double> quantities = model.quantities(solution);
        assertEquals(1.7902673244, quantities.get("value_at_0"), 1e-6);
        assertEquals(1.8644528977, quantities.get("action_boundary"), 5e-4);
        assertEquals(0.2840201707, quantities.get("jump_target"), 5e-4);
        assertTrue(solution.factorizations() <= 50, solution.factorizations() + " factorizations");
    }

    @ParameterizedTest
    @CsvSource({"31, 37.1334485251", "95, 334.3505862598"})
    void switching(int p, double sum) {
        assertEquals(sum, quantity(Models.switching(p), "sum_z"), 1e-8 * sum);
    }

    @ParameterizedTest
    @CsvSource({"31, 58.2981544315", "95, 532.9465220886"})
    void compliantObstacle(int p, double sum) {
        assertEquals(sum, quantity(Models.compliantObstacle(p), "sum_z"), 1e-8 * sum);
    }
}
