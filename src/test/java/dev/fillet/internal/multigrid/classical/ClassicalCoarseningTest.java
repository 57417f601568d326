package dev.fillet.internal.multigrid.classical;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassicalCoarseningTest {
    private static final Workers SERIAL = new Workers(1);

    /** Springs between the neighbours of a grid with free edges; their stiffness is a function of node and axis. */
    private static Csr springs(int p, int dimensions, IntBinaryOperator stiffness, IntUnaryOperator number) {
        int n = (int) Math.pow(p, dimensions);
        Triplets entries = new Triplets(4 * dimensions * n);
        for (int node = 0; node < n; node++) {
            for (int axis = 0, stride = 1; axis < dimensions; axis++, stride *= p) {
                int k = node / stride % p < p - 1 ? stiffness.applyAsInt(node, axis) : 0;
                if (k > 0) {
                    int i = number.applyAsInt(node);
                    int j = number.applyAsInt(node + stride);
                    entries.add(i, i, k);
                    entries.add(j, j, k);
                    entries.add(i, j, -k);
                    entries.add(j, i, -k);
                }
            }
        }
        return entries.toCsr(n, n);
    }

    private static ClassicalCoarsening hierarchy(Csr matrix) {
        ClassicalCoarsening coarsening = new ClassicalCoarsening(matrix, true, null, SERIAL);
        coarsening.multigrid(() -> {});
        return coarsening;
    }

    @ParameterizedTest
    @CsvSource({"2,40,true,1.5", "3,14,true,1.8", "2,40,false,3"})
    void constantsAreInterpolatedExactlyOnFewEntries(int dimensions, int p, boolean symmetric, double mostEntries) {
        Csr matrix = springs(p, dimensions, (node, axis) -> 1, node -> node);
        ClassicalCoarsening coarsening = new ClassicalCoarsening(matrix, symmetric, null, SERIAL);
        coarsening.multigrid(() -> {});
        Csr prolongation = coarsening.spaces.get(0).prolongation;
        double[] interpolated = new double[matrix.rows];
        prolongation.multiply(Vectors.filled(prolongation.columns, 1), interpolated);
        assertArrayEquals(Vectors.filled(matrix.rows, 1), interpolated, 1e-14);
        double entries =
                coarsening.levels.stream().mapToLong(SlicedLevel::entries).sum();
        assertTrue(entries <= mostEntries * matrix.entries(), "operator complexity " + entries / matrix.entries());
    }

    @Test
    void noPointIsInterpolatedAcrossWeakCouplings() {
        int p = 30;
        Coarsened space = hierarchy(springs(p, 2, (node, axis) -> axis == 0 ? 10 : 1, node -> node))
                .spaces
                .get(0);
        Csr weights = space.prolongation;
        for (int i = 0; i < weights.rows; i++) {
            for (int k = weights.start[i]; k < weights.start[i + 1]; k++) {
                assertEquals(i / p, space.points[weights.index[k]] / p);
            }
        }
    }

    @Test
    void aShuffledGridInTwoPiecesGetsCompactClustersAndKeepsItsProducts() {
        int p = 80;
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, p * p).boxed().toList());
        Collections.shuffle(numbers, new Random(1));
        Csr shuffled = springs(p, 2, (node, axis) -> axis == 1 && node / p == 30 ? 0 : 1 + node % 3, numbers::get);
        ClassicalCoarsening hierarchy = hierarchy(shuffled);
        Csr renumbered = hierarchy.levels.get(0).matrix;
        int near = 0;
        for (int i = 0; i < renumbered.rows; i++) {
            for (int k = renumbered.start[i]; k < renumbered.start[i + 1]; k++) {
                near += Math.abs(renumbered.index[k] - i) < 128 ? 1 : 0;
            }
        }
        assertTrue(near > 0.85 * renumbered.entries(), near + " of " + renumbered.entries());

        double[] x = new Random(2).doubles(shuffled.rows).toArray();
        double[] expected = new double[x.length];
        double[] product = new double[x.length];
        double[] restored = new double[x.length];
        shuffled.multiply(x, expected);
        renumbered.multiply(hierarchy.renumbering.apply(x), product);
        hierarchy.renumbering.restore(product, restored);
        assertArrayEquals(expected, restored, 1e-13);
    }

    @Test
    void anOrderedGridIsNotCopied() {
        Csr matrix = springs(20, 3, (node, axis) -> 1, node -> node);
        assertSame(matrix, hierarchy(matrix).levels.get(0).matrix);
    }
}
