package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IterativeBackendTest {
    private static final Options ITERATIVE = Options.defaults().withBackend(Backend.ITERATIVE);

    @ParameterizedTest
    @ValueSource(strings = {"paper", "obstacle", "torsion", "drift", "mesh", "ball"})
    void thePapersMethodsNeedNoFactors(String name) {
        Problem problem = name.equals("paper") ? Models.paper(4, 41).problem() : Meshes.named(name, 40);
        double[] expected = Answers.solved(problem, Options.defaults().withMethod(Method.SM))
                .z();
        for (Method method : List.of(Method.SMN, Method.MSMN, Method.SM)) {
            Solution solution = Answers.solved(problem, ITERATIVE.withMethod(method));
            assertEquals(0, solution.factorizations());
            assertEquals("multigrid", solution.backend());
            Answers.assertClose(expected, solution.z(), 1e-8);
        }
    }

    @Test
    void algebraicLevelsTakeOverWhereThoseOfAGridAreSlow() {
        Solution solution = Answers.solved(Meshes.named("graded", 100), ITERATIVE.withMethod(Method.SM));
        assertTrue(solution.route().contains("algebraic"), solution::route);
        assertEquals(0, solution.factorizations());
    }

    @Test
    void factorsTakeOverWhereTheCyclesStall() {
        // Coarse levels made for diffusion do little for a beam.
        int n = 300;
        SparseMatrix.Builder beam = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - 2); j <= Math.min(n - 1, i + 2); j++) {
                beam.add(i, j, i == j ? 6 : (Math.abs(i - j) == 1 ? -4 : 1));
            }
        }
        Solution solution =
                Answers.solved(Problem.of(beam.build(), Vectors.filled(n, -1e-8)), ITERATIVE.withMethod(Method.SM));
        assertTrue(solution.route().contains("the iterations did not converge"), solution::route);
        assertTrue(solution.factorizations() > 0);
    }

    /** Minimize x²/2 for x ≥ 1: the multiplier's row has no diagonal for a smoother. */
    @Test
    void factorsTakeOverWhereNoIterationCanWork() {
        Problem problem = Problem.of(SparseMatrix.fromDense(new double[][] {{1, -1}, {1, 0}}), new double[] {0, -1});
        Solution solution = Answers.solved(problem, ITERATIVE.withMethod(Method.SM));
        assertTrue(solution.factorizations() > 0);
        Answers.assertClose(new double[] {1, 1}, solution.z(), 1e-10);
    }
}
