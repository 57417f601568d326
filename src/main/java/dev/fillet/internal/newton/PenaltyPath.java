package dev.fillet.internal.newton;

import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Solves w/d = ρ·max(m(z) − z, 0) by Newton's method for a rising ρ. For an M-matrix and a monotone map, such as a limit
 * on the slope, every system is an M-matrix even where the pieces refer to each other in a circle. A row in contact is
 * not pinned, so the free boundary crosses many cells in a step, where the fixed point and policy iteration cross one.
 */
public final class PenaltyPath {
    private static final double GROWTH = 4;
    private static final int STEPS_PER_PENALTY = 8;

    // From the first on, the free boundary is within a few cells. At the last, rounding hides the violation.
    private static final double FIRST_FINISH = 0.2;
    private static final double LAST_PENALTY = 1e6;

    private final Subproblem subproblem;
    private final Instance problem;
    private final CoupledNewton newton;

    public PenaltyPath(Subproblem subproblem) {
        this.subproblem = subproblem;
        problem = subproblem.problem;
        newton = new CoupledNewton(subproblem);
    }

    public boolean solve(double[] z) {
        byte[] sides = violations(z);
        // A string, the softest mesh, resists with about this much.
        double softest = 1 / ((double) z.length * z.length);
        for (double penalty = softest; penalty < LAST_PENALTY; penalty *= GROWTH) {
            for (int step = 0, changes = 1; step < STEPS_PER_PENALTY && changes > 0; step++) {
                subproblem.beginStep("penalty");
                if (!newton.step(z, sides, 1, penalty)) {
                    return false;
                }
                byte[] next = violations(z);
                changes = BoundStatus.differences(sides, next);
                sides = next;
            }
            if (subproblem.offerClamped(z) || (penalty >= FIRST_FINISH && newton.finishFrom(z, sides, Effort.TRY))) {
                return true;
            }
        }
        return false;
    }

    private byte[] violations(double[] z) {
        double[] bound = problem.coupledBound(z);
        byte[] sides = new byte[z.length];
        for (int i = 0; i < z.length; i++) {
            sides[i] = BoundStatus.of(z[i], bound[i], problem.upper[i]);
        }
        return sides;
    }
}
