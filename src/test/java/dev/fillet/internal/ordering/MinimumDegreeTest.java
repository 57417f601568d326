package dev.fillet.internal.ordering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Matrices;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimumDegreeTest {
    /** Eliminates on sets of bits, and checks the supernodes against that. */
    private static int factorEntries(Csr a) {
        Supernodes shape = Supernodes.byMinimumDegree(a, () -> {});
        BitSet[] columns = new BitSet[a.rows];
        Arrays.setAll(columns, j -> new BitSet());
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                int p = shape.position[i];
                int q = shape.position[a.index[k]];
                columns[Math.min(p, q)].set(Math.max(p, q));
            }
        }
        int entries = 0;
        for (int j = 0; j < a.rows; j++) {
            int[] rows = shape.rows[shape.ofColumn[j]];
            assertArrayEquals(columns[j].stream().toArray(), Arrays.copyOfRange(rows, j - rows[0], rows.length));
            entries += columns[j].cardinality();
            columns[j].clear(j);
            if (!columns[j].isEmpty()) {
                columns[columns[j].nextSetBit(0)].or(columns[j]);
            }
        }
        assertEquals(entries, shape.entries);
        return entries;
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
                    IntStream.of(MinimumDegree.order(m.build(), () -> {}))
                            .sorted()
                            .toArray());
            assertTrue(factorEntries(m.build()) >= n);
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
