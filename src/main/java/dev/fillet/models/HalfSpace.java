package dev.fillet.models;

import dev.fillet.Friction;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Hertz's contact in boundary elements: z is the pressure on each cell, and w the gap that is left at its centre. */
final class HalfSpace {
    /** With a ball of radius 1, the contact's radius is the root of this. */
    private static final double INDENTATION = 0.49;

    private HalfSpace() {}

    static Model hertz(int p) {
        Rows.checkSize(1, p, p, p, p);
        double h = 2.0 / p;
        Grid grid = grid(p, h);
        Problem problem = Problem.of(compliance(p, h, 1), grid.sample((x, y) -> (x * x + y * y) / 2 - INDENTATION));
        return new Model(problem, grid, (solution, into) -> Measures.contact(lines(solution, p), k -> h * h, into))
                .withPressure(solution -> lines(solution, p));
    }

    /** Between bodies of one material with ν = 0, each component of the stress moves the surface as the pressure does. */
    static Model cattaneo(int p, double mu, double shift) {
        Rows.checkSize(9, p, p, p, p);
        Measures.checkShift(shift);
        double h = 0.25 / p;
        Grid grid = grid(p, h);
        double[] gaps = grid.sample((x, y) -> (x * x + y * y) / 2 - 0.01);
        double[] q = new double[3 * gaps.length];
        Arrays.setAll(q, row -> row % 3 == 0 ? gaps[row / 3] : (row % 3 == 1 ? shift : 0));
        Friction friction = Friction.cone(Friction.successive(q.length, 3), mu);
        Layout layout = new Layout() {
            @Override
            public int[] shape() {
                return new int[] {q.length};
            }

            @Override
            public double[] point(int row) {
                return grid.point(row / 3);
            }
        };
        Model.Quantities quantities = (solution, into) -> {
            double[] z = solution.z();
            Measures.contact(lines(solution, p), k -> h * h, into);
            Measures.friction(solution, p * p, k -> 3 * k, k -> h * h * z[3 * k + 1], k -> h * h, into);
        };
        return new Model(Problem.of(compliance(p, h, 3), q).withFriction(friction), layout, quantities)
                .withPressure(solution -> lines(solution, p));
    }

    private static Grid grid(int p, double h) {
        double[] centres = new double[p];
        Arrays.setAll(centres, i -> (i + 0.5 - p / 2.0) * h);
        return new Grid(centres, centres);
    }

    /** Each cell has this many successive rows, which do not act on each other. */
    private static SparseMatrix compliance(int p, double h, int components) {
        double[] deflections = new double[p * p];
        Arrays.setAll(deflections, k -> h * deflection(k % p, k / p));
        Rows rows = new Rows(components * p * p, components * p * p * p * p);
        for (int row = 0; row < components * p * p; row++) {
            int cell = row / components;
            for (int j = 0; j < p; j++) {
                for (int i = 0; i < p; i++) {
                    rows.add(
                            components * (j * p + i - cell),
                            deflections[Math.abs(j - cell / p) * p + Math.abs(i - cell % p)]);
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    /** Love's deflection at (x, y) under a unit pressure on the unit square around the origin, for E* = 1. */
    private static double deflection(int x, int y) {
        return (primitive(x + 0.5, y + 0.5)
                        - primitive(x - 0.5, y + 0.5)
                        - primitive(x + 0.5, y - 0.5)
                        + primitive(x - 0.5, y - 0.5))
                / Math.PI;
    }

    /** Its mixed derivative is 1/r. */
    private static double primitive(double x, double y) {
        double r = Math.hypot(x, y);
        return x * Math.log(y + r) + y * Math.log(x + r);
    }

    private static double[][] lines(Solution solution, int p) {
        double[] z = solution.z();
        double[][] lines = new double[p][];
        int components = z.length / (p * p);
        Arrays.setAll(
                lines,
                j -> IntStream.range(j * p, (j + 1) * p)
                        .mapToDouble(k -> z[components * k])
                        .toArray());
        return lines;
    }
}
