package dev.fillet.internal.friction;

import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.friction.systems.ContactSystem;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.newton.SemismoothNewton;
import dev.fillet.internal.newton.StepControl;

/** Full {@link SemismoothNewton} steps, which suffice for an elastic body since its matrix is definite. */
final class PlainNewton implements StepControl {
    // The share of F that a step may leave while the face changes, and once it does not.
    private static final double MOVING_FORCING_TERM = 0.05;
    private static final double SETTLED_FORCING_TERM = 1e-3;

    /** The zones of contact and of slip each need a few steps, in which F need not fall. */
    private static final int PATIENCE = 10;

    private final ContactSearch search;
    private final ContactFaceSolver solver;
    private final ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE);
    private boolean isMoving = true;

    private PlainNewton(ContactSearch search, ContactFaceSolver solver) {
        this.search = search;
        this.solver = solver;
    }

    /** A body that only its contacts hold has no position before it touches, so it may start by touching everywhere. */
    static boolean solve(ContactSearch search, ContactSystem system, double[] start, boolean startsHeld) {
        double[] z = start.clone();
        ContactFaceSolver solver = new ContactFaceSolver(search.part, system, z);
        solver.updateFace(z);
        if (startsHeld) {
            solver.holdEverywhere(z);
        }
        return new SemismoothNewton(solver, new PlainNewton(search, solver)).solveFromFace(z);
    }

    @Override
    public Accuracy beginStep(double[] z) {
        search.beginStep("newton");
        double needed = search.monitor.settings.tolerance / search.residual() / 10;
        double forcingTerm = isMoving ? MOVING_FORCING_TERM : SETTLED_FORCING_TERM;
        return new Accuracy(
                Math.min(Math.max(forcingTerm, needed), MOVING_FORCING_TERM) * solver.residual(),
                Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean accepts(double[] z, Result lastStep) {
        return search.offer(z, solver.naturalResidual(z));
    }

    @Override
    public Decision review(double[] z, int changedRows) {
        isMoving = changedRows > 0;
        convergence.record(solver.residual());
        return convergence.isStalled() ? Decision.GIVE_UP : Decision.CONTINUE;
    }
}
