package dev.fillet.internal.multigrid.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Meshes;
import dev.fillet.Problem;
import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.Fixtures;
import dev.fillet.internal.structure.Lattice;
import dev.fillet.internal.structure.Shape;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridKernelsTest {
    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void eachKernelAgreesWithItsTwin(int set) {
        Twins.assertAgree(set, (inC, length, random, results) -> {
            for (boolean mirrored : new boolean[] {true, false}) {
                int[] extents = length < 100 ? new int[] {length + 2, 4 + length % 2, 3} : new int[] {length, 5};
                Problem problem =
                        Meshes.on(x -> true, (x, s) -> (mirrored ? 1 : 2 + s[0]) * (1 + x[0] * x[1]), extents);
                run(Fixtures.matrixOf(problem), mirrored, inC, random, results);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8, 17, 33, 100})
    void theVectorApiGivesTheSameBits(int width) {
        Shape shape = new Shape(width, 7, 1);
        int sides = shape.neighbours();
        for (int directions : new int[] {sides, sides & (sides - 1), 0}) {
            Stencil stencil = new Stencil(shape, directions, false, true);
            assertArrayEquals(
                    productsOf(new StencilProducts(), stencil), productsOf(VectorStencilProducts.create(), stencil));
        }
    }

    private static Object[] productsOf(StencilProducts products, Stencil stencil) {
        Random random = new Random(1);
        int n = stencil.shape.size;
        float[][] single = new float[5][n];
        double[] exact = new double[n];
        float[] x = Twins.floats(random, n);
        products.multiply(Twins.floats(random, stencil.length), stencil.layout, n, x, single[0], 1, n);
        products.multiply(
                Twins.doubles(random, stencil.length), stencil.layout, n, Twins.doubles(random, n), exact, 0, n - 1);
        for (int step = 1; step <= 2; step++) {
            // The run ends with the array, so that a load beyond it would throw.
            int count = stencil.shape.extent(0);
            int last = n - 1 - step * (count - 1);
            products.multiplyRuns(x, 1, x, last, step, false, single[step], 2, count);
            single[2 + step] = x.clone();
            products.multiplyRuns(x, 1, x, last, step, true, single[2 + step], 2, count);
        }
        return new Object[] {single, exact};
    }

    private static void run(Csr m, boolean mirrored, boolean inC, Random random, List<Object> results) {
        int n = m.rows;
        Lattice lattice = Lattice.of(m);
        Stencil stencil = new Stencil(lattice.shape, lattice.directions, mirrored, true);
        StencilKernels kernels = StencilKernels.of(inC);
        double[] exact = new double[stencil.length];
        assertTrue(kernels.load(m.start, m.index, m.value, lattice.place, stencil.layout, mirrored, exact, 0, n));
        GridLevel level = new GridLevel(stencil, new float[stencil.length], mirrored, inC, Fixtures.SERIAL);
        level.elements.narrow(exact, null, null, 1, level.a, 0, exact.length);
        assertEquals(n, level.invert());
        Fixtures.applyInEveryWay(
                level,
                (x, b, inverse, weight, lower, upper, out, from, to) -> kernels.relaxExactly(
                        exact, stencil.layout, n, x, b, inverse, weight, lower, upper, out, from, to),
                random,
                results);
        for (int axis = 0; axis < Shape.AXES && lattice.shape.extent(axis) > 1; axis++) {
            Semicoarsening step =
                    new Semicoarsening(stencil, axis, true, SemicoarseningKernels.of(inC), Fixtures.SERIAL);
            float[] fine = Twins.floats(random, n);
            float[][] coarse = new float[2][step.coarse.shape.size];
            step.weigh(level.a, level.x, level.scratch);
            step.cut(Twins.mask(random, n));
            step.multiply(level.a);
            step.inject(fine, coarse[0]);
            step.restrict(fine, coarse[1]);
            step.prolong(coarse[0], true, fine);
            // The sign of a zero is of no account.
            for (float[] values : List.of(step.product, coarse[0], coarse[1], fine)) {
                results.add(IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] + 0.0)
                        .toArray());
            }
        }
    }
}
