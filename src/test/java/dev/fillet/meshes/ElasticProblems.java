package dev.fillet.meshes;

import dev.fillet.Problem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Steel bodies in contact, and plates. The last axis points up. */
final class ElasticProblems {
    private static final double LAMBDA = 115e3;
    private static final double MU = 77e3;

    private ElasticProblems() {}

    /** A block that is 2 wide and 1 high, with the middle of its bottom at the origin, where its cells are smallest. */
    private static LagrangeSpace block(double size, long seed, int d, int degree, double upwards) {
        double[] sides = Vectors.filled(d, 2);
        double[] focus = Vectors.filled(d, 0.5);
        sides[d - 1] = 1;
        focus[d - 1] = 0;
        Mesh mesh = Mesh.box(size / d / Math.pow(degree, d), sides, d == 2 ? 0.25 : 0.12, seed, focus);
        return new LagrangeSpace(
                mesh.mapped(x -> IntStream.range(0, d)
                        .mapToDouble(axis -> axis < d - 1 ? x[axis] - 1 : upwards * x[axis])
                        .toArray()),
                degree);
    }

    /** Adds a block from the given row on, and moves its far face vertically. */
    private static void addBlock(Assembly assembly, LagrangeSpace space, int first, double lift) {
        int d = space.dimension;
        assembly.addElasticity(space, LAMBDA, MU, d, first);
        for (int row = 0; row < d * space.nodes.length; row++) {
            if (Math.abs(space.nodes[row / d][d - 1]) > 1 - 1e-9) {
                assembly.held[first + row] = row % d == d - 1 ? lift : 0;
            }
        }
    }

    /** A block that is pressed onto a round punch. */
    static Problem signorini(int size, long seed, int d, int degree, Assembly.Supports supports) {
        LagrangeSpace space = block(size, seed, d, degree, 1);
        Assembly assembly = new Assembly(d * space.nodes.length);
        addBlock(assembly, space, 0, -0.025);
        addFloor(assembly, space, x -> -0.4 * Vectors.dot(x, x));
        return assembly.problem(supports);
    }

    private static void addFloor(Assembly assembly, LagrangeSpace space, ToDoubleFunction<double[]> height) {
        int d = space.dimension;
        for (int node = 0; node < space.nodes.length; node++) {
            if (space.nodes[node][d - 1] < 1e-9) {
                assembly.lower[d * node + d - 1] = height.applyAsDouble(space.nodes[node]);
            }
        }
    }

    /** Half a ring, pulled against a pin in its bore. The nodes there have a radial and a tangential unknown. */
    static Problem rotatedNormals(int size, long seed, int d) {
        Mesh flat = Mesh.box(
                (double) size / d, Arrays.copyOf(new double[] {Math.PI, 0.8, 1}, d), d == 2 ? 0.25 : 0.12, seed);
        LagrangeSpace space = new LagrangeSpace(
                flat.mapped(x -> Arrays.copyOf(
                        new double[] {Math.exp(x[1]) * Math.cos(x[0]), Math.exp(x[1]) * Math.sin(x[0]), 1.5 * x[d - 1]},
                        d)),
                1);
        int n = d * space.nodes.length;
        Assembly assembly = new Assembly(n);
        assembly.addElasticity(space, LAMBDA, MU, d, 0);
        Triplets frames = new Triplets(n);
        for (int row = 0; row < n; row++) {
            double[] x = space.nodes[row / d];
            boolean turns = flat.points()[row / d][1] < 1e-9 && x[1] > 1e-9 && row % d < 2;
            assembly.held[row] = x[1] > 1e-9 ? Double.NaN : (row % d == 1 ? -0.004 : 0);
            assembly.lower[row] = turns && row % d == 0 ? -0.001 : Double.NEGATIVE_INFINITY;
            frames.add(row, row, turns ? x[0] : 1);
            if (turns) {
                frames.add(row, row + 1 - 2 * (row % d), row % d == 0 ? -x[1] : x[1]);
            }
        }
        Csr turn = frames.toCsr(n, n);
        Csr turned = transposedProduct(transposedProduct(assembly.entries.toCsr(n, n), turn), turn);
        return assembly.problem(turned, Assembly.Supports.REMOVED);
    }

