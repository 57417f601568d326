package dev.fillet.models;

import dev.fillet.Problem;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

/** Bound-constrained energy minimisations from solid and fluid mechanics. */
final class Mechanics {
    private static final double TWIST = 5;
    private static final double BEARING_LENGTH = 20;

    private Mechanics() {}

    static Model torsion(int p) {
        Grid grid = Grid.square(p, 0, 1);
        double h = 1.0 / (p + 1);
        double[] q = new double[p * p];
        Arrays.fill(q, -TWIST * h * h);
        Problem problem = Problem.of(grid.laplacian(), q)
                .withLower(grid.sample((x, y) -> -distanceToBoundary(x, y)))
                .withUpper(grid.sample(Mechanics::distanceToBoundary));
        return new Model(problem, grid, Measures.objective(problem));
    }

    private static double distanceToBoundary(double x, double y) {
        return Math.min(Math.min(x, 1 - x), Math.min(y, 1 - y));
    }

    static Model bearing(int nx, int ny, double eccentricity) {
        Rows.checkSize(5, nx, ny);
        if (!(eccentricity >= 0 && eccentricity < 1)) {
            throw new IllegalArgumentException(
                    "the eccentricity is " + eccentricity + " but must be at least 0 and below 1");
        }
        double hx = 2 * Math.PI / (nx + 1);
        double hy = BEARING_LENGTH / (ny + 1);
        double[] filmCubed = new double[nx + 2];
        for (int i = 0; i < filmCubed.length; i++) {
            filmCubed[i] = Math.pow(1 + eccentricity * Math.cos(i * hx), 3);
        }
        Rows rows = new Rows(nx * ny, Rows.fivePointEntries(nx, ny));
        for (int j = 0; j < ny; j++) {
            for (int i = 0; i < nx; i++) {
                double west = (filmCubed[i] + filmCubed[i + 1]) / 2 * hy / hx;
                double east = (filmCubed[i + 1] + filmCubed[i + 2]) / 2 * hy / hx;
                double axial = (filmCubed[i] + 4 * filmCubed[i + 1] + filmCubed[i + 2]) / 6 * hx / hy;
                rows.fivePoint(i, j, nx, ny, -axial, -west, west + east + 2 * axial, -east, -axial);
            }
        }
        Grid grid = new Grid(Grid.interior(nx, 0, 2 * Math.PI), Grid.interior(ny, 0, BEARING_LENGTH));
        Problem problem = Problem.of(rows.build(), grid.sample((x, y) -> -eccentricity * hx * hy * Math.sin(x)));
        return new Model(problem, grid, (solution, into) -> {
            Measures.objective(problem).collect(solution, into);
            into.put("max_pressure", Arrays.stream(solution.z()).max().orElseThrow());
        });
    }

    static Model plate(int p) {
        Rows.checkSize(13, p, p);
        Grid grid = Grid.square(p, 0, 1);
        SparseMatrix matrix = laplacianSquared(p);
        double[] dome = grid.sample(
                (x, y) -> 0.2 - 4 * ((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5)) + 0.02 * Math.sin(20 * x));
        Problem problem = Problem.of(matrix, matrix.multiply(dome));
        return new Model(problem, grid, Measures.objective(problem));
    }

    /** T² has the thirteen-point stencil, with 16 plus the number of neighbours on the diagonal. */
    private static SparseMatrix laplacianSquared(int p) {
        Rows rows = new Rows(p * p, 13 * p * p);
        for (int j = 0; j < p; j++) {
            for (int i = 0; i < p; i++) {
                int neighbours = Math.min(i, 1) + Math.min(j, 1) + Math.min(p - 1 - i, 1) + Math.min(p - 1 - j, 1);
                for (int dj = Math.max(-2, -j); dj <= Math.min(2, p - 1 - j); dj++) {
                    int reach = 2 - Math.abs(dj);
                    for (int di = Math.max(-reach, -i); di <= Math.min(reach, p - 1 - i); di++) {
                        double weight = switch (di * di + dj * dj) {
                            case 0 -> 16 + neighbours;
                            case 1 -> -8;
                            case 2 -> 2;
                            default -> 1;
                        };
                        rows.add(dj * p + di, weight);
                    }
                }
                rows.endRow();
            }
        }
        return rows.build();
    }
}
