package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.multigrid.Fixtures;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlockKernelsTest {
    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void eachKernelAgreesWithItsTwin(int set) {
        Twins.assertAgree(set, (inC, nodes, random, results) -> {
            for (int size = 2; size <= 3; size++) {
                Adjacency graph = Adjacency.build(
                        nodes,
                        nodes,
                        Fixtures.SERIAL,
                        (i, out) -> random.ints(i % 9, 0, nodes).forEach(out::add));
                BlockLevel level = new BlockLevel(graph, size, BlockKernels.of(size, inC), Fixtures.SERIAL);
                for (double[] values : List.of(level.blocks, level.diagonal, level.inverse)) {
                    Arrays.setAll(values, k -> random.nextGaussian() / 4);
                }
                level.b = Twins.doubles(random, level.size());
                level.presmooth(true);
                results.add(level.scratch.clone());
                level.postsmooth();
                double[] product = new double[level.size()];
                level.multiply(level.x, product);
                results.addAll(List.of(level.x, level.scratch, product));
            }
        });
    }
}
