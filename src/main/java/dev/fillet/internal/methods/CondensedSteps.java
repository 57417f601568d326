package dev.fillet.internal.methods;

import dev.fillet.internal.face.Condensation;
import dev.fillet.internal.subproblem.Subproblem;

/** Solves a problem with few bounded rows on their Schur complement, and refines the answer while that helps. */
public final class CondensedSteps {
    private CondensedSteps() {}

    /** z must be within its bounds. */
    public static boolean solve(Subproblem subproblem, Condensation condensation, double[] z) {
        double[] b = subproblem.scaledQ();
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            subproblem.beginStep("condensed");
            if (!condensation.correct(
                    subproblem.problem, z, subproblem.operator.scaled().residual(z, b), subproblem.monitor)) {
                return false;
            } else if (subproblem.offer(z)) {
                return true;
            } else if (!(subproblem.residual() < previous / 2)) {
                return false;
            }
            previous = subproblem.residual();
        }
    }
}
