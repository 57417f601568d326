package dev.fillet.meshes;

import dev.fillet.Problem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects a matrix, a load, bounds and supports, and turns them into a problem. */
final class Assembly {
    /** The ways in which finite-element codes hold an unknown at a value. */
    enum Supports {
        REMOVED,
        IDENTITY_ROWS,
        PENALTY
    }

    final double[] load;
    final double[] lower;
    final double[] upper;

    /** The value of each support, and NaN in the other rows. */
    final double[] held;

    final Triplets entries = new Triplets(0);

    Assembly(int size) {
        load = new double[size];
        lower = Vectors.filled(size, Double.NEGATIVE_INFINITY);
        upper = Vectors.filled(size, Double.POSITIVE_INFINITY);
        held = Vectors.filled(size, Double.NaN);
    }

    /** Adds a block whose row i and column j go to {@code row + stride·i} and {@code column + stride·j}. */
    void add(Csr block, int stride, int row, int column) {
        for (int i = 0; i < block.rows; i++) {
            for (int k = block.start[i]; k < block.start[i + 1]; k++) {
                entries.add(row + stride * i, column + stride * block.index[k], block.value[k]);
            }
        }
    }

    /** Adds linear elasticity with Lamé's constants, for unknowns that lie {@code stride} apart from the first on. */
    void addElasticity(LagrangeSpace space, double lambda, double mu, int stride, int first) {
        int d = space.dimension;
        for (int k = 0; k < d * d; k++) {
            int a = k / d + 1;
            int b = k % d + 1;
            Csr block = space.assemble((x, volume, c) -> {
                LagrangeSpace.isotropic(c, a == b ? mu : 0);
                c[a][b] += lambda;
                c[b][a] += mu;
            });
            add(block, stride, first + a - 1, first + b - 1);
        }
    }

    Problem problem(Supports supports) {
        return problem(entries.toCsr(load.length, load.length), supports);
    }

    Problem problem(Csr a, Supports supports) {
        int[] kept = IntStream.range(0, a.rows)
                .filter(i -> supports != Supports.REMOVED || Double.isNaN(held[i]))
                .toArray();
        int[] place = new int[a.rows];
        Arrays.setAll(place, i -> Arrays.binarySearch(kept, i));
        SparseMatrix.Builder matrix = SparseMatrix.builder(kept.length, kept.length);
        double[] q = new double[kept.length];
        for (int i : kept) {
            boolean isFree = Double.isNaN(held[i]);
            double weight = supports == Supports.PENALTY ? 1e30 : 1;
            q[place[i]] = isFree ? -load[i] : -weight * held[i];
            matrix.add(place[i], place[i], isFree ? 0 : weight);
            for (int k = a.start[i]; k < a.start[i + 1] && (isFree || supports == Supports.PENALTY); k++) {
                if (place[a.index[k]] >= 0) {
                    matrix.add(place[i], place[a.index[k]], a.value[k]);
                } else {
                    q[place[i]] += a.value[k] * held[a.index[k]];
                }
            }
        }
        return Problem.of(matrix.build(), q)
                .withBounds(
                        IntStream.of(kept).mapToDouble(i -> lower[i]).toArray(),
                        IntStream.of(kept).mapToDouble(i -> upper[i]).toArray());
    }

    static boolean isOnWall(double[] x, double... sides) {
        return IntStream.range(0, x.length).anyMatch(axis -> x[axis] < 1e-9 || x[axis] > sides[axis] - 1e-9);
    }
}
