package dev.fillet.meshes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Triangles or tetrahedra in a box, whose points are shaken, drawn towards a focus and shuffled. */
@SuppressWarnings("ArrayRecordComponent")
record Mesh(double[][] points, int[][] cells) {
    /**
     * Returns about so many points. Tetrahedra join the centres of neighbouring cubes to the edges between them.
     *
     * @param shake how far a point may move from its place in the lattice, in cells
     * @param focus where the cells are smallest, as shares of the sides, or nothing for an even mesh
     */
    static Mesh box(double count, double[] sides, double shake, long seed, double... focus) {
        int d = sides.length;
        double volume = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        double width = Math.pow(volume * (d - 1) / count, 1.0 / d);
        int[] extents = Arrays.stream(sides)
                .mapToInt(side -> (int) Math.max(1, Math.round(side / width)))
                .toArray();
        Random random = new Random(seed);
        Map<List<Integer>, Integer> numbers = new LinkedHashMap<>();
        List<int[]> cells = new ArrayList<>();
        for (int cube = 0; cube < Arrays.stream(extents).reduce(1, (a, b) -> a * b); cube++) {
            // Places are counted in half cells.
            int[] centre = new int[d];
            for (int axis = 0, rest = cube; axis < d; rest /= extents[axis++]) {
                centre[axis] = 2 * (rest % extents[axis]) + 1;
            }
            for (int[][] cell : d == 2 ? triangles(centre, random) : tetrahedra(centre, extents)) {
                cells.add(Arrays.stream(cell)
                        .mapToInt(place -> numbers.computeIfAbsent(
                                IntStream.of(place).boxed().toList(), key -> numbers.size()))
                        .toArray());
            }
        }
        List<Integer> shuffled = new ArrayList<>(numbers.values());
        Collections.shuffle(shuffled, random);
        double[][] points = new double[numbers.size()][];
        numbers.forEach((place, number) -> {
            double[] x = new double[d];
            Arrays.setAll(x, axis -> {
                boolean inside = place.get(axis) % (2 * extents[axis]) != 0;
                return (place.get(axis) / 2.0 + (inside ? random.nextDouble(-shake, shake) : 0)) / extents[axis];
            });
            double scale = grading(x, focus);
            Arrays.setAll(
                    x,
                    axis -> sides[axis]
                            * (focus.length == 0 ? x[axis] : focus[axis] + scale * (x[axis] - focus[axis])));
            points[shuffled.get(number)] = x;
        });
        return new Mesh(
                points,
                cells.stream()
                        .map(cell -> IntStream.of(cell).map(shuffled::get).toArray())
                        .toArray(int[][]::new));
    }

    /** It is 1 on the walls that do not hold the focus, and a quarter at the focus. */
    private static double grading(double[] x, double[] focus) {
        double bubble = 0.75;
        for (int axis = 0; axis < focus.length; axis++) {
            bubble *= 1 - Math.pow((x[axis] - focus[axis]) / Math.max(focus[axis], 1 - focus[axis]), 2);
        }
        return 1 - bubble;
    }

    private static int[] moved(int[] place, int... axesAndSteps) {
        int[] other = place.clone();
        for (int k = 0; k < axesAndSteps.length; k += 2) {
            other[axesAndSteps[k] % place.length] += axesAndSteps[k + 1];
        }
        return other;
    }

    /** Returns the corners of the square around a place, across an axis, in their order along its rim. */
    private static int[][] square(int[] place, int first) {
        return new int[][] {
            moved(place, first, -1, first + 1, -1), moved(place, first, 1, first + 1, -1),
            moved(place, first, 1, first + 1, 1), moved(place, first, -1, first + 1, 1)
        };
    }

    private static List<int[][]> triangles(int[] centre, Random random) {
        int[][] rim = square(centre, 0);
        int k = random.nextInt(2);
        return List.of(
                new int[][] {rim[k], rim[k + 1], rim[k + 2]}, new int[][] {rim[k + 2], rim[(k + 3) % 4], rim[k]});
    }

    private static List<int[][]> tetrahedra(int[] centre, int[] extents) {
        List<int[][]> cells = new ArrayList<>();
        for (int face = 0; face < 6; face++) {
            int axis = face / 2;
            int step = 2 * (face % 2) - 1;
            int[][] rim = square(moved(centre, axis, step), axis + 1);
            if ((centre[axis] + step) % (2 * extents[axis]) == 0) {
                cells.add(new int[][] {centre, rim[0], rim[1], rim[2]});
                cells.add(new int[][] {centre, rim[2], rim[3], rim[0]});
            } else if (step > 0) {
                for (int k = 0; k < 4; k++) {
                    cells.add(new int[][] {centre, moved(centre, axis, 2), rim[k], rim[(k + 1) % 4]});
                }
            }
        }
        return cells;
    }

    int dimension() {
        return points[0].length;
    }

    Mesh mapped(UnaryOperator<double[]> map) {
        return new Mesh(Arrays.stream(points).map(map).toArray(double[][]::new), cells);
    }

    /** Returns the mean of some points. */
    double[] mean(int... corners) {
        double[] x = new double[dimension()];
        Arrays.setAll(
                x,
                axis -> IntStream.of(corners)
                                .mapToDouble(corner -> points[corner][axis])
                                .sum()
                        / corners.length);
        return x;
    }

    /** The gradients of a simplex's barycentric coordinates, and its volume. */
    @SuppressWarnings("ArrayRecordComponent")
    record Simplex(double[] origin, double[][] gradients, double volume) {
        /** Takes the first d axes of d + 1 points, so that a flat face of a cell is a simplex too. */
        static Simplex of(double[][] points, int[] corners) {
            int d = corners.length - 1;
            double[] origin = points[corners[0]];
            double[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
            for (int k = 0; k < d * d; k++) {
                edges[k / d][k % d] = points[corners[k / d + 1]][k % d] - origin[k % d];
            }
            double determinant = 0;
            for (int axis = 0; axis < 3; axis++) {
                determinant += edges[0][axis] * cofactor(edges, 0, axis);
            }
            double[][] gradients = new double[d + 1][d];
            for (int k = 0; k < d * d; k++) {
                gradients[k / d + 1][k % d] = cofactor(edges, k / d, k % d) / determinant;
                gradients[0][k % d] -= gradients[k / d + 1][k % d];
            }
            return new Simplex(origin, gradients, Math.abs(determinant) / (d == 3 ? 6 : d));
        }

        private static double cofactor(double[][] a, int i, int j) {
            return a[(i + 1) % 3][(j + 1) % 3] * a[(i + 2) % 3][(j + 2) % 3]
                    - a[(i + 1) % 3][(j + 2) % 3] * a[(i + 2) % 3][(j + 1) % 3];
        }

        double barycentric(int corner, double[] x) {
            double value = corner == 0 ? 1 : 0;
            for (int axis = 0; axis < gradients[0].length; axis++) {
                value += gradients[corner][axis] * (x[axis] - origin[axis]);
            }
            return value;
        }
    }
}
