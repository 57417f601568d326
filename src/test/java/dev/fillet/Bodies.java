package dev.fillet;

import dev.fillet.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Elastic boxes of multilinear cells, assembled as a user's program would, apart from the models' own code. */
public final class Bodies {
    private static final double LAMBDA = 0.3 / (1.3 * 0.4);
    private static final double MU = 1 / 2.6;

    final int dimension;
    private final List<double[]> nodes = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<Double> gaps = new ArrayList<>();

    private record Entry(int row, int column, double value) {}

    Bodies(int dimension) {
        this.dimension = dimension;
    }

    /** A problem, and the position of each of its rows. */
    record Placed(Problem problem, List<double[]> positions) {
        double[][] points() {
            return positions.toArray(double[][]::new);
        }
    }

    /** Adds a box whose last axis is the vertical one, and returns its first node. */
    int box(int across, int up, double side, double bottom, ToDoubleFunction<double[]> modulus) {
        int first = nodes.size();
        int face = dimension == 2 ? across + 1 : (across + 1) * (across + 1);
        for (int k = 0; k < face * (up + 1); k++) {
            double[] point = new double[dimension];
            point[0] = k % (across + 1) * side;
            point[1] = Math.floorDiv(k % face, across + 1) * side;
            point[dimension - 1] = bottom + Math.floorDiv(k, face) * side;
            nodes.add(point);
        }
        double[][] cell = cell(side);
        int[] strides = dimension == 2 ? new int[] {1, face} : new int[] {1, across + 1, face};
        for (int k = 0; k < face * up; k++) {
            if (k % (across + 1) < across && (dimension == 2 || k % face / (across + 1) < across)) {
                double young = modulus.applyAsDouble(Arrays.stream(nodes.get(first + k))
                        .map(x -> x + side / 2)
                        .toArray());
                int[] rows = new int[cell.length];
                for (int r = 0; r < rows.length; r++) {
                    int node = first + k;
                    for (int axis = 0; axis < dimension; axis++) {
                        node += (((r / dimension) >> axis) & 1) * strides[axis];
                    }
                    rows[r] = node * dimension + r % dimension;
                }
                for (int r = 0; r < rows.length; r++) {
                    for (int c = 0; c < rows.length; c++) {
                        entries.add(new Entry(rows[r], rows[c], young * cell[r][c]));
                    }
                }
            }
        }
        return first;
    }

    /** The integrals of products of derivatives are products of integrals along the axes. */
    private double[][] cell(double side) {
        int size = dimension * (1 << dimension);
        double[][] cell = new double[size][size];
        for (int r = 0; r < size; r++) {
            for (int c = 0; c < size; c++) {
                int a = r / dimension;
                int b = c / dimension;
                int i = r % dimension;
                int j = c % dimension;
                double value = LAMBDA * integral(a, i, b, j) + MU * integral(a, j, b, i);
                for (int k = 0; i == j && k < dimension; k++) {
                    value += MU * integral(a, k, b, k);
                }
                cell[r][c] = value * Math.pow(side, dimension - 2);
            }
        }
        return cell;
    }

    private double integral(int a, int i, int b, int j) {
        double product = 1;
        for (int axis = 0; axis < dimension; axis++) {
            int s = 2 * ((a >> axis) & 1) - 1;
            int t = 2 * ((b >> axis) & 1) - 1;
            product *= axis == i ? (axis == j ? s * t : s / 2.0) : (axis == j ? t / 2.0 : (s == t ? 2 : 1) / 6.0);
        }
        return product;
    }

    double height(double[] point) {
        return point[dimension - 1];
    }

    /** A punch that is lowest at the rim of the unit face. */
    double gap(double[] point) {
        return IntStream.range(0, dimension - 1)
                .mapToDouble(axis -> 0.25 * Math.pow(point[axis] - 0.5, 2))
                .sum();
    }

