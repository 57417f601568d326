package dev.fillet.internal.driver;

import dev.fillet.internal.interior.InteriorPoint;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.internal.verdict.Doubt;
import java.util.Arrays;
import java.util.List;

/** Decides a {@link Doubt} by solving its two problems, on the factors or the hierarchy that the solve has left. */
final class Witness {
    /** Only the size of each change matters. */
    private static final double ROUGH = 1e-3;

    /** Each correction gains the digits that the condition of M leaves, so a few suffice if any will. */
    private static final int MOST_CORRECTIONS = 5;

    private Witness() {}

    /**
     * Tells whether the z that the subproblem has just accepted stands.
     *
     * @param mayCorrect whether z may be moved by the corrections that show it to be inaccurate
     */
    static boolean confirms(Subproblem subproblem, double[] z, boolean mayCorrect) {
        boolean stands = examine(subproblem, z, mayCorrect);
        if (!stands) {
            subproblem.forgetBest();
        }
        return stands;
    }

    /** As {@link #confirms}, for a z from outside. It may have drifted where no row can push it, so a fresh solve must agree. */
    static boolean confirmsGiven(Subproblem subproblem, double[] z, boolean mayCorrect) {
        Doubt doubt = subproblem.doubt();
        if (doubt != null) {
            Instance problem = subproblem.problem;
            double[] lower = subproblem.judgement(z).bound.clone();
            Arrays.setAll(lower, i -> Math.min(Double.isNaN(lower[i]) ? z[i] : lower[i], problem.upper[i]));
            double[] fresh = new double[z.length];
            Instance held = Instance.box(problem.matrix, problem.q, lower, problem.upper);
            if (!solve(subproblem, held, subproblem.tolerance, false, fresh) || !doubt.isMatchedBy(fresh, z)) {
                subproblem.forgetBest();
                return false;
            }
        }
        return confirms(subproblem, z, mayCorrect);
    }

    private static boolean examine(Subproblem subproblem, double[] z, boolean mayCorrect) {
        for (int round = 0; round <= MOST_CORRECTIONS; round++) {
            Doubt doubt = subproblem.doubt();
            if (doubt == null) {
                return round == 0 || subproblem.passes();
            }
            subproblem.monitor.explain("a second witness, as rounding could hide a part of the load");
            double[] change = new double[z.length];
            if (round == 0 && !(solve(subproblem, doubt.probe, change) && doubt.isDetermined(change))) {
                return false;
            }
            Arrays.fill(change, 0);
            if (!solve(subproblem, doubt.correction, change)) {
                return false;
            } else if (doubt.isAccurate(change)) {
                subproblem.dispelDoubt();
                return true;
            } else if (!mayCorrect) {
                return false;
            }
            Vectors.addScaled(z, 1, change, z);
            subproblem.problem.clamp(z);
            subproblem.forgetBest();
            subproblem.judge(z);
        }
        return false;
    }

    private static boolean solve(Subproblem subproblem, Instance problem, double[] change) {
        // A warm start would send a KKT system to a factorization that pivots.
        return solve(subproblem, problem, ROUGH, subproblem.operator.hasPositiveDiagonal(), change);
    }

    private static boolean solve(
            Subproblem subproblem, Instance problem, double tolerance, boolean warm, double[] change) {
        List<String> route = List.copyOf(subproblem.monitor.statistics.route);
        try {
            Subproblem inner = new Subproblem(subproblem.monitor, subproblem.operator, problem, tolerance, true);
            return AutoBox.fast(inner, change, warm) || new InteriorPoint(inner).solve(change);
        } finally {
            subproblem.monitor.statistics.route.retainAll(route);
        }
    }
}
