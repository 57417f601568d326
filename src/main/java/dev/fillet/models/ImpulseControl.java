package dev.fillet.models;

import dev.fillet.Contact;
import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.access.Transport;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A Brownian motion with running cost x² that may be moved by ξ at the cost 1 + |ξ|/2. With z = −V, w = z/2 − z″/2 + x²
 * and mᵢ = max over j ≠ i of zⱼ − 1 − |xᵢ − xⱼ|/2.
 */
final class ImpulseControl implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private static final double HALF_WIDTH = 6;
    private static final double DISCOUNT = 0.5;
    private static final double FIXED_COST = 1;
    private static final double UNIT_COST = 0.5;

    private final double[] x;

    private ImpulseControl(int n) {
        x = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = HALF_WIDTH * (2.0 * i - (n - 1)) / (n - 1);
        }
    }

    static Model build(int n) {
        Rows.checkAtLeast(3, n);
        Rows.checkSize(3, n);
        ImpulseControl control = new ImpulseControl(n);
        ImplicitMap map = ImplicitMap.coupled(
                (UnaryOperator<double[]> & Serializable) control::intervene,
                (Function<double[], SparseMatrix> & Serializable) control::jacobian);
        Problem problem = control.diffusion().withMap(map);
        return new Model(problem, new Grid(control.x), control::collect);
    }

    private Problem diffusion() {
        int n = x.length;
        double coupling = Math.pow((n - 1) / (2 * HALF_WIDTH), 2) / 2;
        Rows rows = new Rows(n, 3 * n - 2);
        double[] q = new double[n];
        for (int i = 0; i < n; i++) {
            // Halving the rows of the reflecting ends keeps M symmetric.
            double weight = i == 0 || i == n - 1 ? 0.5 : 1;
            rows.addIf(i > 0, -1, -coupling);
            rows.add(0, weight * (DISCOUNT + 2 * coupling));
            rows.addIf(i < n - 1, 1, -coupling);
            rows.endRow();
            q[i] = weight * x[i] * x[i];
        }
        return Problem.of(rows.build(), q);
    }

    /** Finds each node's best jump in two passes: the cost is linear, so the best node behind serves all ahead. */
    private int[] targets(double[] z) {
        int n = x.length;
        int[] target = new int[n];
        int best = 0;
        for (int i = 1; i < n; i++) {
            target[i] = best;
            if (z[i] >= z[best] - UNIT_COST * (x[i] - x[best])) {
                best = i;
            }
        }
        best = n - 1;
        for (int i = n - 2; i >= 0; i--) {
            if (i == 0 || afterJump(z, i, best) > afterJump(z, i, target[i])) {
                target[i] = best;
            }
            if (z[i] >= z[best] - UNIT_COST * (x[best] - x[i])) {
                best = i;
            }
        }
        return target;
    }

    private double afterJump(double[] z, int from, int to) {
        return z[to] - FIXED_COST - UNIT_COST * Math.abs(x[from] - x[to]);
    }

    private double[] intervene(double[] z) {
        int[] target = targets(z);
        double[] bound = new double[x.length];
        for (int i = 0; i < bound.length; i++) {
            bound[i] = afterJump(z, i, target[i]);
        }
        return bound;
    }

    private SparseMatrix jacobian(double[] z) {
        int[] target = targets(z);
        Rows rows = new Rows(x.length, x.length);
        for (int i = 0; i < x.length; i++) {
            rows.add(target[i] - i, 1);
            rows.endRow();
        }
        return rows.build();
    }

    private void collect(Solution solution, Map<String, Double> into) {
        double[] z = solution.z();
        int n = x.length;
        int acts = n / 2;
        while (acts < n && solution.contact(acts) != Contact.LOWER) {
            acts++;
        }
        into.put("value_at_0", -(z[(n - 1) / 2] + z[n / 2]) / 2);
        into.put("action_boundary", acts < n ? x[acts] : Double.NaN);
        into.put("jump_target", acts < n ? x[targets(z)[acts]] : Double.NaN);
    }
}
