package dev.fillet.models;

import dev.fillet.Problem;
import dev.fillet.internal.access.Transport;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Linear elements for −∇·(a(|∇u|²)∇u) on a square with given boundary values. Each cell is cut from upper left to lower
 * right, so each triangle has its right angle at one node, a neighbour across and a neighbour along the vertical.
 */
final class GradientEnergy implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private final int p;
    private final double h;

    /** The values at all (p + 2)² nodes, of which those on the boundary count. */
    private final double[] frame;

    private final Coefficient conductivity;
    private final Coefficient slope;

    /** A function of the gradient's square. */
    interface Coefficient extends DoubleUnaryOperator, Serializable {}

    private interface TriangleAction {
        /** The differences run from the corner to its two neighbours; s is the gradient's square. */
        void accept(int corner, int across, int along, double dx, double dy, double s);
    }

    /** The square is (−half, half)², and {@code slope} is the derivative of a. */
    GradientEnergy(int p, double half, DoubleBinaryOperator boundary, Coefficient conductivity, Coefficient slope) {
        Rows.checkSize(7, p, p);
        this.p = p;
        this.conductivity = conductivity;
        this.slope = slope;
        h = 2 * half / (p + 1);
        frame = Grid.square(p + 2, -half - h, half + h).sample(boundary);
    }

    Problem problem() {
        return Problem.nonlinear(
                p * p,
                (UnaryOperator<double[]> & Serializable) this::gradient,
                (Function<double[], SparseMatrix> & Serializable) this::hessian);
    }

    private void forEachTriangle(double[] z, TriangleAction action) {
        int side = p + 2;
        double[] u = frame.clone();
        for (int j = 0; j < p; j++) {
            System.arraycopy(z, j * p, u, (j + 1) * side + 1, p);
        }
        for (int j = 0; j <= p; j++) {
            for (int cell = j * side; cell <= j * side + p; cell++) {
                for (int sign = 1; sign >= -1; sign -= 2) {
                    int corner = sign > 0 ? cell : cell + side + 1;
                    double dx = u[corner + sign] - u[corner];
                    double dy = u[corner + sign * side] - u[corner];
                    action.accept(corner, corner + sign, corner + sign * side, dx, dy, (dx * dx + dy * dy) / (h * h));
                }
            }
        }
    }

    private double[] gradient(double[] z) {
        double[] force = new double[frame.length];
        forEachTriangle(z, (corner, across, along, dx, dy, s) -> {
            double a = conductivity.applyAsDouble(s) / 2;
            force[across] += a * dx;
            force[along] += a * dy;
            force[corner] -= a * (dx + dy);
        });
        double[] w = new double[z.length];
        for (int j = 0; j < p; j++) {
            System.arraycopy(force, (j + 1) * (p + 2) + 1, w, j * p, p);
        }
        return w;
    }

    private SparseMatrix hessian(double[] z) {
        // Each edge's entry is kept at its end with the lower number.
        double[] east = new double[frame.length];
        double[] north = new double[frame.length];
        double[] northWest = new double[frame.length];
        forEachTriangle(z, (corner, across, along, dx, dy, s) -> {
            double a = conductivity.applyAsDouble(s) / 2;
            double b = slope.applyAsDouble(s) / (h * h);
            east[Math.min(corner, across)] -= a + b * dx * (dx + dy);
            north[Math.min(corner, along)] -= a + b * dy * (dx + dy);
            northWest[Math.min(across, along)] += b * dx * dy;
        });
        int side = p + 2;
        Rows rows = new Rows(p * p, Rows.fivePointEntries(p, p) + 2 * (p - 1) * (p - 1));
        for (int j = 0; j < p; j++) {
            for (int i = 0; i < p; i++) {
                int node = (j + 1) * side + i + 1;
                double before = north[node - side] + northWest[node - side + 1] + east[node - 1];
                rows.addIf(j > 0, -p, north[node - side]);
                rows.addIf(j > 0 && i < p - 1, 1 - p, northWest[node - side + 1]);
                rows.addIf(i > 0, -1, east[node - 1]);
                rows.add(0, -(before + east[node] + northWest[node] + north[node]));
                rows.addIf(i < p - 1, 1, east[node]);
                rows.addIf(j < p - 1 && i > 0, p - 1, northWest[node]);
                rows.addIf(j < p - 1, p, north[node]);
                rows.endRow();
            }
        }
        return rows.build();
    }
}
