package dev.fillet.internal.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.Backend;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import org.junit.jupiter.api.Test;

class RouterTest {
    private static final double[] LINE = {2, -1};
    private static final double[] BEAM = {6, -4, 1};
    private static final double[] WIDE = {4, -1, -1};

    @Test
    void eachKindOfMatrixHasItsRoute() {
        assertEquals(Route.SMALL, route(WIDE, 50));
        assertEquals(Route.MULTIGRID, route(WIDE, 5000));
        assertEquals(Route.MULTILEVEL_START, route(LINE, 5000));
        assertEquals(Route.MULTIGRID, route(BEAM, 5000));
        assertEquals(Route.INTERIOR_POINT, route(new double[] {0, 1}, 5000));
        assertEquals(Route.DENSE, route(Vectors.filled(100, 1), 200));
    }

    /** The matrix is symmetric, with these values on its diagonals. */
    private static Route route(double[] diagonals, int n) {
        Triplets entries = new Triplets(n);
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i + 1 - diagonals.length); j < Math.min(n, i + diagonals.length); j++) {
                entries.add(i, j, diagonals[Math.abs(i - j)]);
            }
        }
        Instance problem = Instance.box(
                entries.toCsr(n, n), Vectors.filled(n, -1), new double[n], Vectors.filled(n, Double.POSITIVE_INFINITY));
        try (Workers workers = new Workers(1);
                MatrixCache operator = new MatrixCache(Backend.JAVA)) {
            operator.use(problem.matrix, workers);
            return new Router(new Subproblem(new Monitor(new Settings(), workers, 0), operator, problem, 1e-9, false))
                    .choose();
        }
    }
}
