package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.io.MatrixFiles;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's matrices as a user's files, in a random order, so that nothing can know them. */
class ShuffledFilesTest {
    @TempDir
    Path folder;

    /** The sums are those of SciPy for the paper's own maps. The other roots are known constants. */
    @ParameterizedTest
    @CsvSource({
        "20, 0,   sqrt(z),       1,                  480.11731410",
        "20, 0.5, atan(z),       0,                  95.98612184",
        "55, 0,   z^3,           0,                  378.25",
        "55, 0.5, z*z*z,         0,                  378.25",
        "20, 0.5, atan(z-0.3)+0.3, 0.3,",
        "20, 0,   sqrt(z+2),     2,",
        "20, 0,   2*sqrt(z),     4,",
        "20, 0.5, cos(z),        0.7390851332151607,",
        "21, 0.5, exp(-z),       0.5671432904097838,",
        "21, 0,   z/2-0.1,       -0.2,",
        "20, 0,   sqrt(z-2)+2,   3,"
    })
    void everyMethodFindsTheSolution(int p, double skew, String map, double root, Double sum) throws IOException {
        List<Integer> place = new ArrayList<>(IntStream.range(0, p * p).boxed().toList());
        Collections.shuffle(place, new Random(p));
        SparseMatrix matrix = matrix(p, skew, place);
        double[] q = new double[p * p];
        for (int i = 0; i < q.length; i++) {
            q[place.get(i)] = i % 2 == 0 ? -1 : 1;
        }
        MatrixFiles.writeMatrix(folder.resolve("M.mtx"), matrix);
        MatrixFiles.writeVector(folder.resolve("q.mtx"), q);
        double[] expected = projectedGaussSeidel(matrix, q, root);
        if (sum != null) {
            assertEquals(sum, Arrays.stream(expected).sum(), 1e-8);
        }
        for (String method : List.of("auto", "smn", "msmn", "sm")) {
            for (String backend : List.of("auto", "java")) {
                String flags = "--map " + map + " --method " + method + " --backend " + backend;
                Run.in(folder, "solve --matrix @M.mtx --q @q.mtx --out @z.mtx " + flags)
                        .expect(0);
                assertArrayEquals(expected, MatrixFiles.readVector(folder.resolve("z.mtx")), 1e-8, flags);
            }
        }
    }

    private static SparseMatrix matrix(int p, double skew, List<Integer> place) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(p * p, p * p);
        for (int i = 0; i < p * p; i++) {
            matrix.add(place.get(i), place.get(i), 4);
            for (int j : new int[] {i % p == 0 ? -1 : i - 1, i - p}) {
                if (j >= 0) {
                    matrix.add(place.get(i), place.get(j), -1 - skew).add(place.get(j), place.get(i), -1 + skew);
                }
            }
        }
        return matrix.build();
    }

    /** Solves the LCP with z ≥ root, which has the same solution. */
    private static double[] projectedGaussSeidel(SparseMatrix matrix, double[] q, double root) {
        int[] starts = matrix.rowStarts();
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        double[] z = new double[q.length];
        Arrays.fill(z, root);
        for (int sweep = 0; sweep < 1000; sweep++) {
            for (int i = 0; i < z.length; i++) {
                double w = q[i];
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    w += values[k] * z[columns[k]];
                }
                z[i] = Math.max(root, z[i] - w / 4);
            }
        }
        return z;
    }
}
