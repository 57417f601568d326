package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BimatrixGameTest {
    /** Nash's theorem gives every game a solution. Few different costs make it degenerate. */
    @ParameterizedTest
    @CsvSource({"8, 8, 100, 40", "5, 17, 100, 10", "12, 12, 3, 20", "40, 40, 1000, 4"})
    void theTextbookFormIsSolved(int first, int second, int costs, int games) {
        int n = first + second;
        Random random = new Random(n);
        double[] q = new double[n];
        Arrays.fill(q, -1);
        for (int game = 0; game < games; game++) {
            double[][] m = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    m[i][j] = (i < first) == (j < first) ? 0 : 1 + random.nextInt(costs);
                }
            }
            SparseMatrix matrix = SparseMatrix.fromDense(m);
            Solution solution = Fillet.solve(Problem.of(matrix, q));
            assertTrue(solution.isSolved(), "game " + game + ": " + solution);
            double[] z = solution.z();
            double[] cost = matrix.multiply(z);
            for (int i = 0; i < n; i++) {
                assertEquals(0, Math.min(z[i], cost[i] - 1), 1e-9);
            }
        }
    }
}
