package dev.fillet.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.Backend;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.Fixtures;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Step;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.meshes.FiniteElements;
import java.util.List;
import org.junit.jupiter.api.Test;

class InfeasibilityTest {
    /** Searches for a proof that no z ≥ 0 has Mz ≥ 1, and returns the phases that the history shows. */
    private static List<String> search(Csr m, boolean finds) {
        Instance problem = Instance.box(
                m, Vectors.filled(m.rows, -1), new double[m.rows], Vectors.filled(m.rows, Double.POSITIVE_INFINITY));
        Monitor monitor = new Monitor(new Settings(), Fixtures.SERIAL, System.nanoTime());
        try (MatrixCache cache = new MatrixCache(Backend.JAVA)) {
            cache.use(m, Fixtures.SERIAL);
            assertEquals(
                    finds,
                    Infeasibility.certificate(new Subproblem(monitor, cache, problem, 1e-10, false))
                            .isPresent());
        }
        return monitor.statistics.history.stream().map(Step::phase).distinct().toList();
    }

    @Test
    void aSearchShowsItsStepsAndADefiniteMatrixNeedsNone() {
        Csr definite = Fixtures.matrixOf(FiniteElements.named("p1", 600, 1));
        assertEquals(List.of(), search(definite, false));
        assertEquals(
                List.of("certificate search"),
                search(definite.withRowsScaled(Vectors.filled(definite.rows, -1)), true));
    }
}
