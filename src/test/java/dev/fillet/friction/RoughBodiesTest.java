package dev.fillet.friction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Bodies;
import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.PreparedSolver;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Elastic bodies with friction. The forces are those of a dense Newton method on K's Schur complement, in NumPy. */
class RoughBodiesTest {
    private static double sum(Solution solution, int dimension, int component) {
        double[] w = solution.w();
        return IntStream.range(0, w.length)
                .filter(row -> row % dimension == component)
                .mapToDouble(row -> w[row])
                .sum();
    }

    @Test
    void aShearedSquareOfQuadrilateralsHasTheReferenceForces() {
        Solution solution = Fillet.solve(Bodies.onRoughPunch(2, 141, 0.3, 0.0042, false));
        assertTrue(solution.isSolved());
        assertEquals(1.266754e-2, sum(solution, 2, 1), 1e-8);
        assertEquals(-6.442716e-4, sum(solution, 2, 0), 1e-10);
        assertEquals(0, solution.factorizations());
        assertTrue(solution.krylovIterations() <= 75, () -> solution.krylovIterations() + " cycles");
    }

    @Test
    void theShearedCubeHasTheReferenceForces() {
        Model model = Models.contact3d(21, 0.3, 0.3, 0.0042);
        Solution solution = Fillet.solve(model.problem());
        assertTrue(solution.isSolved());
        assertEquals(6.101858e-3, model.quantities(solution).get("total_force"), 1e-9);
        assertEquals(-4.883770e-4, model.quantities(solution).get("friction_force"), 1e-10);
        assertEquals(0, solution.factorizations());
        assertTrue(solution.krylovIterations() <= 60, () -> solution.krylovIterations() + " cycles");
    }

    @ParameterizedTest
    @CsvSource({
        "2, 40, 0, 0.01, false", "2, 40, 1, 0.06, false", "2, 40, 3, 0.02, false", "2, 30, 0.5, 0.02, true",
        "3, 8, 0.1, 0.006, false", "3, 8, 1, 0.06, false", "3, 8, 3, 0.04, false", "3, 7, 0.5, 0.02, true"
    })
    void bodiesStayOnMultigridAndSmallOnesAreFactored(
            int dimension, int cells, double mu, double shift, boolean loose) {
        assertEquals(
                0,
                Coulomb.solved(Bodies.onRoughPunch(dimension, cells, mu, shift, loose))
                        .factorizations());
        assertEquals(
                0,
                Coulomb.solved(Bodies.onRoughPunch(dimension, 4, mu, shift, loose))
                        .krylovIterations());
    }

    @Test
    void aPreparedSolverKeepsOneHierarchyWithAndWithoutFriction() {
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            for (double shift : new double[] {0.002, 0.004}) {
                Problem rough = Models.contact3d(8, 0.3, 0.3, shift).problem();
                Coulomb.assertHolds(rough, solver.solve(rough).z());
            }
            Solution smooth = solver.solve(Models.contact3d(8).problem());
            assertTrue(
                    smooth.isSolved() && smooth.krylovIterations() < 45, () -> smooth.krylovIterations() + " cycles");
        }
    }
}
