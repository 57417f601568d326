package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The solid is large enough for supernodes, and for nested dissection to be tried. */
class InverseBlockTest {
    @Test
    void theBlockAgreesWithWholeSolvesInAnOrderChosenByCost() {
        NativeAssumption.assumeNatives();
        SparseMatrix m = Models.contact3d(19).problem().matrix();
        Csr a = new Csr(m.rows(), m.rows(), m.rowStarts(), m.columnIndices(), m.values());
        int[] rows = new Random(1).ints(0, a.rows).distinct().limit(12).toArray();
        try (DirectSolver solver = new DirectSolver(Backend.SUITESPARSE)) {
            double byDegree =
                    solver.predict(a, Elimination.CHOLESKY, Supervisor.NONE).entries();
            assertTrue(solver.factor(a, true));
            assertTrue(solver.predict(a, Elimination.CHOLESKY, Supervisor.NONE).entries() < 0.8 * byDegree);
            double[] block = solver.inverseBlock(rows, Supervisor.NONE);
            assertEquals(0, solver.solves());
            for (int k = 0; k < rows.length; k++) {
                double[] column = new double[a.rows];
                column[rows[k]] = 1;
                solver.solve(column);
                assertEquals(1, m.multiply(column)[rows[k]], 1e-10);
                for (int j = 0; j < rows.length; j++) {
                    assertEquals(column[rows[j]], block[k * rows.length + j], 1e-10 * column[rows[k]]);
                }
            }
        }
    }
}
