package dev.fillet.internal.methods;

import dev.fillet.internal.face.Condensation;
import dev.fillet.internal.iteration.IterativeRefinement;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Solves a problem with few bounded rows on their Schur complement, and refines the answer while that helps. */
public final class CondensedSteps {
    private CondensedSteps() {}

    /** z must be within its bounds. */
    public static boolean solve(Subproblem subproblem, Condensation condensation, double[] z) {
        double[] b = subproblem.scaledQ();
        ScaledMatrix scaled = subproblem.operator.scaled();
        subproblem.operator.lastSolver = change -> respond(change, scaled, condensation, subproblem.monitor);
        BooleanSupplier correction = () -> {
            subproblem.beginStep("condensed");
            double[] w = scaled.residual(z, b);
            return condensation.correct(subproblem.problem, z, w, subproblem.monitor);
        };
        return correction.getAsBoolean()
                && IterativeRefinement.refine(() -> subproblem.offer(z) ? 0 : subproblem.residual(), correction);
    }

    /** The forces on the rows at their bounds are left out, as their rounding would swamp a small change. */
    private static double @Nullable [] respond(
            Instance change, ScaledMatrix scaled, Condensation condensation, Monitor monitor) {
        Instance held = Instance.box(change.matrix, scaled.scale(change.q), change.lower.clone(), change.upper.clone());
        for (int i = 0; i < held.size(); i++) {
            if (Vectors.isPressed(0, held.q[i], held.lower[i], held.upper[i])) {
                held.q[i] = 0;
                held.lower[i] = 0;
                held.upper[i] = 0;
            }
        }
        double[] step = new double[held.size()];
        return condensation.correct(held, step, held.q, monitor) ? step : null;
    }
}
