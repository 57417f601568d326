package dev.fillet.internal.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Blas;
import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.internal.direct.Netlib;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The matrix has the entries 2^−|i − j|, and its inverse is tridiagonal (Kac, Murdock and Szegő). */
class FaceFactorsTest {
    private static Csr matrix(int n) {
        double[] values = new double[n * n];
        Arrays.setAll(values, k -> Math.max(1e-30, Math.scalb(1.0, -Math.abs(k / n - k % n))));
        return BoxMinimizer.full(n, values);
    }

    private static final class Budget implements WorkBudget {
        private final boolean lapack;
        private int checkpointsLeft;

        Budget(boolean lapack, int checkpoints) {
            if (lapack) {
                NativeAssumption.assumeNatives();
            }
            this.lapack = lapack;
            checkpointsLeft = checkpoints;
        }

        @Override
        public Optional<Blas> blas() {
            return lapack ? Netlib.lapack() : Optional.empty();
        }

        @Override
        public void spend(double work) {
            if (--checkpointsLeft == 0) {
                throw new CancellationException();
            }
        }

        @Override
        public void beginFactorization(double work, boolean byLapack) {}
    }

    private static void assertSolvesOn(int[] face, FaceFactors factors, Csr a, boolean lapack) {
        assertTrue(factors.moveTo(face, new Budget(lapack, -1)));
        double[] planted = new double[a.rows];
        Arrays.stream(face).forEach(i -> planted[i] = Math.cos(i));
        double[] x = new double[a.rows];
        a.multiply(planted, x);
        factors.solve(x);
        Arrays.stream(face).forEach(i -> assertEquals(planted[i], x[i], 1e-10));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void followsAChangingFaceThoughMovesAreCutShort(boolean lapack) {
        Csr a = matrix(240);
        FaceFactors factors = new FaceFactors(a);
        Random random = new Random(1);
        boolean[] free = new boolean[a.rows];
        for (int move = 0; move < 60; move++) {
            random.ints(move % 10 == 0 ? 400 : 8, 0, a.rows).forEach(i -> free[i] = random.nextInt(5) > 0);
            int[] face = IntStream.range(0, a.rows).filter(i -> free[i]).toArray();
            try {
                factors.moveTo(face, new Budget(lapack, 1 + random.nextInt(6)));
            } catch (CancellationException cutShort) {
                // The next move must find the factors whole, or gone.
            }
            assertSolvesOn(face, factors, a, lapack);
        }
    }

    /** This size is too long for a call on the Java array. */
    @Test
    void aLargeMatrixIsInvertedAfterAStoppedFactorization() {
        int n = 1700;
        Csr a = matrix(n);
        FaceFactors factors = new FaceFactors(a);
        int[] all = IntStream.range(0, n).toArray();
        assertThrows(CancellationException.class, () -> factors.moveTo(all, new Budget(true, 1)));
        assertSolvesOn(all, factors, a, true);
        double[] inverse = factors.invert(new Budget(true, -1));
        for (int k = n; k < n * (n - 1); k++) {
            int distance = Math.abs(k / n - k % n);
            assertEquals(distance == 0 ? 5.0 / 3 : distance == 1 ? -2.0 / 3 : 0, inverse[k], 1e-10);
        }
    }
}
