package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.matrix.Csr;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.junit.jupiter.api.Test;

class MinimumDegreeTest {
    private static int factorEntries(Csr a) {
        CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
        cholesky.performSymbolic(new Reordered(a, MinimumDegree.order(a)).matrix(a.value));
        return cholesky.getL().col_idx[a.rows];
    }

    @Test
    void listsEveryRowOfARandomPatternOnce() {
        Random random = new Random(6);
        for (int trial = 0; trial < 300; trial++) {
            int n = 1 + random.nextInt(200);
            Matrices m = new Matrices(n);
            for (int k = random.nextInt(8 * n); k > 0; k--) {
                m.add(random.nextInt(n), random.nextInt(3) == 0 ? 0 : random.nextInt(n), 1);
            }
            assertArrayEquals(
                    IntStream.range(0, n).toArray(),
                    IntStream.of(MinimumDegree.order(m.build())).sorted().toArray());
        }
    }

    @Test
    void makesNoFillOnATree() {
        int n = 3000;
        Random random = new Random(7);
        Matrices tree = new Matrices(n);
        for (int i = 1; i < n; i++) {
            int parent = random.nextInt(i);
            tree.add(i, parent, 1);
            tree.add(parent, i, 1);
        }
        assertEquals(2 * n - 1, factorEntries(tree.build()));
    }

    @Test
    void staysFarBelowTheFillOfABandOnAGrid() {
        int side = 100;
        int band = side * side * side;
        int entries = factorEntries(Matrices.shuffled(Matrices.grid(side, 4, 0)));
        assertTrue(entries < band / 4, entries + " entries");
    }
}
