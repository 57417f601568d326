package dev.fillet.internal.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.kernels.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Matrices whose rows nearly repeat each other, so that every way in which a band can end occurs. */
class RowKernelsTest {
    private static Csr nearlyBanded(Random random, boolean symmetricPattern) {
        int n = 1 + random.nextInt(120);
        int[] offsets = random.ints(random.nextInt(6), -9, 10).toArray();
        Triplets entries = new Triplets(0);
        for (int i = 0; i < n; i++) {
            for (int offset : offsets) {
                int j = random.nextInt(60) == 0 ? random.nextInt(2 * n) : i + offset;
                if (j >= 0 && j < n) {
                    entries.add(i, j, random.nextGaussian());
                    if (symmetricPattern) {
                        entries.add(j, i, random.nextGaussian());
                    }
                }
            }
        }
        return entries.toCsr(n, n);
    }

    @Test
    void theJavaKernelsAgreeWithTheirDefinitions() {
        check(RowKernels.of(false));
    }

    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void everyInstructionSetDoesToo(int set) {
        Twins.with(set, () -> check(RowKernels.of(true)));
    }

    @Test
    void aSymmetricPatternGainsOnlyZeros() {
        Random random = new Random(2);
        for (int round = 0; round < 100; round++) {
            Csr m = nearlyBanded(random, false);
            Csr full = m.withSymmetricPattern();
            for (int i = 0; i < m.rows; i++) {
                for (int j = 0; j < m.rows; j++) {
                    assertEquals(i == j || m.find(i, j) >= 0 || m.find(j, i) >= 0, full.find(i, j) >= 0);
                    assertEquals(m.get(i, j), full.get(i, j));
                }
            }
        }
    }

    private static void check(RowKernels kernels) {
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            Csr m = nearlyBanded(random, round % 2 == 0);
            int n = m.rows;
            double[] x = random.doubles(n, -1, 1).toArray();
            double[] b = random.doubles(n, -1, 1).toArray();
            double[] y = new double[n];
            double[] inverses = new double[n];
            kernels.multiplyAdd(m.start, m.index, m.value, n, x, b, y, null, 0, n);
            int positive = kernels.invertNorms(m.start, m.index, m.value, inverses, 0, n);
            double[] swept = x.clone();
            for (int i = 0; i < n; i++) {
                assertEquals(m.rowTimes(i, x) + b[i], y[i]);
                assertEquals(m.rowNorm(i) == 0 ? 0 : 1 / m.rowNorm(i), inverses[i]);
                double diagonal = m.find(i, i) < 0 ? 0 : m.value[m.find(i, i)];
                positive -= diagonal > 0 ? 1 : 0;
                swept[i] = Vectors.clamp(
                        swept[i] - (diagonal > 0 ? (m.rowTimes(i, swept) + b[i]) / diagonal : 0), -0.5, 0.5);
            }
            assertEquals(0, positive);
            kernels.sweep(m.start, m.index, m.value, n, b, Vectors.filled(n, -0.5), Vectors.filled(n, 0.5), x, y, 0, n);
            assertArrayEquals(swept, y, 1e-9);

            double[] transposed = new double[n];
            assertEquals(
                    m.samePattern(m.transpose()),
                    kernels.multiplyBothWays(m.start, m.index, m.value, x, y, inverses, transposed, n));
            Csr transpose = m.transpose();
            for (int i = 0; i < n; i++) {
                assertEquals(m.rowTimes(i, x), y[i]);
                assertEquals(m.rowMagnitudes(i, x), inverses[i]);
                assertEquals(transpose.rowTimes(i, x), transposed[i]);
            }
        }
    }
}