    /** Adds a multiplier row that keeps a node above a mean of two others. Every box must have been added. */
    void separate(int above, int below, int otherBelow) {
        int row = nodes.size() * dimension + gaps.size();
        int[] joined = {above, below, otherBelow};
        for (int k = 0; k < 3; k++) {
            int vertical = (joined[k] + 1) * dimension - 1;
            entries.add(new Entry(row, vertical, k == 0 ? 1 : -0.5));
            entries.add(new Entry(vertical, row, k == 0 ? -1 : 0.5));
        }
        gaps.add(gap(nodes.get(above)));
    }

    /**
     * Returns the problem with a total weight shared among the nodes and the punch below height 0.
     *
     * @param held tells of a position and a component, appended to it, whether a support removes that row
     */
    Placed loaded(double weight, Predicate<double[]> held) {
        int n = nodes.size() * dimension + gaps.size();
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        entries.forEach(entry -> matrix.add(entry.row, entry.column, entry.value));
        double[] q = new double[n];
        double[] lower = new double[n];
        double[][] points = new double[n][dimension];
        boolean[] removed = new boolean[n];
        for (int row = 0; row < nodes.size() * dimension; row++) {
            points[row] = nodes.get(row / dimension);
            boolean vertical = row % dimension == dimension - 1;
            q[row] = vertical ? weight / nodes.size() : 0;
            lower[row] = vertical && gaps.isEmpty() && height(points[row]) == 0
                    ? -gap(points[row])
                    : Double.NEGATIVE_INFINITY;
            double[] unknown = Arrays.copyOf(points[row], dimension + 1);
            unknown[dimension] = row % dimension;
            removed[row] = held.test(unknown);
        }
        for (int c = 0; c < gaps.size(); c++) {
            q[n - gaps.size() + c] = gaps.get(c);
        }
        int[] kept = IntStream.range(0, n).filter(row -> !removed[row]).toArray();
        return new Placed(
                select(Problem.of(matrix.build(), q).withLower(lower), kept, k -> true),
                Arrays.stream(kept).mapToObj(row -> points[row]).toList());
    }

    /** A block that nothing holds but the punch. */
    static Placed resting(int dimension, int cells) {
        Bodies bodies = new Bodies(dimension);
        bodies.box(cells, cells, 1.0 / cells, 0, centre -> 1);
        return bodies.loaded(0.01, unknown -> false);
    }

    /** A rough punch under a block whose top is moved down by 0.02 and sideways by the shift, or else under a loose one. */
    public static Problem onRoughPunch(int dimension, int cells, double mu, double shift, boolean loose) {
        Problem free = resting(dimension, cells).problem();
        int face = dimension * (dimension == 2 ? cells + 1 : (cells + 1) * (cells + 1));
        int n = loose ? free.size() : free.size() - face;
        double[] top = new double[free.size()];
        double[] push = free.q();
        for (int row = 0; row < top.length; row += dimension) {
            push[row] = -shift * push[row + dimension - 1];
            top[row] = row < n ? 0 : shift;
            top[row + dimension - 1] = row < n ? 0 : -0.02;
        }
        Problem block = select(
                free.withQ(loose ? push : free.matrix().multiply(top)),
                IntStream.range(0, n).toArray(),
                k -> true);
        int[] normal = new int[n];
        Arrays.setAll(
                normal, row -> row < face && (row + 1) % dimension > 0 ? row - row % dimension + dimension - 1 : -1);
        return block.withFriction(Friction.cone(normal, mu).onW());
    }

    /** A block whose top is clamped, with a core that is this many times as stiff as the rest. */
    static Placed withCore(int dimension, int cells, double contrast) {
        Bodies bodies = new Bodies(dimension);
        bodies.box(
                cells,
                cells,
                1.0 / cells,
                0,
                centre -> Arrays.stream(centre).allMatch(x -> Math.abs(x - 0.5) < 0.27) ? contrast : 1);
        return bodies.loaded(0.05, unknown -> bodies.height(unknown) > 1 - 1e-9);
    }

