package dev.fillet.models;

import dev.fillet.Contact;
import dev.fillet.Friction;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;
import java.util.Map;

/**
 * A unit square or cube whose clamped top is pushed down, so that its bottom meets a round, rigid punch. The rows run
 * node by node, from the bottom layer up; the last axis is the vertical one, and the top's nodes have no rows.
 */
final class ElasticBlock implements Layout {
    private static final double INDENTATION = 0.02;

    /** The punch lies this many times r² below the bottom face. */
    private static final double PUNCH = 0.25;

    private final int dimension;
    private final int cells;
    private final int faceNodes;
    private final int size;
    private final ElasticCell cell;

    private ElasticBlock(int dimension, int cells, double poisson) {
        Rows.checkAtLeast(1, cells);
        int side = cells == Integer.MAX_VALUE ? cells : cells + 1;
        Rows.checkSize(dimension == 2 ? 28 : 243, cells, side, dimension == 2 ? 1 : side);
        this.dimension = dimension;
        this.cells = cells;
        faceNodes = dimension == 2 ? side : side * side;
        size = dimension * faceNodes * cells;
        cell = new ElasticCell(dimension, 1.0 / cells, poisson);
    }

    static Model build(int dimension, int cells, double poisson) {
        ElasticBlock block = new ElasticBlock(dimension, cells, poisson);
        Problem problem = block.problem(0);
        Model.Quantities quantities = (solution, into) -> {
            block.measureContact(solution, into);
            Measures.objective(problem).collect(solution, into);
        };
        return new Model(problem, block, quantities).withPressure(block::pressure);
    }

    static Model sheared(int dimension, int cells, double poisson, double mu, double shift) {
        Measures.checkShift(shift);
        ElasticBlock block = new ElasticBlock(dimension, cells, poisson);
        int[] normal = new int[block.size];
        Arrays.setAll(normal, row -> {
            int vertical = block.verticalRow(row / dimension);
            return row / dimension < block.faceNodes && row != vertical ? vertical : -1;
        });
        Friction friction = Friction.cone(normal, mu).onW();
        Model.Quantities quantities = (solution, into) -> {
            double[] w = solution.w();
            block.measureContact(solution, into);
            Measures.friction(
                    solution, block.faceNodes, block::verticalRow, node -> w[node * dimension], block::share, into);
        };
        return new Model(block.problem(shift).withFriction(friction), block, quantities).withPressure(block::pressure);
    }

    private Problem problem(double shift) {
        Rows rows = new Rows(size, entries());
        double[] q = new double[size];
        for (int node = 0; node < size / dimension; node++) {
            appendRows(node, rows, q, shift);
        }
        double[] lower = Vectors.filled(size, Double.NEGATIVE_INFINITY);
        for (int node = 0; node < faceNodes; node++) {
            double squared = 0;
            for (int axis = 0; axis < dimension - 1; axis++) {
                squared += Math.pow((double) position(node, axis) / cells - 0.5, 2);
            }
            lower[verticalRow(node)] = -PUNCH * squared;
        }
        return Problem.of(rows.build(), q).withLower(lower);
    }

    /** The exact count spares a copy of the matrix. Triangles lack one of each cell's diagonals. */
    private int entries() {
        int across = 3 * cells + 1;
        int up = 3 * cells - 2;
        return dimension == 2 ? 4 * (across * up - 2 * cells * (cells - 1)) : 9 * across * across * up;
    }

    private void appendRows(int node, Rows rows, double[] q, double shift) {
        int neighbours = dimension == 2 ? 9 : 27;
        int[] distance = new int[neighbours];
        double[][] blocks = stencil(node, distance);
        for (int i = 0; i < dimension; i++) {
            for (int k = 0; k < neighbours; k++) {
                if (blocks[k].length == 0) {
                    continue;
                }
                if ((node + distance[k]) * dimension >= size) {
                    q[node * dimension + i] -=
                            INDENTATION * blocks[k][(i + 1) * dimension - 1] - shift * blocks[k][i * dimension];
                    continue;
                }
                for (int j = 0; j < dimension; j++) {
                    rows.add(distance[k] * dimension + j - i, blocks[k][i * dimension + j]);
                }
            }
            rows.endRow();
        }
    }

    /** Sums the cells around a node into a block for each neighbour, which is empty if there is no such neighbour. */
    private double[][] stencil(int node, int[] distance) {
        double[][] blocks = new double[distance.length][];
        Arrays.fill(blocks, new double[0]);
        int corners = 1 << dimension;
        for (int corner = 0; corner < corners; corner++) {
            if (!isCornerOfCell(node, corner)) {
                continue;
            }
            for (int other = 0; other < corners; other++) {
                if (!cell.couples(corner, other)) {
                    continue;
                }
                int k = 0;
                int apart = 0;
                for (int axis = dimension - 1; axis >= 0; axis--) {
                    int step = ((other >> axis) & 1) - ((corner >> axis) & 1);
                    k = 3 * k + step + 1;
                    apart = (cells + 1) * apart + step;
                }
                distance[k] = apart;
                blocks[k] = blocks[k].length == 0 ? new double[dimension * dimension] : blocks[k];
                for (int e = 0; e < blocks[k].length; e++) {
                    blocks[k][e] += cell.stiffness(corner, e / dimension, other, e % dimension);
                }
            }
        }
        return blocks;
    }

    private boolean isCornerOfCell(int node, int corner) {
        for (int axis = 0; axis < dimension; axis++) {
            int first = position(node, axis) - ((corner >> axis) & 1);
            if (first < 0 || first >= cells) {
                return false;
            }
        }
        return true;
    }

    private int position(int node, int axis) {
        int rest = node;
        for (int k = 0; k < axis; k++) {
            rest /= cells + 1;
        }
        return rest % (cells + 1);
    }

    private int verticalRow(int node) {
        return (node + 1) * dimension - 1;
    }

    /** Returns the part of the bottom face that is nearest to a node. */
    private double share(int node) {
        double area = 1;
        for (int axis = 0; axis < dimension - 1; axis++) {
            area *= (position(node, axis) % cells == 0 ? 0.5 : 1) / cells;
        }
        return area;
    }

    private double[][] pressure(Solution solution) {
        double[] w = solution.w();
        double[][] lines = new double[faceNodes / (cells + 1)][cells + 1];
        for (int node = 0; node < faceNodes; node++) {
            if (solution.contact(verticalRow(node)) == Contact.LOWER) {
                lines[node / (cells + 1)][node % (cells + 1)] = w[verticalRow(node)] / share(node);
            }
        }
        return lines;
    }

    private void measureContact(Solution solution, Map<String, Double> into) {
        Measures.contact(pressure(solution), this::share, into);
    }

    @Override
    public int[] shape() {
        return new int[] {size};
    }

    @Override
    public double[] point(int row) {
        double[] point = new double[dimension];
        Arrays.setAll(point, axis -> (double) position(row / dimension, axis) / cells);
        return point;
    }
}
