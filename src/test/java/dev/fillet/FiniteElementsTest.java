package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.meshes.FiniteElements;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small members of each kind. The caps are about a third above what they take, so that a slower method fails. */
class FiniteElementsTest {
    @ParameterizedTest
    @CsvSource({
        "p1-sheared,4000,26",
        "p2,4000,30",
        "p3,4000,37",
        "tet-p1,4000,11",
        "tet-p2-rough,4000,17",
        "jumps,6000,51",
        "jumps-tet,4000,41",
        "anisotropic,4000,34",
        "dam,4000,34",
        "phase-field,4000,22",
        "supg,4000,39",
        "dg,4000,71",
        "signorini-p1,4000,61",
        "signorini-tet-p2,4000,65",
        "rotated,4000,50",
        "rotated-tet,4000,45",
        "mortar,4000,111",
        "mortar-tet,4000,75",
        "skew-tet,4000,50"
    })
    void diffusionAndBulkyBodiesAreNotFactored(String kind, int size, int mostCycles) {
        Solution solution = Answers.solved(FiniteElements.named(kind, size, 1));
        assertEquals(0, solution.factorizations(), solution::route);
        assertTrue(solution.krylovIterations() <= mostCycles, "cycles: " + solution.krylovIterations());
    }

    /** Discs of a few nodes each, which short or rough steps never bring to rest. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3})
    void stiffDiscsComeToRestInFewSteps(int seed) {
        Solution solution = Answers.solved(FiniteElements.named("jumps", 3000, seed));
        assertEquals(0, solution.factorizations(), solution::route);
        assertTrue(solution.iterations() <= 20, "steps: " + solution.iterations());
    }

    /** Each bar is as stiff as a flat tetrahedron, and joins two neighbours. */
    @Test
    void aFewVeryStiffElementsCostFewCycles() {
        Problem body = FiniteElements.named("signorini-tet-p1", 6000, 1);
        SparseMatrix m = body.matrix();
        int[] start = m.rowStarts();
        int[] columns = m.columnIndices();
        double[] values = m.values();
        Random random = new Random(1);
        for (int bar = 0; bar < 12; bar++) {
            int first = 3 * random.nextInt(body.size() / 3);
            int[] ends = {first, columns[start[first]]};
            double[] axis = random.doubles(3, -1, 1).toArray();
            for (int k = 0; k < 36 && ends[1] != first; k++) {
                int row = ends[k / 18] + k / 6 % 3;
                int place = Arrays.binarySearch(columns, start[row], start[row + 1], ends[k % 6 / 3] + k % 3);
                values[place] += (k / 18 == k % 6 / 3 ? 1e9 : -1e9) * axis[k / 6 % 3] * axis[k % 3];
            }
        }
        int cycles = Answers.solved(body.withMatrix(m.withValues(values))).krylovIterations();
        assertTrue(cycles <= 2 * Answers.solved(body).krylovIterations(), "cycles: " + cycles);
    }

    @ParameterizedTest
    @CsvSource({
        "morley,16000,8",
        "mindlin,6000,8",
        "beam,6000,6",
        "sheet,3000,3",
        "signorini-p2,4000,2",
        "cavitation,4000,9"
    })
    void platesThinBodiesAndCavitationTakeFewFactorizations(String kind, int size, int most) {
        Solution solution = Answers.solved(FiniteElements.named(kind, size, 1));
        assertFalse(solution.route().contains("interior"), solution::route);
        assertTrue(solution.factorizations() <= most, "factorizations: " + solution.factorizations());
    }
}
