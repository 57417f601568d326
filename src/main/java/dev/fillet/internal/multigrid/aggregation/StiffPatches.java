package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.matrix.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Small groups of nodes that are far stiffer than their neighbours, as those of a flat tetrahedron are. They can only
 * move together, which a smoother that takes one node at a time does not find. So each group is also solved exactly, as
 * in the additive Schwarz method.
 */
final class StiffPatches {
    /** Between the nodes of sound quadratic elements the ratio of the diagonals reaches ten. */
    private static final double STIFF = 20;

    private final BlockLevel level;
    private final List<int[]> patches;
    private final List<double[]> factors = new ArrayList<>();

    /** A correction in the slots of the level. */
    private final double[] spread;

    StiffPatches(BlockLevel level, Adjacency graph, boolean[] inert) {
        this.level = level;
        double[] stiffness = new double[level.nodes];
        for (int slot = 0; slot < inert.length; slot++) {
            stiffness[slot / level.blockSize] += inert[slot] ? 0 : level.terms[slot];
        }
        boolean[] isStiff = new boolean[level.nodes];
        for (int i = 0; i < level.nodes; i++) {
            for (int k = graph.start[i]; k < graph.start[i + 1]; k++) {
                isStiff[i] |= stiffness[graph.index[k]] > 0 && stiffness[i] > STIFF * stiffness[graph.index[k]];
            }
        }
        int[] stiff = IntStream.range(0, level.nodes).filter(i -> isStiff[i]).toArray();
        DisjointSets groups = new DisjointSets(level.nodes);
        for (int i : stiff) {
            Arrays.stream(graph.index, graph.start[i], graph.start[i + 1])
                    .filter(j -> isStiff[j])
                    .forEach(j -> groups.join(i, j));
        }
        // A larger group is the rim of a stiff material, which the coarse levels move.
        patches = IntStream.of(stiff).boxed().collect(Collectors.groupingBy(groups::find)).values().stream()
                .filter(nodes -> nodes.size() > 1 && nodes.size() * level.blockSize <= BlockLevel.DENSE_SIZE)
                .map(nodes -> nodes.stream().mapToInt(node -> node).toArray())
                .toList();
        spread = new double[patches.isEmpty() ? 0 : level.size()];
    }

    /** Follows a change of the matrix or of its fixed rows. */
    void refresh() {
        factors.clear();
        patches.forEach(nodes -> factors.add(level.factor(nodes)));
    }

    /** Adds to the level's x after a cycle, and keeps its scratch equal to Lᵀx. */
    void correct() {
        int size = level.blockSize;
        for (int p = 0; p < patches.size(); p++) {
            int[] nodes = patches.get(p);
            double[] part = new double[nodes.length * size];
            Arrays.setAll(part, k -> level.b[nodes[k / size] * size + k % size]);
            Semidefinite.solve(factors.get(p), part.length, part, 0);
            for (int k = 0; k < nodes.length; k++) {
                int first = nodes[k] * size;
                System.arraycopy(part, k * size, spread, first, size);
                level.kernels.scatter(level.earlier, level.blocks, spread, level.scratch, nodes[k], nodes[k] + 1);
                for (int slot = first; slot < first + size; slot++) {
                    level.x[slot] += spread[slot];
                }
            }
        }
    }
}
