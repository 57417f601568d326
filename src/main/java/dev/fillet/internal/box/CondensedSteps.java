package dev.fillet.internal.box;

import dev.fillet.internal.attempt.Attempt;
import dev.fillet.internal.face.Condensation;

/** Solves a problem with few bounded rows on their Schur complement, and refines the answer while that helps. */
public final class CondensedSteps {
    private CondensedSteps() {}

    /** z must be within its bounds. */
    public static boolean solve(Attempt attempt, Condensation condensation, double[] z) {
        double[] b = attempt.scaledQ();
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            attempt.beginStep("condensed");
            if (!condensation.correct(
                    attempt.problem, z, attempt.operator.scaled().residual(z, b), attempt.monitor)) {
                return false;
            } else if (attempt.offer(z)) {
                return true;
            } else if (!(attempt.residual() < previous / 2)) {
                return false;
            }
            previous = attempt.residual();
        }
    }
}
