package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.matrix.Csr;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuasiDefiniteTest {
    @ParameterizedTest
    @EnumSource(names = {"JAVA_SPARSE", "SUITESPARSE"})
    void recoversAPlantedSolutionWithoutPivoting(Forced backend) {
        for (Csr saddle : List.of(Matrices.saddlePoint(2), Matrices.saddlePoint(45))) {
            Matrices shifted = new Matrices(saddle.rows);
            Matrices.forEach(saddle, (i, j, value) -> shifted.add(i, j, i == j && value == 0 ? -1e-3 : value));
            Csr a = Matrices.shuffled(shifted.build());
            double[] planted = new Random(3).doubles(a.rows, 1, 2).toArray();
            double[] x = new double[a.rows];
            a.multiply(planted, x);
            try (DirectSolver solver = backend.solver()) {
                assertTrue(solver.factor(a, Elimination.QUASI_DEFINITE, Supervisor.NONE));
                solver.solve(x);
                assertEquals(backend.cholesky, solver.backend());
            }
            assertArrayEquals(planted, x, 1e-9);
        }
    }

    /** The columns of a dense factor have n, n − 1, … entries. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA_SPARSE", "SUITESPARSE"})
    void theAnalysisCountsTheFillAndTheFlops(Forced backend) {
        int n = 150;
        try (DirectSolver solver = backend.solver()) {
            FactorCost cost = solver.predict(Matrices.band(n, n, n, true), Elimination.CHOLESKY, Supervisor.NONE);
            assertEquals(n * (n + 1.0) / 2, cost.entries());
            assertEquals(n * (n + 1.0) * (2 * n + 1) / 6, cost.flops());
        }
    }
}
