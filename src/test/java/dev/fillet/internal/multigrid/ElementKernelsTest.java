package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.kernels.Vectors;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ElementKernelsTest {
    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void eachKernelAgreesWithItsTwin(int set) {
        Twins.assertAgree(set, (inC, n, random, results) -> {
            ElementKernels kernels = ElementKernels.of(inC);
            int from = n / 5;
            float[] x = Twins.floats(random, n);
            float[] mask = Twins.mask(random, n);
            double[] y = Twins.doubles(random, n);
            double[] z = Twins.doubles(random, n);
            float[][] out = new float[5][n];
            kernels.narrow(y, z, null, 3, out[0], from, n);
            kernels.narrow(y, null, z, 3, out[1], from, n);
            kernels.narrow(y, null, null, 2e-30, out[2], from, n);
            results.add(kernels.mixedDot(x, y, from, n));
            results.add(kernels.weightedNorm(y, z, mask, from, n));
            results.add(kernels.weightedNorm(y, null, mask, from, n));
            kernels.widen(x, 3, 0.5, y, from, n);
            results.add(kernels.switchRows(x, out[0], mask, mask, out[3], out[1], from, n));
            results.add(kernels.switchRowsExactly(z, new double[n], Vectors.filled(n, 0.5), mask, out[4], y, from, n));
            results.addAll(List.of(out, y));
        });
    }
}
