package dev.fillet.internal.mesh;

import dev.fillet.Contact;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;

/** A solution's values, gathered from the rows to the points. */
public final class PointValues {
    private final RowPlaces rows;
    private final int count;
    private final Problem problem;
    private final Solution solution;

    public PointValues(Geometry geometry, Problem problem, Solution solution) {
        rows = geometry.rows;
        count = geometry.points.length;
        this.problem = problem;
        this.solution = solution;
    }

    public int components() {
        return rows.components;
    }

    /** Returns so many numbers for each point: its components, and then zeros. */
    double[] vectors(double[] byRow, int width) {
        double[] values = new double[Math.multiplyExact(count, width)];
        for (int row = 0; row < byRow.length; row++) {
            if (rows.component[row] != RowPlaces.MULTIPLIER) {
                values[rows.point[row] * width + rows.component[row]] = byRow[row];
            }
        }
        return values;
    }

    /** Returns z, or its length where a point has several components. */
    public double[] heights() {
        int width = components();
        double[] z = vectors(solution.z(), width);
        double[] heights = new double[count];
        Arrays.setAll(
                heights, k -> width == 1 ? z[k] : Vectors.norm(Arrays.copyOfRange(z, k * width, (k + 1) * width)));
        return heights;
    }

    /** Returns the largest magnitude among each point's rows. */
    public double[] largest(double[] byRow) {
        double[] values = new double[count];
        for (int row = 0; row < rows.point.length; row++) {
            values[rows.point[row]] = Math.max(values[rows.point[row]], Math.abs(byRow[row]));
        }
        return values;
    }

    /** Returns −1 on a lower bound, 1 on an upper one, and else 0. A constraint touches where its multiplier is free. */
    public double[] contacts() {
        double[] states = new double[count];
        double[] gaps = rowGaps();
        for (int row = 0; row < gaps.length; row++) {
            Contact contact = solution.contact(row);
            if (rows.component[row] == RowPlaces.MULTIPLIER) {
                contact = contact == Contact.FREE && !Double.isNaN(gaps[row]) ? Contact.LOWER : Contact.FREE;
            }
            if (contact != Contact.FREE) {
                states[rows.point[row]] = contact == Contact.LOWER ? -1 : 1;
            }
        }
        return states;
    }

    /** Returns the distance to the nearest bound, or NaN at a point that has none. */
    double[] gaps() {
        double[] values = Vectors.filled(count, Double.NaN);
        double[] gaps = rowGaps();
        for (int row = 0; row < gaps.length; row++) {
            int point = rows.point[row];
            values[point] = Double.isNaN(values[point]) || gaps[row] < values[point] ? gaps[row] : values[point];
        }
        return values;
    }

    /** The gap of a constraint is its multiplier's w. */
    private double[] rowGaps() {
        double[] z = solution.z();
        double[] w = solution.w();
        double[] gaps = problem.boundAt(z);
        double[] upper = problem.upperBoundAt(z);
        for (int row = 0; row < z.length; row++) {
            double gap = Math.min(z[row] - gaps[row], upper[row] - z[row]);
            gaps[row] =
                    Double.isInfinite(gap) ? Double.NaN : rows.component[row] == RowPlaces.MULTIPLIER ? w[row] : gap;
        }
        return gaps;
    }
}