    /** A block whose first side slides on a wall, so that the nodes there lack a row. */
    static Placed onRollers(int dimension, int cells) {
        Bodies bodies = new Bodies(dimension);
        bodies.box(cells, cells, 1.0 / cells, 0, centre -> 1);
        return bodies.loaded(
                0.05, unknown -> bodies.height(unknown) > 1 - 1e-9 || (unknown[0] == 0 && unknown[dimension] == 0));
    }

    /** One block on another that is stiffer, with multiplier rows between them. The upper may be loose. */
    static Placed stacked(int dimension, int cells, boolean loose) {
        Bodies bodies = new Bodies(dimension);
        int face = dimension == 2 ? cells + 1 : (cells + 1) * (cells + 1);
        bodies.box(cells, cells / 2, 1.0 / cells, -0.5, centre -> 3);
        int upper = bodies.box(cells, cells / 2, 1.0 / cells, 0, centre -> 1);
        for (int k = 0; k < face; k++) {
            int below = upper - face + k;
            bodies.separate(upper + k, below, k % (cells + 1) < cells ? below + 1 : below);
        }
        return bodies.loaded(
                loose ? 0.02 : 0.2,
                unknown -> bodies.height(unknown) == -0.5 || (!loose && bodies.height(unknown) > 0.5 - 1e-9));
    }

    public static Problem withNodesShuffled(Problem problem, int dimension) {
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, problem.size() / dimension).boxed().toList());
        Collections.shuffle(order, new Random(1));
        int[] rows = new int[problem.size()];
        Arrays.setAll(rows, row -> order.get(row / dimension) * dimension + row % dimension);
        return select(problem, rows, k -> true);
    }

    static Problem byComponents(Problem problem, int dimension) {
        int count = problem.size() / dimension;
        int[] rows = new int[problem.size()];
        Arrays.setAll(rows, row -> row % count * dimension + row / count);
        return select(problem, rows, k -> true);
    }

    static Problem withoutZeros(Problem problem) {
        double[] values = problem.matrix().values();
        return select(problem, IntStream.range(0, problem.size()).toArray(), k -> values[k] != 0);
    }

    /** Holds the first unknown at a value by clearing its row alone, which leaves M unsymmetric. */
    static Problem withRowCleared(Problem problem, double value) {
        double[] values = problem.matrix().values();
        Arrays.fill(values, 0, problem.matrix().rowStarts()[1], 0);
        values[0] = 1;
        double[] q = problem.q();
        q[0] = -value;
        return problem.withMatrix(problem.matrix().withValues(values)).withQ(q);
    }

    /** Multiplies the rows by up to 100 or 1/100, and the whole by steel's modulus. */
    static Problem withRowsScaled(Problem problem) {
        Random random = new Random(1);
        int[] starts = problem.matrix().rowStarts();
        double[] values = problem.matrix().values();
        double[] q = problem.q();
        for (int i = 0; i < q.length; i++) {
            double factor = 2e11 * Math.pow(10, random.nextDouble(-2, 2));
            q[i] *= factor;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                values[k] *= factor;
            }
        }
        return problem.withMatrix(problem.matrix().withValues(values)).withQ(q);
    }

    /** Returns the problem in these rows and columns, with the stored entries that pass. */
    private static Problem select(Problem problem, int[] rows, IntPredicate keeps) {
        int[] place = new int[problem.size()];
        Arrays.fill(place, -1);
        for (int i = 0; i < rows.length; i++) {
            place[rows[i]] = i;
        }
        int[] starts = problem.matrix().rowStarts();
        int[] columns = problem.matrix().columnIndices();
        double[] values = problem.matrix().values();
        SparseMatrix.Builder matrix = SparseMatrix.builder(rows.length, rows.length);
        for (int row : rows) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                if (place[columns[k]] >= 0 && keeps.test(k)) {
                    matrix.add(place[row], place[columns[k]], values[k]);
                }
            }
        }
        return Problem.of(matrix.build(), pick(problem.q(), rows))
                .withLower(pick(problem.lower().orElseThrow(), rows));
    }

    private static double[] pick(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
