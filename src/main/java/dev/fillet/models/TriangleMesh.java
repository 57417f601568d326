package dev.fillet.models;

import dev.fillet.Problem;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;

/**
 * −∇·(k∇u) + 1 ≥ 0 on the unit square over a dome, in linear elements. The nodes of a grid are moved at random and each
 * cell is cut along its Delaunay diagonal, so a node has four to eight neighbours and some couplings are positive.
 */
final class TriangleMesh implements Layout {
    /** In units of h. Below 1/4 every cell stays convex, so either diagonal gives two proper triangles. */
    private static final double JITTER = 0.24;

    private static final double INCLUSION_STIFFNESS = 1000;
    private static final long SEED = 2022;
    private static final int BOUNDARY = -1;

    private final int side;
    private final double[] x;
    private final double[] y;
    private final int[] nodeOfRow;
    private final int[] rowOfNode;

    private TriangleMesh(int p) {
        side = p + 2;
        x = new double[side * side];
        y = new double[side * side];
        nodeOfRow = new int[p * p];
        rowOfNode = new int[side * side];
        // Random's sequence is fixed by its specification, so every JVM builds the same mesh.
        Random random = new Random(SEED);
        int placed = 0;
        for (int node = 0; node < x.length; node++) {
            int i = node % side;
            int j = node / side;
            boolean interior = Math.min(i, j) > 0 && Math.max(i, j) <= p;
            double jitter = interior ? JITTER : 0;
            x[node] = (i + jitter * (2 * random.nextDouble() - 1)) / (p + 1);
            y[node] = (j + jitter * (2 * random.nextDouble() - 1)) / (p + 1);
            if (interior) {
                int slot = random.nextInt(placed + 1);
                nodeOfRow[placed++] = nodeOfRow[slot];
                nodeOfRow[slot] = node;
            }
        }
        Arrays.fill(rowOfNode, BOUNDARY);
        for (int row = 0; row < nodeOfRow.length; row++) {
            rowOfNode[nodeOfRow[row]] = row;
        }
    }

    static Model build(int p) {
        Rows.checkSize(13, p, p);
        TriangleMesh mesh = new TriangleMesh(p);
        Problem problem = mesh.new Assembly().run().withLower(mesh.dome());
        return new Model(problem, mesh, Measures.objective(problem));
    }

    private double[] dome() {
        double[] height = new double[nodeOfRow.length];
        for (int row = 0; row < height.length; row++) {
            double dx = x[nodeOfRow[row]] - 0.4;
            double dy = y[nodeOfRow[row]] - 0.45;
            height[row] = 0.08 - 0.7 * (dx * dx + dy * dy);
        }
        return height;
    }

    private double twiceArea(int a, int b, int c) {
        return (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    }

    /** Returns the cotangent of the angle at a in the anticlockwise triangle abc. */
    private double cotangent(int a, int b, int c) {
        return ((x[b] - x[a]) * (x[c] - x[a]) + (y[b] - y[a]) * (y[c] - y[a])) / twiceArea(a, b, c);
    }

    @Override
    public int[] shape() {
        return new int[] {nodeOfRow.length};
    }

    @Override
    public double[] point(int row) {
        return new double[] {x[nodeOfRow[row]], y[nodeOfRow[row]]};
    }

    private final class Assembly {
        private final SparseMatrix.Builder matrix = SparseMatrix.builder(nodeOfRow.length, nodeOfRow.length);
        private final double[] diagonal = new double[nodeOfRow.length];
        private final double[] load = new double[nodeOfRow.length];

        Problem run() {
            for (int j = 0; j < side - 1; j++) {
                for (int i = 0; i < side - 1; i++) {
                    int corner = j * side + i;
                    addCell(corner, corner + 1, corner + side + 1, corner + side);
                }
            }
            for (int row = 0; row < diagonal.length; row++) {
                matrix.add(row, row, diagonal[row]);
            }
            return Problem.of(matrix.build(), load);
        }

        private void addCell(int a, int b, int c, int d) {
            if (cotangent(b, c, a) + cotangent(d, a, c) >= 0) {
                addTriangle(a, b, c);
                addTriangle(a, c, d);
            } else {
                addTriangle(a, b, d);
                addTriangle(b, c, d);
            }
        }

        private void addTriangle(int a, int b, int c) {
            double dx = (x[a] + x[b] + x[c]) / 3 - 0.72;
            double dy = (y[a] + y[b] + y[c]) / 3 - 0.68;
            double stiffness = dx * dx + dy * dy < 0.18 * 0.18 ? INCLUSION_STIFFNESS : 1;
            addCorner(a, b, c, stiffness);
            addCorner(b, c, a, stiffness);
            addCorner(c, a, b, stiffness);
        }

        /** Adds the load at a, and the weight k·cot(a)/2 of the edge opposite. */
        private void addCorner(int a, int b, int c, double stiffness) {
            if (rowOfNode[a] != BOUNDARY) {
                load[rowOfNode[a]] += twiceArea(a, b, c) / 6;
            }
            double weight = stiffness * cotangent(a, b, c) / 2;
            couple(rowOfNode[b], rowOfNode[c], weight);
            couple(rowOfNode[c], rowOfNode[b], weight);
        }

        private void couple(int row, int column, double weight) {
            if (row != BOUNDARY) {
                diagonal[row] += weight;
                if (column != BOUNDARY) {
                    matrix.add(row, column, -weight);
                }
            }
        }
    }
}
