package dev.fillet.internal.methods;

import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.LinearizedFaceSolver;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.newton.SemismoothNewton;
import dev.fillet.internal.newton.StepControl;
import dev.fillet.internal.sets.FeasibleSet;
import dev.fillet.internal.sets.ImplicitBounds;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Solves w/d = ρ·max(m(z) − z, 0) by Newton's method for a rising ρ. For an M-matrix and a monotone map, such as a limit
 * on the slope, every system is an M-matrix even where the pieces refer to each other in a circle. A row in contact is
 * not pinned, so the free boundary crosses many cells in a step, where the fixed point and policy iteration cross one.
 * See Hintermüller and Kunisch, Path-following methods for a class of constrained minimization problems in function
 * space, SIAM J. Optim. 17 (2006).
 */
public final class PenaltyPath {
    /** A factor of 4 in ρ halves the width of the layer in which the bound is violated. */
    private static final double GROWTH = 4;

    /** From here on that layer is a few cells wide, and exact steps can finish. */
    private static final double FIRST_FINISH = 0.2;

    /** Here rounding hides the violation. */
    private static final double LAST_PENALTY = 1e6;

    /** The next penalty needs only a start, so a face that has not settled by then will do too. */
    private static final int STEPS_PER_PENALTY = 8;

    private final Subproblem subproblem;

    public PenaltyPath(Subproblem subproblem) {
        this.subproblem = subproblem;
    }

    public boolean solve(double[] z) {
        ScaledMatrix scaled = subproblem.operator.scaled();
        double[] b = subproblem.scaledQ();
        byte[] face = new byte[z.length];
        // A string, the softest mesh, resists with about this much.
        double softest = 1 / ((double) z.length * z.length);
        for (double penalty = softest; penalty < LAST_PENALTY; penalty *= GROWTH) {
            FeasibleSet set = new ImplicitBounds(subproblem.problem, scaled.norms(), penalty);
            FaceSolver solver = new LinearizedFaceSolver(
                    set, scaled.matrix, b, face, subproblem.operator.anyPattern, subproblem.monitor);
            solver.updateFace(z);
            if (!new SemismoothNewton(solver, new UntilSettled()).solveFromFace(z)) {
                return false;
            } else if (subproblem.offerClamped(z)
                    || (penalty >= FIRST_FINISH
                            && new ActiveSet(subproblem).with(face).finishFrom(z, Effort.TRY, 0))) {
                return true;
            }
        }
        return false;
    }

    private final class UntilSettled implements StepControl {
        private int stepsLeft = STEPS_PER_PENALTY;

        @Override
        public Accuracy beginStep(double[] z) {
            subproblem.beginStep("penalty");
            return Accuracy.FULL;
        }

        @Override
        public Decision review(double[] z, int changedRows) {
            return changedRows == 0 || --stepsLeft == 0 ? Decision.SOLVED : Decision.CONTINUE;
        }
    }
}
