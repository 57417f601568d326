package dev.fillet.internal.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Meshes;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.multigrid.Fixtures;
import dev.fillet.models.Models;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
    private static Structure of(Csr a) {
        return new Structure(a, Fixtures.SERIAL);
    }

    private static Csr mesh() {
        return Fixtures.matrixOf(Models.mesh(40).problem());
    }

    /** Changes one entry beside the diagonal by a share of itself. */
    private static Csr skewed(Csr a, double share) {
        double[] values = a.value.clone();
        int row = a.rows / 2;
        values[a.start[row] + (a.index[a.start[row]] == row ? 1 : 0)] *= 1 + share;
        return a.withValues(values);
    }

    @ParameterizedTest
    @CsvSource({"1e-15,true,true", "1e-8,false,true", "1,false,false"})
    void oneEntryDecidesTheSymmetry(double share, boolean toRounding, boolean nearly) {
        Structure structure = of(skewed(mesh(), share));
        assertEquals(toRounding, structure.scaled().symmetric);
        assertEquals(nearly, structure.symmetry().holdsNearly());
    }

    @Test
    void noiseWhereTermsCancelIsNoAsymmetry() {
        Csr a = Triplets.compress(2, 2, 3, new int[] {0, 0, 1}, new int[] {0, 1, 1}, new double[] {1, 1e-17, 1});
        assertFalse(of(a).symmetry().hasSymmetricPattern());
        assertTrue(of(a).scaled().symmetric);
        assertEquals(4, of(a).scaled().matrix.entries());
    }

    @Test
    void aScaleOfTheRowsIsUndone() {
        Csr a = mesh();
        Structure structure =
                of(a.withRowsScaled(new Random(1).doubles(a.rows, 1, 1000).toArray()));
        assertFalse(structure.symmetry().holdsNearly());
        assertTrue(structure.scaled().symmetric);
        Csr scaled = structure.scaled().matrix;
        assertArrayEquals(scaled.value, scaled.transpose().value, 1e-12 * Vectors.maxNorm(scaled.value));
        assertSame(structure.scaled(), structure.scaled());
    }

    @ParameterizedTest
    @CsvSource({"brick,14,11,9", "disc,38,38,1"})
    void aGridIsFoundWithItsExtents(String name, int first, int second, int third) {
        Shape shape = Lattice.of(Fixtures.matrixOf(Meshes.named(name, 38))).shape;
        assertArrayEquals(
                new int[] {first, second, third},
                IntStream.range(0, 3).map(shape::extent).toArray());
        assertNull(Lattice.of(mesh()));
    }

    @Test
    void rowsThatOnlyShareAPatternAreNoNodes() {
        Csr body = Fixtures.matrixOf(Models.contact2d(12).problem());
        assertEquals(2, Nodes.find(body, new int[0], null).orElseThrow().blockSize);
        Csr scalar = body.withValues(
                Arrays.stream(body.value).map(value -> -Math.abs(value)).toArray());
        assertTrue(Nodes.find(scalar, new int[0], null).isEmpty());
    }

    @Test
    void aChainHasNoFillAndAMeshHas() {
        assertTrue(
                of(Fixtures.matrixOf(Meshes.on(x -> true, Meshes::star, 500))).hasNoFill());
        assertFalse(of(mesh()).hasNoFill());
    }
}
