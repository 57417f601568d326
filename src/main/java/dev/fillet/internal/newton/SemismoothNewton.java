package dev.fillet.internal.newton;

import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.newton.StepControl.Decision;

/**
 * Newton's method on the natural residual of a feasible set: solve the equations of one face, then move to the face that
 * the result points to. For a box it is the primal-dual active-set method, and for a maximum of maps policy iteration.
 * See Qi and Sun, A nonsmooth version of Newton's method, Math. Program. 58 (1993), and Hintermüller, Ito and Kunisch,
 * The primal-dual active set strategy as a semismooth Newton method, SIAM J. Optim. 13 (2002).
 *
 * @param solver holds the set and its current face
 */
public record SemismoothNewton(FaceSolver solver, StepControl control) {
    /** Improves z in place from the face that it points to, and tells whether it has become a solution. */
    public boolean solve(double[] z) {
        return iterate(z, examine(z, Result.CUT_SHORT));
    }

    /** The same from the solver's current face. */
    public boolean solveFromFace(double[] z) {
        return iterate(z, Decision.CONTINUE);
    }

    private boolean iterate(double[] z, Decision first) {
        Decision decision = first;
        while (decision == Decision.CONTINUE) {
            Accuracy accuracy = control.beginStep(z);
            Result result = solver.step(z, accuracy);
            solver.restoreFeasibility(z);
            decision = result == Result.FAILED ? Decision.GIVE_UP : examine(z, result);
        }
        return decision == Decision.SOLVED || control.settle(z);
    }

    private Decision examine(double[] z, Result lastStep) {
        if (control.accepts(z, lastStep)) {
            return Decision.SOLVED;
        }
        int changedRows = solver.updateFace(z);
        return control.review(z, changedRows);
    }
}
