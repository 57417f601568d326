package dev.fillet.models;

import dev.fillet.Contact;
import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.access.Transport;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Impulse control of the stocks of two goods on [−2, 4]², whose sides reflect; see Bensoussan and Lions, Impulse Control
 * and Quasi-Variational Inequalities, Gauthier-Villars 1984. Demand makes the stocks drift down and diffuse, and one
 * order of any size has a fixed cost. With z = −V, mᵢ is the largest z at or beyond node i in both stocks, less that cost.
 */
final class Inventory implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private static final double LEAST_STOCK = -2;
    private static final double MOST_STOCK = 4;
    private static final double DISCOUNT = 0.05;
    private static final double DIFFUSION = 0.1;
    private static final double FIRST_DEMAND = 1;
    private static final double SECOND_DEMAND = 0.6;
    private static final double FIXED_COST = 2;

    /** A unit that is owed costs this many times as much as one in store. */
    private static final double SHORTAGE_COST = 4;

    private final int p;

    private Inventory(int p) {
        this.p = p;
    }

    static Model build(int p) {
        Rows.checkAtLeast(2, p);
        Rows.checkSize(5, p, p);
        double h = (MOST_STOCK - LEAST_STOCK) / (p - 1);
        double[] axis = Grid.interior(p, LEAST_STOCK - h, MOST_STOCK + h);
        Grid grid = new Grid(axis, axis);
        Inventory inventory = new Inventory(p);
        ImplicitMap map = ImplicitMap.coupled(
                (UnaryOperator<double[]> & Serializable) inventory::order,
                (Function<double[], SparseMatrix> & Serializable) inventory::jacobian);
        Problem problem = Problem.of(inventory.generator(h), grid.sample((x, y) -> runningCost(x) + runningCost(y)));
        return new Model(problem.withMap(map), grid, inventory::collect);
    }

    private static double runningCost(double stock) {
        return Math.max(stock, -SHORTAGE_COST * stock);
    }

    /** The drift is upwinded, and a move through a side does not happen. */
    private SparseMatrix generator(double h) {
        double spread = DIFFUSION / (h * h);
        Rows rows = new Rows(p * p, Rows.fivePointEntries(p, p));
        for (int j = 0; j < p; j++) {
            for (int i = 0; i < p; i++) {
                double south = j > 0 ? spread + SECOND_DEMAND / h : 0;
                double west = i > 0 ? spread + FIRST_DEMAND / h : 0;
                double east = i < p - 1 ? spread : 0;
                double north = j < p - 1 ? spread : 0;
                rows.fivePoint(i, j, p, p, -south, -west, DISCOUNT + south + west + east + north, -east, -north);
            }
        }
        return rows.build();
    }

    /** A node's best target is itself, or that of its next node in one of the stocks. */
    private int[] targets(double[] z) {
        int[] target = new int[z.length];
        for (int node = z.length - 1; node >= 0; node--) {
            int best = node % p < p - 1 && z[target[node + 1]] > z[node] ? target[node + 1] : node;
            target[node] = node + p < z.length && z[target[node + p]] > z[best] ? target[node + p] : best;
        }
        return target;
    }

    private double[] order(double[] z) {
        return Arrays.stream(targets(z))
                .mapToDouble(node -> z[node] - FIXED_COST)
                .toArray();
    }

    private SparseMatrix jacobian(double[] z) {
        int[] target = targets(z);
        Rows rows = new Rows(z.length, z.length);
        for (int node = 0; node < z.length; node++) {
            rows.add(target[node] - node, 1);
            rows.endRow();
        }
        return rows.build();
    }

    private void collect(Solution solution, Map<String, Double> into) {
        double[] z = solution.z();
        into.put("least_cost", -Arrays.stream(z).max().orElseThrow());
        into.put("ordering_share", (double) solution.rows(Contact.LOWER).length / z.length);
    }
}
