package dev.fillet.meshes;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Continuous polynomials of a degree up to 3 on a mesh. The points of the mesh come first among its nodes. */
final class LagrangeSpace {
    final Mesh mesh;
    final int dimension;
    final double[][] nodes;
    final int[][] nodesOfCell;

    /** A cell's nodes, each as the corners that it is the mean of. */
    final int[][] recipes;

    private final Mesh.Simplex[] simplices;
    private final double[][] centres;
    private final Csr pattern;

    /** The place in the pattern of each pair of a cell's nodes. */
    private final int[][] places;

    /** The mean products of two shape functions, each plain (0) or differentiated by a barycentric coordinate. */
    private final double[][][] means;

    /** The coefficients of a bilinear form in a cell: row and column 0 stand for values, and the others for derivatives. */
    interface Form {
        void fill(double[] centre, double volume, double[][] coefficients);
    }

    LagrangeSpace(Mesh mesh, int degree) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        int corners = dimension + 1;
        recipes = IntStream.range(0, (int) Math.pow(corners, degree))
                .mapToObj(code -> IntStream.iterate(code, rest -> rest / corners)
                        .limit(degree)
                        .map(rest -> rest % corners)
                        .toArray())
                .filter(recipe -> IntStream.range(1, degree).allMatch(k -> recipe[k - 1] <= recipe[k]))
                .toArray(int[][]::new);
        List<double[]> found = new ArrayList<>(List.of(mesh.points()));
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        nodesOfCell = new int[mesh.cells().length][recipes.length];
        for (int c = 0; c < nodesOfCell.length; c++) {
            int[] cell = mesh.cells()[c];
            Arrays.setAll(nodesOfCell[c], a -> {
                int[] key = recipes[a].clone();
                Arrays.setAll(key, k -> cell[key[k]]);
                Arrays.sort(key);
                return key[0] == key[degree - 1]
                        ? key[0]
                        : numbers.computeIfAbsent(IntStream.of(key).boxed().toList(), unused -> {
                            found.add(mesh.mean(key));
                            return found.size() - 1;
                        });
            });
        }
        nodes = found.toArray(double[][]::new);
        simplices = Arrays.stream(mesh.cells())
                .map(cell -> Mesh.Simplex.of(mesh.points(), cell))
                .toArray(Mesh.Simplex[]::new);
        centres = Arrays.stream(mesh.cells()).map(mesh::mean).toArray(double[][]::new);
        int m = recipes.length;
        Triplets pairs = new Triplets(nodesOfCell.length * m * m);
        Arrays.stream(nodesOfCell)
                .forEach(own -> IntStream.range(0, m * m).forEach(k -> pairs.add(own[k / m], own[k % m], 0)));
        pattern = pairs.toCsr(nodes.length, nodes.length);
        places = Arrays.stream(nodesOfCell)
                .map(own -> IntStream.range(0, m * m)
                        .map(k -> pattern.find(own[k / m], own[k % m]))
                        .toArray())
                .toArray(int[][]::new);
        means = new double[corners + 1][corners + 1][m * m];
        integrate(degree);
    }

    /** Gauss's rule with four points along each axis of a cube, which is collapsed onto the simplex. */
    private void integrate(int degree) {
        int m = recipes.length;
        for (int point = 0; point < 1 << (2 * dimension); point++) {
            double[] lambda = new double[dimension + 1];
            double weight = 1;
            lambda[0] = 1;
            for (int axis = 1; axis <= dimension; axis++) {
                int digit = point >> (2 * axis - 2);
                double side = digit % 2 == 0 ? 1 : -1;
                double root = Math.sqrt(3.0 / 7 + side * 2 / 7 * Math.sqrt(1.2));
                weight *= axis * lambda[0] * (18 - side * Math.sqrt(30)) / 72;
                lambda[axis] = lambda[0] * (1 + ((digit & 2) == 0 ? root : -root)) / 2;
                lambda[0] -= lambda[axis];
            }
            double[][] shapes = Arrays.stream(recipes)
                    .map(recipe -> shape(recipe, degree, lambda))
                    .toArray(double[][]::new);
            for (int k = 0; k < means.length * means.length; k++) {
                for (int pair = 0; pair < m * m; pair++) {
                    means[k / means.length][k % means.length][pair] +=
                            weight * shapes[pair / m][k / means.length] * shapes[pair % m][k % means.length];
                }
            }
        }
    }

    /** Returns the value of Silvester's product of linear factors, followed by its derivatives. */
    private static double[] shape(int[] recipe, int degree, double[] lambda) {
        double[] result = new double[lambda.length + 1];
        int[] seen = new int[lambda.length];
        result[0] = 1;
        for (int corner : recipe) {
            double factor = (degree * lambda[corner] - seen[corner]) / ++seen[corner];
            double before = result[0];
            Arrays.setAll(result, k -> result[k] * factor);
            result[corner + 1] += before * degree / seen[corner];
        }
        return result;
    }

    Csr assemble(Form form) {
        double[] values = new double[pattern.entries()];
        int size = dimension + 1;
        for (int c = 0; c < places.length; c++) {
            double[][] coefficients = new double[size][size];
            form.fill(centres[c], simplices[c].volume(), coefficients);
            double[] local = new double[places[c].length];
            for (int k = 0; k < means.length * means.length; k++) {
                double factor = simplices[c].volume()
                        * contract(coefficients, simplices[c].gradients(), k / means.length, k % means.length);
                if (factor != 0) {
                    Vectors.addScaled(local, factor, means[k / means.length][k % means.length], local);
                }
            }
            for (int pair = 0; pair < local.length; pair++) {
                values[places[c][pair]] += local[pair];
            }
        }
        return pattern.withValues(values);
    }

    private static double contract(double[][] coefficients, double[][] gradients, int test, int trial) {
        double sum = 0;
        for (int a = Math.min(test, 1); a < (test == 0 ? 1 : coefficients.length); a++) {
            for (int b = Math.min(trial, 1); b < (trial == 0 ? 1 : coefficients.length); b++) {
                sum += coefficients[a][b]
                        * (test == 0 ? 1 : gradients[test - 1][a - 1])
                        * (trial == 0 ? 1 : gradients[trial - 1][b - 1]);
            }
        }
        return sum;
    }

    Csr diffusion(ToDoubleFunction<double[]> conductivity) {
        return assemble((x, volume, c) -> isotropic(c, conductivity.applyAsDouble(x)));
    }

    static void isotropic(double[][] coefficients, double conductivity) {
        for (int a = 1; a < coefficients.length; a++) {
            coefficients[a][a] += conductivity;
        }
    }

    /** Returns the integral of each shape function times a density. */
    double[] load(ToDoubleFunction<double[]> density) {
        return rowSums(assemble((x, volume, c) -> c[0][0] = density.applyAsDouble(x)));
    }

    static double[] rowSums(Csr matrix) {
        double[] sums = new double[matrix.rows];
        matrix.multiply(Vectors.filled(matrix.columns, 1), sums);
        return sums;
    }
}
