package dev.fillet.internal.multigrid.aggregation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.Fixtures;
import dev.fillet.internal.structure.Nodes;
import dev.fillet.models.Models;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockMultigridTest {
    private static Csr body(int dimensions, int cells) {
        return Fixtures.matrixOf((dimensions == 2 ? Models.contact2d(cells) : Models.contact3d(cells / 5)).problem());
    }

    private static BlockMultigrid multigrid(Csr a) {
        return new BlockMultigrid(a, Nodes.find(a, new int[0], null).orElseThrow(), Fixtures.SERIAL, () -> {});
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aCoarseMatrixIsTheProductOfItsFreeRows(int dimensions) {
        Csr a = body(dimensions, 25);
        BlockMultigrid multigrid = multigrid(a);
        BlockTransfer transfer = multigrid.hierarchy.transfers.get(0);
        int size = transfer.coarse().size();
        for (int round = 0; round < 3; round++) {
            for (int slot = 0; slot < multigrid.size(); slot++) {
                multigrid.setFixed(slot, slot < 60 && slot % 3 == round);
            }
            assertFalse(multigrid.floats());
            double[][] p = new double[size][];
            double[][] stored = new double[size][size];
            for (int j = 0; j < size; j++) {
                double[] unit = new double[size];
                double[] column = new double[multigrid.size()];
                unit[j] = 1;
                transfer.p.prolong(unit, column);
                transfer.coarse().multiply(unit, stored[j]);
                p[j] = IntStream.of(multigrid.slot)
                        .mapToDouble(slot -> column[slot])
                        .toArray();
                assertEquals(0, column[round]);
            }
            for (int j = 0; j < size; j++) {
                assertArrayEquals(Fixtures.galerkinColumn(a, p, j), stored[j], 1e-12 * Vectors.maxNorm(a.value));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theCycleIsSymmetricAndKnowsItsProduct(int dimensions) {
        BlockMultigrid multigrid = multigrid(body(dimensions, 70));
        for (int slot = 0; slot < multigrid.size(); slot += 41) {
            multigrid.setFixed(slot, true);
        }
        Fixtures.assertSuitsConjugateGradients(multigrid, multigrid.size(), slot -> slot % 41 == 0, 1e-12);
    }
}
