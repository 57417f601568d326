package dev.fillet.internal.multigrid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Meshes;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.classical.ClassicalCoarsening;
import dev.fillet.internal.multigrid.grid.GridMatrix;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HierarchyTest {
    private static Multigrid multigrid(String kind, Csr a, boolean symmetric) {
        return kind.equals("grid")
                ? GridMatrix.of(a, symmetric, Fixtures.SERIAL).multigrid(symmetric, () -> {})
                : new ClassicalCoarsening(a, symmetric, null, Fixtures.SERIAL).multigrid(() -> {});
    }

    /** Fixes a block of rows and some single ones, which the number chooses. */
    private static boolean[] fixRows(Multigrid multigrid, int number) {
        int n = multigrid.finest.size;
        boolean[] fixed = new boolean[n];
        double[] lower = new double[n];
        for (int i = 0; i < n; i++) {
            fixed[i] = 5 * i / n == number || i % 17 == number;
            lower[i] = fixed[i] ? 0 : -1;
        }
        multigrid.chooseRows(new BoxData(Vectors.filled(n, 1), lower, Vectors.filled(n, 1)), new double[n]);
        return fixed;
    }

    @ParameterizedTest
    @CsvSource({"grid,rough,true", "grid,brick,true", "grid,wind,false", "sparse,mesh,true", "sparse,wind,false"})
    void aCoarseMatrixIsTheProductOfItsFreeRows(String kind, String name, boolean symmetric) {
        Csr given = Fixtures.matrixOf(Meshes.named(name, 18));
        Multigrid multigrid = multigrid(kind, given, symmetric);
        Csr a = multigrid.numbering.apply(given, Fixtures.SERIAL);
        ScalarTransfer transfer = multigrid.hierarchy.transfers.get(0);
        int size = transfer.coarse().size;
        for (int round = 0; round < 3; round++) {
            boolean[] fixed = fixRows(multigrid, round);
            multigrid.hierarchy.refreshBelow(0);
            double[][] p = new double[size][];
            double[][] stored = new double[size][];
            for (int j = 0; j < size; j++) {
                float[] unit = new float[size];
                float[] column = new float[a.rows];
                float[] image = new float[size];
                unit[j] = 1;
                transfer.prolong(unit, false, column);
                transfer.coarse().multiplyAdd(unit, null, image);
                p[j] = IntStream.range(0, a.rows).mapToDouble(i -> column[i]).toArray();
                stored[j] = IntStream.range(0, size).mapToDouble(i -> image[i]).toArray();
                assertTrue(IntStream.range(0, a.rows).allMatch(i -> column[i] >= 0 && (column[i] == 0 || !fixed[i])));
            }
            double[][] expected = IntStream.range(0, size)
                    .mapToObj(j -> Fixtures.galerkinColumn(a, p, j))
                    .toArray(double[][]::new);
            for (int i = 0; i < size; i++) {
                // Each row has a scale of its own.
                for (int j = 0; j < size && expected[i][i] > 0; j++) {
                    assertEquals(expected[j][i] / expected[i][i], stored[j][i] / stored[i][i], 1e-4);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"grid,rough", "grid,brick", "sparse,rough", "sparse,mesh"})
    void theCycleIsSymmetric(String kind, String name) {
        Multigrid multigrid = multigrid(kind, Fixtures.matrixOf(Meshes.named(name, 90)), true);
        boolean[] fixed = fixRows(multigrid, 2);
        Fixtures.assertSuitsConjugateGradients(multigrid, fixed.length, i -> fixed[i], 1e-6);
    }
}
