package dev.fillet.models;

import dev.fillet.Contact;
import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.access.Transport;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A hot sheet u is blown against a mould that grows as it warms, after Alphonse, Hintermüller and Rautenberg, Directional
 * differentiability for elliptic quasi-variational inequalities of obstacle type, Calc. Var. 58 (2019). On the unit
 * square, −Δu ≤ f and u ≤ Φ + φT, where Φ is a pyramid and φ = sin πx · sin πy. The mould's temperature solves T − ΔT =
 * g(Φ + φT − u) with insulated sides, and the heat g falls linearly with that distance. z holds u, and then T.
 */
final class Thermoforming implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private static final double PRESSURE = 25;

    /** The heat where the sheet touches. None crosses a distance of 1. */
    private static final double HEAT = 0.2;

    private final int p;
    private final int nodes;
    private final double cell;
    private final double[] mould;
    private final double[] growth;

    /** The five-point parts of both equations, times the area of a cell. */
    private final SparseMatrix linear;

    private Thermoforming(int p, Grid grid) {
        this.p = p;
        nodes = p * p;
        cell = 1.0 / ((p + 1) * (p + 1));
        mould = grid.sample((x, y) -> 1 - 2 * Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)));
        growth = grid.sample((x, y) -> Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
        linear = matrix(new double[nodes]);
    }

    static Model build(int p) {
        Rows.checkSize(11, p, p);
        Grid grid = Grid.square(p, 0, 1);
        Thermoforming sheet = new Thermoforming(p, grid);
        Problem problem = Problem.nonlinear(
                        2 * sheet.nodes,
                        (UnaryOperator<double[]> & Serializable) sheet::values,
                        (Function<double[], SparseMatrix> & Serializable) sheet::jacobian)
                .withLower(Double.NEGATIVE_INFINITY)
                .withUpperMap(sheet.warmMould());
        return new Model(problem, new Grid(grid.axis(0), grid.axis(1), new double[] {0, 1}), sheet::collect);
    }

    private ImplicitMap warmMould() {
        double[] offset = Vectors.filled(2 * nodes, Double.POSITIVE_INFINITY);
        Vectors.copy(mould, offset);
        Rows rows = new Rows(2 * nodes, nodes);
        for (int row = 0; row < 2 * nodes; row++) {
            rows.addIf(row < nodes, nodes, growth[row % nodes]);
            rows.endRow();
        }
        return ImplicitMap.affine(rows.build(), offset);
    }

    private double distance(double[] z, int node) {
        return mould[node] + growth[node] * z[nodes + node] - z[node];
    }

    private double[] values(double[] z) {
        double[] w = linear.multiply(z);
        for (int node = 0; node < nodes; node++) {
            w[node] -= cell * PRESSURE;
            w[nodes + node] -= cell * HEAT * Math.max(0, 1 - distance(z, node));
        }
        return w;
    }

    private SparseMatrix jacobian(double[] z) {
        double[] slopes = new double[nodes];
        Arrays.setAll(slopes, node -> distance(z, node) < 1 ? cell * HEAT : 0);
        return matrix(slopes);
    }

    /** The slopes are those of each node's heat by u. */
    private SparseMatrix matrix(double[] slopes) {
        Rows rows = new Rows(2 * nodes, 2 * Rows.fivePointEntries(p, p) + nodes);
        for (int node = 0; node < nodes; node++) {
            rows.fivePoint(node % p, node / p, p, p, -1, -1, 4, -1, -1);
        }
        for (int node = 0; node < nodes; node++) {
            double centre = neighbours(node % p) + neighbours(node / p) + cell + slopes[node] * growth[node];
            rows.add(-nodes, -slopes[node]);
            rows.fivePoint(node % p, node / p, p, p, -1, -1, centre, -1, -1);
        }
        return rows.build();
    }

    private int neighbours(int index) {
        return (index > 0 ? 1 : 0) + (index < p - 1 ? 1 : 0);
    }

    private void collect(Solution solution, Map<String, Double> into) {
        double[] z = solution.z();
        into.put("max_height", Arrays.stream(z, 0, nodes).max().orElseThrow());
        into.put("mean_temperature", Arrays.stream(z, nodes, 2 * nodes).sum() / nodes);
        into.put("contact_area", solution.rows(Contact.UPPER).length * cell);
    }
}
