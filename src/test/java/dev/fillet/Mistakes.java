package dev.fillet;

import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A membrane over a bump with one mistake planted in it. Its rows are shuffled, and rows and unknowns rescaled. */
final class Mistakes {
    interface Edit {
        double apply(int row, int column, double value);
    }

    final int n;

    /** The row of the plain model in which most mistakes are planted. */
    final int victim;

    private final int side;
    private final double h;
    private final int[] place;
    private final double[] rowScale;
    private final double[] unit;

    Mistakes(int side, double rowDecades, double unitDecades, long seed) {
        this.side = side;
        n = side * side;
        h = 1.0 / (side + 1);
        victim = side * (side / 3) + side / 2;
        Random random = new Random(seed);
        place = IntStream.concat(Arrays.stream(Disguise.shuffle(n, random)), IntStream.of(n + 1, n))
                .toArray();
        rowScale = random.doubles(n + 2, -1, 1)
                .map(u -> Math.pow(10, u * rowDecades))
                .toArray();
        unit = random.doubles(n + 2, -1, 1)
                .map(u -> Math.pow(10, u * unitDecades))
                .toArray();
    }

    int placeOf(int row) {
        return place[row];
    }

    private int[] neighbours(int row) {
        return IntStream.of(row % side > 0 ? row - 1 : -1, (row + 1) % side > 0 ? row + 1 : -1, row - side, row + side)
                .filter(j -> j >= 0 && j < n)
                .toArray();
    }

    private SparseMatrix.Builder stiffness(int size, Edit edit) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(size, size);
        for (int row = 0; row < n; row++) {
            add(matrix, row, row, edit.apply(row, row, 4));
            for (int j : neighbours(row)) {
                add(matrix, row, j, edit.apply(row, j, -1));
            }
        }
        return matrix;
    }

    private void add(SparseMatrix.Builder matrix, int row, int column, double value) {
        matrix.add(place[row], place[column], rowScale[row] * value * unit[column]);
    }

    private double[] hidden(int size, IntToDoubleFunction plain) {
        double[] values = new double[size];
        IntStream.range(0, size).forEach(row -> values[place[row]] = plain.applyAsDouble(row));
        return values;
    }

    private double[] bump(int size) {
        return hidden(size, row -> {
            int line = row / side;
            double height = 0.05 - Math.pow(h * (line + 1) - 0.5, 2) - Math.pow(h * (row % side + 1) - 0.4, 2);
            return row < n ? height / unit[row] : 0;
        });
    }

    /** A positive load lifts the membrane. */
    Problem edited(double load, Edit edit) {
        return Problem.of(stiffness(n, edit).build(), hidden(n, row -> -load * h * h * rowScale[row]))
                .withLower(bump(n));
    }

    Problem withoutBoundary(double load) {
        return edited(load, (i, j, value) -> i == j ? neighbours(i).length : value);
    }

    /** The victim and its right neighbour are tied by a spring. */
    Problem tied(double spring) {
        return edited(1, (i, j, value) -> {
            boolean both = (i == victim || i == victim + 1) && (j == victim || j == victim + 1);
            return both ? value + (i == j ? spring : -spring) : value;
        });
    }

    /** Two further rows ask that the victim lie above 1 and below a half. */
    Problem contradictory() {
        SparseMatrix.Builder matrix = stiffness(n + 2, (i, j, value) -> value);
        for (int k = 0; k < 2; k++) {
            add(matrix, n + k, victim, 1 - 2 * k);
            add(matrix, victim, n + k, 2 * k - 1);
        }
        return Problem.of(matrix.build(), hidden(n + 2, row -> rowScale[row] * (row < n ? h * h : row == n ? -1 : 0.5)))
                .withLower(bump(n + 2));
    }

    /** F = Kz + h²·reaction(z), whose Jacobian is edited. */
    Problem reacting(DoubleUnaryOperator reaction, DoubleUnaryOperator slope, Edit edit) {
        SparseMatrix k = stiffness(n, (i, j, value) -> value).build();
        return Problem.nonlinear(
                        n,
                        z -> {
                            double[] w = k.multiply(z);
                            for (int i = 0; i < n; i++) {
                                w[place[i]] += rowScale[i] * h * h * reaction.applyAsDouble(z[place[i]] * unit[i]);
                            }
                            return w;
                        },
                        z -> stiffness(
                                        n,
                                        (i, j, value) -> edit.apply(
                                                i,
                                                j,
                                                value
                                                        + (i == j
                                                                ? h * h * slope.applyAsDouble(z[place[i]] * unit[i])
                                                                : 0)))
                                .build())
                .withLower(bump(n));
    }

    Problem burning(double slopeFactor, Edit edit) {
        return reacting(
                z -> 50 * Math.exp(Math.min(5 * z, 50)), z -> z < 10 ? slopeFactor * 250 * Math.exp(5 * z) : 0, edit);
    }
}
