package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.matrix.Csr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Test matrices, each with its diagonal stored. */
public final class Matrices {
    private final List<Map<Integer, Double>> rows = new ArrayList<>();

    public Matrices(int size) {
        for (int i = 0; i < size; i++) {
            rows.add(new TreeMap<>(Map.of(i, 0.0)));
        }
    }

    public void add(int row, int column, double value) {
        rows.get(row).merge(column, value, Double::sum);
    }

    public Csr build() {
        int n = rows.size();
        int[] start = new int[n + 1];
        for (int i = 0; i < n; i++) {
            start[i + 1] = start[i] + rows.get(i).size();
        }
        int[] index = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .mapToInt(j -> j)
                .toArray();
        double[] value = rows.stream()
                .flatMap(row -> row.values().stream())
                .mapToDouble(v -> v)
                .toArray();
        return new Csr(n, n, start, index, value);
    }

    static Csr of(double[]... dense) {
        Matrices m = new Matrices(dense.length);
        for (int i = 0; i < dense.length; i++) {
            for (int j = 0; j < dense.length; j++) {
                if (dense[i][j] != 0) {
                    m.add(i, j, dense[i][j]);
                }
            }
        }
        return m.build();
    }

    /** The five-point stencil on a square grid: symmetric without drift, definite for a diagonal of 4 or more. */
    public static Csr grid(int side, double diagonal, double drift) {
        Matrices m = new Matrices(side * side);
        for (int i = 0; i < side * side; i++) {
            m.add(i, i, diagonal);
            for (int stride : new int[] {1, side}) {
                if (i / stride % side > 0) {
                    m.add(i, i - stride, -1 - drift);
                    m.add(i - stride, i, -1 + drift);
                }
            }
        }
        return m.build();
    }

    /** The square of the five-point Laplacian. */
    static Csr plate(int side) {
        Csr a = grid(side, 4, 0);
        Matrices m = new Matrices(a.rows);
        forEach(a, (i, j, value) -> {
            for (int k = a.start[j]; k < a.start[j + 1]; k++) {
                m.add(i, a.index[k], value * a.value[k]);
            }
        });
        return m.build();
    }

    /** Random entries in a band: symmetric and definite, or general. */
    static Csr band(int size, int below, int above, boolean definite) {
        Random random = new Random(size);
        Matrices m = new Matrices(size);
        for (int i = 0; i < size; i++) {
            m.add(i, i, definite ? 2 * below + 1 : 2 + random.nextDouble());
            for (int j = Math.max(0, i - below); j < (definite ? i : Math.min(size, i + above + 1)); j++) {
                double value = 2 * random.nextDouble() - 1;
                m.add(i, j, value);
                if (definite) {
                    m.add(j, i, value);
                }
            }
        }
        return m.build();
    }

    /** A tridiagonal matrix whose outer rows are replaced by jumps to two inner ones, which makes two dense columns. */
    static Csr jumps(int size) {
        Matrices m = new Matrices(size);
        for (int i = 0; i < size; i++) {
            if (i < 0.35 * size || i > 0.65 * size) {
                m.add(i, i, 1);
                m.add(i, (int) ((i < size / 2 ? 0.45 : 0.55) * size), -1);
            } else {
                m.add(i, i - 1, -1);
                m.add(i, i, 2.001);
                m.add(i, i + 1, -1);
            }
        }
        return m.build();
    }

    /** [L B'; B 0] for a grid Laplacian L and constraints that each tie two neighbours. */
    static Csr saddlePoint(int side) {
        int n = side * side;
        Matrices m = new Matrices(n + n / 3);
        forEach(grid(side, 4, 0), m::add);
        for (int c = 0; c < n / 3; c++) {
            for (int k = 0; k < 2; k++) {
                m.add(n + c, 3 * c + k, 1 + k);
                m.add(3 * c + k, n + c, 1 + k);
            }
        }
        return m.build();
    }

    public static Csr shuffled(Csr a) {
        List<Integer> place = new ArrayList<>(IntStream.range(0, a.rows).boxed().toList());
        Collections.shuffle(place, new Random(1));
        Matrices m = new Matrices(a.rows);
        forEach(a, (i, j, value) -> m.add(place.get(i), place.get(j), value));
        return m.build();
    }

    /** A definite matrix with three random couplings a row. */
    static Csr randomGraph(int size) {
        Random random = new Random(2);
        Matrices m = new Matrices(size);
        for (int k = 0; k < 3 * size; k++) {
            int i = k / 3;
            int j = random.nextInt(size);
            m.add(i, i, 2);
            m.add(j, j, 2);
            m.add(i, j, -1);
            m.add(j, i, -1);
        }
        return m.build();
    }

    static void forEach(Csr a, EntryAction action) {
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                action.accept(i, a.index[k], a.value[k]);
            }
        }
    }

    /** Asserts that the solver recovers a planted solution, and returns its answer. */
    static double[] assertSolves(DirectSolver solver, Csr a) {
        double[] planted = new Random(3).doubles(a.rows, 1, 2).toArray();
        double[] x = new double[a.rows];
        a.multiply(planted, x);
        assertTrue(solver.factor(a, a.isSymmetric()));
        solver.solve(x);
        assertArrayEquals(planted, x, 1e-8);
        return x;
    }

    interface EntryAction {
        void accept(int row, int column, double value);
    }
}
