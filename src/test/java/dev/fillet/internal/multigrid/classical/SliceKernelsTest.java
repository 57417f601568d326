package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.multigrid.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SliceKernelsTest {
    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void eachKernelAgreesWithItsTwin(int set) {
        Twins.assertAgree(set, (inC, n, random, results) -> {
            Triplets entries = new Triplets(0);
            for (int k = 0; k < 6 * n; k++) {
                entries.add(
                        k < n ? k : random.nextInt(n),
                        k < n ? k : random.nextInt(n),
                        k < n ? 9 : random.nextGaussian());
            }
            Csr m = entries.toCsr(n, n);
            SlicedLevel level = new SlicedLevel(m, true, false, inC, Fixtures.SERIAL);
            Fixtures.applyInEveryWay(level, level.exactRows(), random, results);
            SliceKernels kernels = SliceKernels.of(inC);
            SlicedEllpack whole = new SlicedEllpack(m, false);
            float[] out = Twins.floats(random, n);
            kernels.fill(
                    m.start, m.index, m.value, level.scales, level.scales, whole.start, whole.index, whole.value, 0, n);
            kernels.multiply(
                    whole.start, whole.index, whole.value, n, out.clone(), Twins.mask(random, n), true, out, n / 5, n);
            Csr p = m.withValues(Twins.doubles(random, m.entries()));
            Galerkin galerkin = new Galerkin(m, p, p.transpose(), inC);
            Csr product = new RowChunks(m, Fixtures.SERIAL).build(n, n, part -> galerkin);
            results.addAll(List.of(product.index, product.value.clone()));
            boolean[] fixed = new boolean[n];
            random.ints(n / 2, 0, n).forEach(row -> fixed[row] = true);
            galerkin.refill(fixed, IntStream.range(0, n).toArray(), product, n / 5, n);
            results.addAll(List.of(product.value, level.scales, level.slices.value, whole.value, out));
        });
    }
}