    /** Returns (AB)ᵀ. */
    private static Csr transposedProduct(Csr a, Csr b) {
        Triplets product = new Triplets(a.entries());
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                for (int l = b.start[a.index[k]]; l < b.start[a.index[k] + 1]; l++) {
                    product.add(b.index[l], i, a.value[k] * b.value[l]);
                }
            }
        }
        return product.toCsr(b.columns, a.rows);
    }

    /** Two blocks whose meshes do not match, with a piecewise linear pressure on the weighted gaps between them. */
    static Problem mortar(int size, long seed, int d) {
        LagrangeSpace above = block(0.6 * size, seed, d, 1, 1);
        LagrangeSpace below = block(0.4 * size, ~seed, d, 1, -1);
        int[] touching = IntStream.range(0, above.nodes.length)
                .filter(node -> above.nodes[node][d - 1] < 1e-9)
                .toArray();
        int second = d * above.nodes.length;
        int third = second + d * below.nodes.length;
        Assembly assembly = new Assembly(third + touching.length);
        addBlock(assembly, above, 0, -0.02);
        addBlock(assembly, below, second, 0);
        Arrays.fill(assembly.lower, third, third + touching.length, 0);
        List<int[]> others = faces(below);
        List<Mesh.Simplex> shapes =
                others.stream().map(face -> Mesh.Simplex.of(below.nodes, face)).toList();
        for (int[] face : faces(above)) {
            Mesh.Simplex own = Mesh.Simplex.of(above.nodes, face);
            for (int corner : face) {
                // One point near each corner integrates products of linear functions well enough.
                double[] x = above.mesh.mean(IntStream.concat(IntStream.of(face), IntStream.of(corner, corner, corner))
                        .toArray());
                int under = IntStream.range(0, shapes.size())
                        .filter(k -> IntStream.range(0, d)
                                .allMatch(a -> shapes.get(k).barycentric(a, x) > -1e-9))
                        .findFirst()
                        .orElseThrow();
                for (int k = 0; k < d * d; k++) {
                    int row = third + Arrays.binarySearch(touching, face[k / d]);
                    double weight = own.volume() / d * own.barycentric(k / d, x);
                    constrain(assembly, row, d * face[k % d] + d - 1, weight * own.barycentric(k % d, x));
                    constrain(
                            assembly,
                            row,
                            second + d * others.get(under)[k % d] + d - 1,
                            -weight * shapes.get(under).barycentric(k % d, x));
                    assembly.load[row] -= weight / d * 0.05 * Vectors.dot(x, x);
                }
            }
        }
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    private static void constrain(Assembly assembly, int multiplier, int row, double weight) {
        assembly.entries.add(multiplier, row, weight);
        assembly.entries.add(row, multiplier, -weight);
    }

    /** Returns the faces of cells at the height 0. */
    private static List<int[]> faces(LagrangeSpace space) {
        int d = space.dimension;
        return Arrays.stream(space.mesh.cells())
                .map(cell -> IntStream.of(cell)
                        .filter(point -> Math.abs(space.nodes[point][d - 1]) < 1e-9)
                        .toArray())
                .filter(face -> face.length == d)
                .toList();
    }

    /** A beam of 200 by 1, or a sheet of 100 by 50 by 1, that is clamped at one end and sags onto a support. */
    static Problem cantilever(int size, long seed, int d) {
        Mesh mesh = d == 2
                ? Mesh.box(size / 8.5, new double[] {200, 1}, 0.25, seed)
                : Mesh.box(size / 31.0, new double[] {100, 50, Math.sqrt(3.1e5 / size)}, 0.12, seed)
                        .mapped(x -> new double[] {x[0], x[1], x[2] / Math.sqrt(3.1e5 / size)});
        LagrangeSpace space = new LagrangeSpace(mesh, 2);
        Assembly assembly = new Assembly(d * space.nodes.length);
        assembly.addElasticity(space, LAMBDA, MU, d, 0);
        double[] weight = space.load(x -> d == 2 ? -0.015 : -0.06);
        Arrays.setAll(assembly.load, row -> row % d == d - 1 ? weight[row / d] : 0);
        Arrays.setAll(assembly.held, row -> space.nodes[row / d][0] < 1e-9 ? 0 : Double.NaN);
        addFloor(assembly, space, x -> d == 2 ? -1.2 : -0.4 - (Math.pow(x[0] - 65, 2) + Math.pow(x[1] - 22, 2)) / 1800);
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** A clamped plate of bending stiffness 1, whose deflections lie {@code stride} apart, above a dome. */
    private static Assembly plate(LagrangeSpace space, LagrangeSpace deflections, int stride) {
        Assembly assembly = new Assembly(stride * space.nodes.length);
        Arrays.setAll(assembly.held, row -> Assembly.isOnWall(space.nodes[row / stride], 1, 1) ? 0 : Double.NaN);
        double[] weight = deflections.load(x -> -700);
        for (int node = 0; node < weight.length; node++) {
            double[] x = space.nodes[node];
            assembly.load[stride * node] = weight[node];
            assembly.lower[stride * node] = -0.06 - 0.12 * (Math.pow(x[0] - 0.48, 2) + Math.pow(x[1] - 0.53, 2));
        }
        return assembly;
    }

    /** Mindlin's plate, 0.02 thick: a deflection and two rotations at each node of quadratic triangles. */
    static Problem mindlin(int size, long seed) {
        LagrangeSpace space = new LagrangeSpace(Mesh.box(size / 12.0, new double[] {1, 1}, 0.25, seed), 2);
        double shear = 5 * (1 - 0.3) / 0.02 / 0.02;
        Assembly assembly = plate(space, space, 3);
        assembly.addElasticity(space, 0.3, (1 - 0.3) / 2, 3, 1);
        assembly.add(space.diffusion(x -> shear), 3, 0, 0);
        for (int axis : new int[] {1, 2}) {
            assembly.add(space.assemble((x, volume, c) -> c[0][0] = shear), 3, axis, axis);
            assembly.add(space.assemble((x, volume, c) -> c[axis][0] = -shear), 3, 0, axis);
            assembly.add(space.assemble((x, volume, c) -> c[0][axis] = -shear), 3, axis, 0);
        }
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** Kirchhoff's plate in Morley's triangles: deflections at the corners, and slopes across the edges. */
    static Problem morley(int size, long seed) {
        Mesh mesh = Mesh.box(size / 4.0, new double[] {1, 1}, 0.25, seed);
        LagrangeSpace space = new LagrangeSpace(mesh, 2);
        Assembly assembly = plate(space, new LagrangeSpace(mesh, 1), 1);
        for (int c = 0; c < mesh.cells().length; c++) {
            int[] cell = mesh.cells()[c];
            Mesh.Simplex shape = Mesh.Simplex.of(mesh.points(), cell);
            double[][] h = Arrays.stream(space.recipes)
                    .map(recipe -> curvature(mesh, cell, shape, recipe))
                    .toArray(double[][]::new);
            for (int k = 0; k < 36; k++) {
                double[] a = h[k / 6];
                double[] b = h[k % 6];
                double energy = 0.3 * (a[0] + a[3]) * (b[0] + b[3]) + 0.7 * Vectors.dot(a, b);
                assembly.entries.add(space.nodesOfCell[c][k / 6], space.nodesOfCell[c][k % 6], shape.volume() * energy);
            }
        }
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** Returns the Hessian of a shape function, as a sum over the edges' functions λ(λ − 1)/|∇λ| of outward slope 1. */
    private static double[] curvature(Mesh mesh, int[] cell, Mesh.Simplex shape, int[] recipe) {
        double[] hessian = new double[4];
        for (int opposite = 0; opposite < 3; opposite++) {
            double[] g = shape.gradients()[opposite];
            double slope = Vectors.dot(shape.gradients()[recipe[0]], g) / Vectors.norm(g);
            if (recipe[0] != recipe[1]) {
                // Both cells of an edge measure its slope to the right of the way from its lower to its higher number.
                double[] from = mesh.points()[Math.min(cell[recipe[0]], cell[recipe[1]])];
                double[] to = mesh.points()[Math.max(cell[recipe[0]], cell[recipe[1]])];
                slope = opposite == 3 - recipe[0] - recipe[1]
                        ? Math.signum(g[1] * (to[0] - from[0]) - g[0] * (to[1] - from[1]))
                        : 0;
            }
            for (int k = 0; k < 4; k++) {
                hessian[k] += 2 * slope * g[k / 2] * g[k % 2] / Vectors.norm(g);
            }
        }
        return hessian;
    }
}
