package dev.fillet.internal.face;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Backend;
import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.Fixtures;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.meshes.FiniteElements;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShiftedSystemTest {
    private static final Monitor MONITOR = new Monitor(new Settings(), Fixtures.SERIAL, System.nanoTime());

    @Test
    void aSingularMatrixIsNotProvedDefinite() {
        Csr held = Fixtures.matrixOf(FiniteElements.named("p1", 600, 1));
        Csr floating = held.withValues(held.value.clone());
        for (int i = 0; i < held.rows; i++) {
            floating.value[held.find(i, i)] -= held.rowTimes(i, Vectors.filled(held.rows, 1));
        }
        try (MatrixCache cache = new MatrixCache(Backend.AUTO)) {
            cache.use(held, Fixtures.SERIAL);
            assertTrue(cache.shifted().provesDefinite(MONITOR));
            cache.use(floating, Fixtures.SERIAL);
            assertFalse(cache.shifted().provesDefinite(MONITOR));
        }
    }

    @Test
    void pairedRowsAreSolvedOnEveryFaceWithOneAnalysis() {
        Csr a = Fixtures.matrixOf(FiniteElements.named("cavitation", 600, 1));
        Random random = new Random(1);
        try (MatrixCache cache = new MatrixCache(Backend.JAVA)) {
            cache.use(a, Fixtures.SERIAL);
            assertTrue(cache.hasPairedRows());
            for (int face = 1; face <= 3; face++) {
                int cut = a.rows / 2 + face * a.rows / 8;
                double[] shift = new double[a.rows];
                double[] planted = Twins.doubles(random, a.rows);
                Arrays.fill(shift, a.rows / 2, cut, ShiftedSystem.CUT_OUT);
                Arrays.fill(planted, a.rows / 2, cut, 0);
                double[] b = cache.scaled().residual(planted, new double[a.rows]);
                Arrays.fill(b, a.rows / 2, cut, 0);
                assertTrue(cache.shifted().factor(MONITOR, shift));
                cache.shifted().solve(MONITOR, b);
                assertArrayEquals(planted, b, 1e-8);
            }
            assertEquals(1, cache.samePattern.analyses());
        }
    }
}
