package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The tentative prolongation T, which moves each aggregate as a rigid body. An aggregate has a coarse node for its
 * translations and, if the positions are known, a second for its rotations about its centre. So all blocks are square.
 */
final class RigidModes {
    final Adjacency pattern;
    final double[] blocks;

    /** The centre of each aggregate. */
    final double @Nullable [] centres;

    private final int size;

    /** Each of the level's sites has a point, and {@code stride} nodes. */
    RigidModes(BlockLevel level, Aggregates aggregates, int stride, double @Nullable [] points, Workers workers) {
        size = level.blockSize;
        int[] of = aggregates.of;
        int kinds = points == null ? 1 : 2;
        pattern = Adjacency.build(level.nodes, aggregates.count * kinds, workers, (i, out) -> {
            for (int kind = i % stride; of[i] >= 0 && kind < kinds; kind++) {
                out.add(of[i] * kinds + kind);
            }
        });
        blocks = new double[pattern.entries() * level.area()];
        centres = points == null ? null : centres(aggregates, stride, points);
        for (int i = 0; i < level.nodes; i++) {
            int at = pattern.start[i] * level.area();
            for (int c = 0; of[i] >= 0 && c < size; c++) {
                blocks[at + c * size + c] = 1;
            }
            if (of[i] >= 0 && i % stride == 0 && points != null && centres != null) {
                rotate(at + level.area(), points, i / stride * size, centres, of[i] * size);
            }
        }
    }

    private double[] centres(Aggregates aggregates, int stride, double[] points) {
        double[] means = new double[aggregates.count * size];
        int[] members = new int[aggregates.count];
        for (int site = 0; site < points.length / size; site++) {
            int aggregate = aggregates.of[site * stride];
            if (aggregate >= 0) {
                members[aggregate]++;
                for (int axis = 0; axis < size; axis++) {
                    int at = aggregate * size + axis;
                    means[at] += (points[site * size + axis] - means[at]) / members[aggregate];
                }
            }
        }
        return means;
    }

    /** Column c turns axis c + 1 towards axis c + 2. In the plane only one column does so, and the other stays 0. */
    private void rotate(int at, double[] points, int point, double[] pivots, int pivot) {
        for (int c = 0; c < (size == 2 ? 1 : 3); c++) {
            int from = (c + 1) % size;
            int to = (c + 2) % size;
            blocks[at + to * size + c] = points[point + from] - pivots[pivot + from];
            blocks[at + from * size + c] = pivots[pivot + to] - points[point + to];
        }
    }

    /** Returns for each coarse unknown the sum of the fine terms that it moves. */
    double[] coarseTerms(double[] terms) {
        double[] sums = new double[pattern.columns * size];
        for (int i = 0; i < pattern.rows; i++) {
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                for (int r = 0; r < size; r++) {
                    for (int c = 0; c < size; c++) {
                        double entry = blocks[(k * size + r) * size + c];
                        sums[pattern.index[k] * size + c] += entry * entry * terms[i * size + r];
                    }
                }
            }
        }
        return sums;
    }

    /** Keeps the coarse levels from moving these unknowns. */
    void leaveOut(boolean[] slots) {
        for (int slot = 0; slot < slots.length; slot++) {
            if (slots[slot]) {
                Prolongation.clearRow(pattern, blocks, size, slot);
            }
        }
    }
}
