package dev.fillet.meshes;

import dev.fillet.Problem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems with one field. */
final class ScalarProblems {
    private ScalarProblems() {}

    private static double hills(double[] x) {
        return -0.03 + 0.02 * Arrays.stream(x).map(c -> Math.cos(11 * c - 1)).reduce(1, (a, b) -> a * b);
    }

    private static Mesh unitBox(double points, int dimension, double shake, long seed) {
        return Mesh.box(points, Vectors.filled(dimension, 1), shake, seed, Vectors.filled(dimension, 0.5));
    }

    /** A membrane that its weight presses onto hills. */
    static Problem membrane(
            int size, long seed, int dimension, int degree, double shake, LagrangeSpace.Form stiffness) {
        LagrangeSpace space =
                new LagrangeSpace(unitBox(size / Math.pow(degree, dimension), dimension, shake, seed), degree);
        Assembly assembly = walled(space, 0, 1, 1, 1);
        assembly.add(space.assemble(stiffness), 1, 0, 0);
        Vectors.copy(space.load(x -> -2 * dimension), assembly.load);
        Arrays.setAll(assembly.lower, i -> hills(space.nodes[i]));
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    private static Assembly walled(LagrangeSpace space, double lower, double... sides) {
        Assembly assembly = new Assembly(space.nodes.length);
        Arrays.fill(assembly.lower, lower);
        Arrays.setAll(assembly.held, i -> Assembly.isOnWall(space.nodes[i], sides) ? 0 : Double.NaN);
        return assembly;
    }

    /** Fifty balls that are a million times as stiff as the rest. */
    static LagrangeSpace.Form inclusions(long seed, int dimension) {
        Random random = new Random(~seed);
        List<double[]> centres = Stream.generate(() -> random.doubles(dimension).toArray())
                .limit(50)
                .toList();
        double radius = dimension == 2 ? 0.033 : 0.08;
        return (x, volume, c) ->
                LagrangeSpace.isotropic(c, centres.stream().anyMatch(centre -> distance(x, centre) < radius) ? 1e6 : 1);
    }

    private static double distance(double[] x, double[] y) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += (x[axis] - y[axis]) * (x[axis] - y[axis]);
        }
        return Math.sqrt(sum);
    }

    /** A thousand times stiffer along arcs than across them. */
    static void fibres(double[] x, double volume, double[][] c) {
        double angle = Math.atan2(x[0] + 0.2, 1.2 - x[1]);
        along(c, 1, Math.cos(angle), Math.sin(angle));
        LagrangeSpace.isotropic(c, 1e-3);
    }

    private static void along(double[][] c, double factor, double... direction) {
        for (int k = 0; k < 4; k++) {
            c[k / 2 + 1][k % 2 + 1] += factor * direction[k / 2] * direction[k % 2];
        }
    }

    /** Baiocchi's transform of the seepage through a dam that is 2 wide, between water at the heights 3 and 0.6. */
    static Problem dam(int size, long seed) {
        LagrangeSpace space = new LagrangeSpace(Mesh.box(size, new double[] {2, 3}, 0.25, seed, 1, 0.5), 1);
        Assembly assembly = walled(space, 0, 2, 3);
        assembly.add(space.diffusion(x -> 1), 1, 0, 0);
        Vectors.copy(space.load(x -> -1), assembly.load);
        for (int i = 0; i < space.nodes.length; i++) {
            double[] x = space.nodes[i];
            assembly.held[i] += ((2 - x[0]) * Math.pow(3 - x[1], 2) + x[0] * Math.pow(Math.max(0.6 - x[1], 0), 2)) / 4;
        }
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** The damage around the tip of a crack, which may only grow, and at most to 1 (Ambrosio and Tortorelli's first model). */
    static Problem phaseField(int size, long seed) {
        LagrangeSpace space = new LagrangeSpace(unitBox(size, 2, 0.25, seed), 1);
        double length = 0.02;
        double[] tip = {0.5, 0.5};
        ToDoubleFunction<double[]> strain = x -> 2 / (distance(x, tip) + 0.002);
        Assembly assembly = new Assembly(space.nodes.length);
        assembly.add(
                space.assemble((x, volume, c) -> {
                    LagrangeSpace.isotropic(c, 0.75 * length);
                    c[0][0] = strain.applyAsDouble(x);
                }),
                1,
                0,
                0);
        Vectors.copy(space.load(x -> strain.applyAsDouble(x) - 0.375 / length), assembly.load);
        Arrays.fill(assembly.upper, 1);
        Arrays.setAll(assembly.lower, i -> {
            double[] onCrack = {Math.min(space.nodes[i][0], 0.47), 0.5};
            return Math.pow(Math.max(1 - distance(space.nodes[i], onCrack) / 2 / length, 0), 2);
        });
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** A tracer between two bounds in a turning flow with hardly any diffusion, stabilized along the streamlines. */
    static Problem supg(int size, long seed) {
        LagrangeSpace space = new LagrangeSpace(Mesh.box(size, new double[] {1, 1}, 0.25, seed), 1);
        Assembly assembly = walled(space, 0, 1, 1);
        Csr source = space.assemble(
                (x, volume, c) -> upwinded(x, volume, c, 3 * Math.cos(8 * x[0]) * Math.sin(6 * x[1]), 0, 0));
        assembly.add(
                space.assemble((x, volume, c) -> {
                    upwinded(x, volume, c, 0, 1.2 - x[1], 0.2 + x[0]);
                    LagrangeSpace.isotropic(c, 1e-5);
                }),
                1,
                0,
                0);
        Vectors.copy(LagrangeSpace.rowSums(source), assembly.load);
        Arrays.fill(assembly.upper, 0.3);
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** Tests a combination of u and its derivatives with v plus half a cell's change of v along the flow. */
    private static void upwinded(double[] x, double volume, double[][] c, double... trial) {
        double time = Math.sqrt(volume / 2) / Math.hypot(1.2 - x[1], 0.2 + x[0]);
        double[] test = {1, time * (1.2 - x[1]), time * (0.2 + x[0])};
        for (int k = 0; k < 9; k++) {
            c[k / 3][k % 3] = test[k / 3] * trial[k % 3];
        }
    }

    /** Elrod and Adams's bearing: an equation for each pressure, and a void fraction that is complementary to it. */
    static Problem cavitation(int size, long seed) {
        double[] sides = {2 * Math.PI, 2.5};
        LagrangeSpace space = new LagrangeSpace(Mesh.box(size / 2.0, sides, 0.25, seed), 1);
        int n = space.nodes.length;
        ToDoubleFunction<double[]> film = x -> 1 + 0.5 * Math.cos(x[0]);
        Csr voids = space.assemble((x, volume, c) -> {
            c[1][0] = film.applyAsDouble(x);
            c[1][1] = -Math.sqrt(volume / 2) * film.applyAsDouble(x);
        });
        Assembly assembly = new Assembly(2 * n);
        assembly.add(space.diffusion(x -> Math.pow(film.applyAsDouble(x), 3)), 1, 0, 0);
        assembly.add(voids, 1, 0, n);
        System.arraycopy(LagrangeSpace.rowSums(voids), 0, assembly.load, 0, n);
        Arrays.fill(assembly.lower, n, 2 * n, 0);
        IntStream.range(0, n).forEach(i -> assembly.entries.add(n + i, i, 1));
        Arrays.setAll(assembly.held, i -> Assembly.isOnWall(space.nodes[i % n], sides) ? 0 : Double.NaN);
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** The membrane in discontinuous linear triangles, with a symmetric interior penalty. */
    static Problem discontinuous(int size, long seed) {
        Mesh mesh = unitBox(size / 6.0, 2, 0.15, seed);
        int[][] cells = mesh.cells();
        double[][] corners = Arrays.stream(cells)
                .flatMapToInt(IntStream::of)
                .mapToObj(point -> mesh.points()[point])
                .toArray(double[][]::new);
        int[][] apart = IntStream.range(0, cells.length)
                .mapToObj(c -> new int[] {3 * c, 3 * c + 1, 3 * c + 2})
                .toArray(int[][]::new);
        LagrangeSpace space = new LagrangeSpace(new Mesh(corners, apart), 1);
        Assembly assembly = new Assembly(corners.length);
        assembly.add(space.diffusion(x -> 1), 1, 0, 0);
        Map<List<Integer>, List<Integer>> sidesOfEdge = new LinkedHashMap<>();
        for (int k = 0; k < corners.length; k++) {
            int from = cells[k / 3][(k + 1) % 3];
            int to = cells[k / 3][(k + 2) % 3];
            sidesOfEdge
                    .computeIfAbsent(List.of(Math.min(from, to), Math.max(from, to)), key -> new ArrayList<>())
                    .add(k);
        }
        sidesOfEdge.forEach((ends, sides) -> addEdge(assembly, mesh, ends, sides));
        Vectors.copy(space.load(x -> -4), assembly.load);
        Arrays.setAll(assembly.lower, i -> hills(corners[i]));
        return assembly.problem(Assembly.Supports.REMOVED);
    }

    /** Each side is the unknown opposite the edge in one of its cells. Simpson's rule is exact here. */
    private static void addEdge(Assembly assembly, Mesh mesh, List<Integer> ends, List<Integer> sides) {
        List<Mesh.Simplex> cells = sides.stream()
                .map(k -> Mesh.Simplex.of(mesh.points(), mesh.cells()[k / 3]))
                .toList();
        double[] inward = cells.get(0).gradients()[sides.get(0) % 3];
        double length = distance(mesh.points()[ends.get(0)], mesh.points()[ends.get(1)]);
        double penalty = 4
                * length
                * length
                * cells.stream()
                        .mapToDouble(cell -> 1 / cell.volume())
                        .average()
                        .orElseThrow();
        int m = 3 * sides.size();
        for (int point = 0; point < 3; point++) {
            double[] x = mesh.mean(ends.get(point / 2), ends.get((point + 1) / 2));
            double[] jump = new double[m];
            double[] flux = new double[m];
            Arrays.setAll(
                    jump, a -> (a < 3 ? 1 : -1) * Math.rint(2 * cells.get(a / 3).barycentric(a % 3, x)) / 2);
            Arrays.setAll(
                    flux,
                    a -> -length
                            * Vectors.dot(cells.get(a / 3).gradients()[a % 3], inward)
                            / Vectors.norm(inward)
                            / sides.size());
            for (int k = 0; k < m * m; k++) {
                int a = k / m;
                int b = k % m;
                double value = penalty * jump[a] * jump[b] - jump[a] * flux[b] - flux[a] * jump[b];
                assembly.entries.add(
                        sides.get(a / 3) / 3 * 3 + a % 3,
                        sides.get(b / 3) / 3 * 3 + b % 3,
                        value * (point == 1 ? 4 : 1) / 6);
            }
        }
    }
}
