package dev.fillet.models;

import dev.fillet.Problem;
import java.util.Arrays;

/** Obstacle problems in finite differences. Each row is multiplied by h². */
final class Obstacles {
    // Outside the contact disc the ball's solution is B − A ln r, with the constants of PETSc's ex9.
    private static final double BALL_CONTACT_RADIUS = 0.697965148223374;
    private static final double BALL_A = 0.680259411891719;
    private static final double BALL_B = 0.471519893402112;

    private static final double CUBE_CONTACT_RADIUS = 0.6;

    /** Gives the rotating flow a Péclet number of 200, so that the drift dominates. */
    private static final double DIFFUSIVITY = 0.02;

    private static final double DRIFT_SINK = 0.05;

    private Obstacles() {}

    static Model ball(int p) {
        Grid grid = Grid.square(p, -2, 2);
        double[] q = new double[p * p];
        for (int k = 0; k < p; k++) {
            double boundary = ballSolution(grid.axis(0)[k], 2);
            q[k] -= boundary;
            q[k + p * (p - 1)] -= boundary;
            q[k * p] -= boundary;
            q[k * p + p - 1] -= boundary;
        }
        Problem problem = Problem.of(grid.laplacian(), q).withLower(grid.sample(Obstacles::ballHeight));
        return new Model(
                problem,
                grid,
                (solution, into) -> Measures.maxError(solution.z(), grid.sample(Obstacles::ballSolution), into));
    }

    /** The upper half of the unit ball, continued by its tangent in r² beyond r² = 0.9. */
    private static double ballHeight(double x, double y) {
        double t = x * x + y * y;
        double rim = Math.sqrt(0.19);
        return t <= 0.9 ? Math.sqrt(1 - t) : rim - 0.9 * (t - 0.9) / rim;
    }

    private static double ballSolution(double x, double y) {
        double r = Math.sqrt(x * x + y * y);
        return r <= BALL_CONTACT_RADIUS ? ballHeight(x, y) : BALL_B - BALL_A * Math.log(r);
    }

    /** −Δu ≥ 0 and u ≥ 1 − r², with the exact solution's values on the boundary. */
    static Model cube(int p) {
        Rows.checkSize(7, p, p, p);
        double[] axis = Grid.interior(p, -1, 1);
        int n = p * p * p;
        int[] strides = {1, p, p * p};
        Rows rows = new Rows(n, 7 * n - 6 * p * p);
        double[] q = new double[n];
        double[] lower = new double[n];
        double[] exact = new double[n];
        for (int row = 0; row < n; row++) {
            int[] index = {row % p, row / p % p, row / (p * p)};
            double radiusSquared = 0;
            for (int d = 2; d >= 0; d--) {
                radiusSquared += axis[index[d]] * axis[index[d]];
                rows.addIf(index[d] > 0, -strides[d], -1);
            }
            rows.add(0, 6);
            for (int d = 0; d < 3; d++) {
                rows.addIf(index[d] < p - 1, strides[d], -1);
                int faces = (index[d] == 0 ? 1 : 0) + (index[d] == p - 1 ? 1 : 0);
                if (faces > 0) {
                    q[row] -= faces * cubeSolution(radiusSquared - axis[index[d]] * axis[index[d]] + 1);
                }
            }
            rows.endRow();
            lower[row] = 1 - radiusSquared;
            exact[row] = cubeSolution(radiusSquared);
        }
        return new Model(
                Problem.of(rows.build(), q).withLower(lower),
                new Grid(axis, axis, axis),
                (solution, into) -> Measures.maxError(solution.z(), exact, into));
    }

    /** The harmonic function A/r + B that leaves the obstacle with its value and slope at r = a. */
    private static double cubeSolution(double radiusSquared) {
        double a = CUBE_CONTACT_RADIUS;
        return radiusSquared <= a * a ? 1 - radiusSquared : 2 * a * a * a / Math.sqrt(radiusSquared) + 1 - 3 * a * a;
    }

    /** −νΔu + b·∇u + s ≥ 0 on (−1, 1)² over an off-centre dome, with b = (2y(1 − x²), −2x(1 − y²)). */
    static Model drift(int p) {
        Grid grid = Grid.square(p, -1, 1);
        double h = 2.0 / (p + 1);
        Rows rows = new Rows(p * p, Rows.fivePointEntries(p, p));
        for (int j = 0; j < p; j++) {
            double y = grid.axis(1)[j];
            for (int i = 0; i < p; i++) {
                double x = grid.axis(0)[i];
                double alongX = 2 * y * (1 - x * x) * h / DIFFUSIVITY;
                double alongY = -2 * x * (1 - y * y) * h / DIFFUSIVITY;
                double south = 1 + Math.max(alongY, 0);
                double west = 1 + Math.max(alongX, 0);
                double east = 1 + Math.max(-alongX, 0);
                double north = 1 + Math.max(-alongY, 0);
                rows.fivePoint(i, j, p, p, -south, -west, south + west + east + north, -east, -north);
            }
        }
        double[] q = new double[p * p];
        Arrays.fill(q, DRIFT_SINK * h * h / DIFFUSIVITY);
        double[] dome = grid.sample((x, y) -> 0.3 - 1.25 * ((x - 0.45) * (x - 0.45) + (y + 0.1) * (y + 0.1)));
        return new Model(Problem.of(rows.build(), q).withLower(dome), grid, Measures::sum);
    }
}
