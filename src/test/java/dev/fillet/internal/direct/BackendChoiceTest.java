package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BackendChoiceTest {
    private static String backend(Backend allowed, Csr a) {
        try (DirectSolver solver = new DirectSolver(allowed)) {
            Matrices.assertSolves(solver, a);
            assertEquals(Optional.empty(), solver.fallbackReason());
            return solver.backend();
        }
    }

    @Test
    void followsTheShapeOfTheMatrix() {
        NativeAssumption.assumeNatives();
        assertEquals("java", backend(Backend.AUTO, Matrices.grid(5, 4, 0)));
        assertEquals("cholmod", backend(Backend.AUTO, Matrices.grid(20, 4, 0)));
        assertEquals("umfpack", backend(Backend.AUTO, Matrices.grid(20, 4, 0.5)));
        assertEquals("java", backend(Backend.AUTO, Matrices.band(500, 1, 1, true)));
        assertEquals("java", backend(Backend.AUTO, Matrices.band(50_000, 6, 6, false)));
        assertEquals("lapack", backend(Backend.AUTO, Matrices.band(5000, 30, 30, true)));
        assertEquals("cholmod", backend(Backend.SUITESPARSE, Matrices.band(20, 1, 1, true)));
        assertEquals("umfpack", backend(Backend.SUITESPARSE, Matrices.band(20, 1, 1, false)));
        assertEquals("java", backend(Backend.JAVA, Matrices.band(150, 150, 150, false)));
        assertEquals("lapack", backend(Backend.AUTO, Matrices.band(150, 150, 150, false)));
        assertEquals("java", backend(Backend.AUTO, Matrices.jumps(2000)));
    }

    @Test
    void takesAnEmptyMatrix() {
        NativeAssumption.assumeNatives();
        for (Backend allowed : Backend.values()) {
            assertEquals("java", backend(allowed, Matrices.of()));
        }
    }

    @Test
    void keepsLapackWithinItsIndices() {
        assertTrue(new Band(46_340, 46_339, 46_339).fits(false));
        assertFalse(new Band(46_341, 46_340, 46_340).fits(false));
        assertTrue(new Band(10_000_000, 100, 100).fits(true));
        assertFalse(new Band(10_000_000, 100, 100).fits(false));
    }

    @Test
    void saysWhyItFellBack() {
        System.setProperty("fillet.native", "off");
        try (DirectSolver solver = new DirectSolver(Backend.AUTO)) {
            Matrices.assertSolves(solver, Matrices.grid(20, 4, 0));
            assertEquals("java", solver.backend());
            String reason = solver.fallbackReason().orElseThrow().replaceFirst("using the Java back end.*?: ", "");
            assertTrue(reason.contains("switched off"), reason);
            assertEquals("unavailable: " + reason, DirectSolver.describe().get("suitesparse"));
            assertEquals(
                    "SuiteSparse is unavailable: " + reason,
                    assertThrows(IllegalStateException.class, () -> new DirectSolver(Backend.SUITESPARSE))
                            .getMessage());
            assertEquals("java", backend(Backend.JAVA, Matrices.grid(20, 4, 0)));
        } finally {
            System.clearProperty("fillet.native");
        }
    }
}
