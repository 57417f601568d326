package dev.fillet.internal.methods;

import dev.fillet.internal.face.Condensation;
import dev.fillet.internal.iteration.IterativeRefinement;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.function.BooleanSupplier;

/** Solves a problem with few bounded rows on their Schur complement, and refines the answer while that helps. */
public final class CondensedSteps {
    private CondensedSteps() {}

    /** z must be within its bounds. */
    public static boolean solve(Subproblem subproblem, Condensation condensation, double[] z) {
        double[] b = subproblem.scaledQ();
        BooleanSupplier correction = () -> {
            subproblem.beginStep("condensed");
            double[] w = subproblem.operator.scaled().residual(z, b);
            return condensation.correct(subproblem.problem, z, w, subproblem.monitor);
        };
        return correction.getAsBoolean()
                && IterativeRefinement.refine(() -> subproblem.offer(z) ? 0 : subproblem.residual(), correction);
    }
}
