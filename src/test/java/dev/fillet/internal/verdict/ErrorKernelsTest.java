package dev.fillet.internal.verdict;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The verdict in C against the same in Java, on bands with short and long rows, in mixed units. */
class ErrorKernelsTest {
    private static Csr band(int n, int halfWidth, boolean isBroken, Random random) {
        double[] units = random.doubles(n, 0.1, 10).toArray();
        Triplets entries = new Triplets(n);
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - halfWidth); j <= Math.min(n - 1, i + halfWidth); j++) {
                if (i == j || ((!isBroken || i / 700 == j / 700) && (Math.abs(i - j) == 1 || random.nextInt(50) > 0))) {
                    entries.add(i, j, (i == j ? 2.5 * halfWidth : -random.nextDouble(0.9, 1)) * units[j]);
                }
            }
        }
        return entries.toCsr(n, n);
    }

    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void everyInstructionSetAgreesWithJava(int set) {
        Random random = new Random(set);
        Twins.with(set, () -> {
            for (int halfWidth : new int[] {1, 3, 7, 8, 12}) {
                int n = 20_000 + random.nextInt(64);
                Csr m = band(n, halfWidth, halfWidth == 3, random);
                double[] z = random.doubles(n, -1, 2)
                        .map(x -> Vectors.clamp(x, 0, 1))
                        .toArray();
                double[] q = new double[n];
                Arrays.setAll(q, i -> (z[i] == 0 ? 1 : (z[i] == 1 ? -1 : 0)) * random.nextInt(2) - m.rowTimes(i, z));
                Instance problem = Instance.box(m, q, new double[n], Vectors.filled(n, 1));
                Workers inC = new Workers(1, true);
                assertEquals(true, inC.usesNativeKernels(n));
                assertAgree(errorOf(problem, z, new Workers(1, false)), errorOf(problem, z, inC));
            }
        });
    }

    private static BackwardError errorOf(Instance problem, double[] z, Workers workers) {
        return new BackwardError(problem, null, z, 1e-18, () -> new Blocks(problem.matrix, workers), workers);
    }

    private static void assertAgree(BackwardError inJava, BackwardError inC) {
        assertArrayEquals(inJava.w, inC.w);
        assertArrayEquals(inJava.terms, inC.terms);
        assertArrayEquals(inJava.byRow(), inC.byRow());
        assertArrayEquals(inJava.contacts, inC.contacts);
        assertArrayEquals(inJava.scales().blocks.units, inC.scales().blocks.units);
        assertArrayEquals(inJava.scales().ofUnknown, inC.scales().ofUnknown);
        assertArrayEquals(inJava.scales().wideTerms, inC.scales().wideTerms);
        assertArrayEquals(inJava.scales().sumByBlock(inJava.terms), inC.scales().sumByBlock(inC.terms), 1e-8);
        Csr m = inC.problem.matrix;
        for (int i = 0; i < 200; i++) {
            BigDecimal exact = new BigDecimal(inC.problem.q[i]);
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                exact = exact.add(new BigDecimal(m.value[k]).multiply(new BigDecimal(inC.z[m.index[k]])));
            }
            assertEquals(exact.doubleValue(), inC.w[i], Math.ulp(inC.w[i]) + 1e-29 * inC.terms[i]);
        }
    }
}
