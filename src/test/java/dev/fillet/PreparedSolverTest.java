package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.models.Models;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparedSolverTest {
    private static double[] times(double factor, double[] x) {
        return Arrays.stream(x).map(element -> factor * element).toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "obstacle,40,AUTO",
        "drift,40,AUTO",
        "mesh,70,AUTO",
        "plate,40,AUTO",
        "compliant,40,AUTO",
        "impulse,40,AUTO",
        "torsion,40,SM",
        "bearing,40,SMN"
    })
    void anyChangeGivesWhatAFreshSolveGives(String name, int p, Method method) {
        Problem base = FreeBoundaryTest.model(name, p);
        Options options = Options.defaults().withMethod(method);
        List<Problem> sequence = List.of(
                base,
                base.withQ(times(1.01, base.q())),
                base.withMatrix(
                        base.matrix().withValues(times(1.3, base.matrix().values()))),
                base.withQ(times(0.2, base.q())),
                base.withLower(-0.5).withUpper(0.9),
                Models.paper(2, 40).problem(),
                Models.torsion(7).problem(),
                base,
                base);
        try (PreparedSolver solver = Fillet.prepare(options)) {
            for (Problem problem : sequence) {
                Solution solution = solver.solve(problem);
                assertTrue(solution.isSolved(), solution::toString);
                Answers.assertClose(Answers.solved(problem, options).z(), solution.z(), 1e-8);
            }
        }
    }

    @Test
    void aSmallChangeReusesTheFactorsOrTheHierarchy() {
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            Problem plate = Models.plate(40).problem();
            solver.solve(plate);
            Solution scaled = solver.solve(plate.withQ(times(2, plate.q())));
            assertTrue(scaled.isSolved());
            assertEquals(0, scaled.analyses());
            assertTrue(scaled.factorizations() <= 1, scaled::toString);

            Problem obstacle = Models.obstacle(80).problem();
            assertTrue(solver.solve(obstacle).phaseTimes().containsKey("hierarchy"));
            Solution nudged = solver.solve(obstacle.withQ(times(1.001, obstacle.q())));
            assertTrue(nudged.isSolved());
            assertFalse(nudged.phaseTimes().containsKey("hierarchy"));
        }
    }

    @Test
    void aMapMayMoveBetweenSolves() {
        double[] height = {0};
        Problem problem =
                Answers.dense(new double[][] {{1}}, 10).withMap(ImplicitMap.pointwise(z -> z / 2 + height[0]));
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            for (double next : new double[] {1, 3, -2}) {
                height[0] = next;
                assertEquals(2 * next, solver.solve(problem).z()[0], 1e-12);
            }
        }
    }

    @Test
    void aSolverOutlivesAFailureButNotItsClosing() {
        Problem problem = Models.obstacle(20).problem();
        PreparedSolver solver = Fillet.prepare(Options.defaults().withMethod(Method.SM));
        Problem closing = problem.withMap(ImplicitMap.fromValues(z -> {
            solver.close();
            return z;
        }));
        assertThrows(IllegalStateException.class, () -> solver.solve(closing));
        Solution solution = solver.solve(problem);
        solver.close();
        solver.close();
        Answers.assertComplementary(problem, solution.z());
        assertThrows(IllegalStateException.class, () -> solver.solve(problem));
    }
}
