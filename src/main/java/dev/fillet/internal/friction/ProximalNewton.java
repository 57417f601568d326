package dev.fillet.internal.friction;

import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.newton.SemismoothNewton;
import dev.fillet.internal.newton.StepControl;

/**
 * The proximal point method with full {@link SemismoothNewton} steps inside. A round ends when the steps have halved the
 * residual of its problem, and the proximal term then shrinks. If they cannot, the round begins again with a larger one.
 * See Acary, Brémond and Huber, On solving contact problems with Coulomb friction: formulations and numerical comparisons,
 * in Advanced Topics in Nonsmooth Dynamics, Springer 2018.
 */
final class ProximalNewton implements StepControl {
    /** Full steps often raise the residual for a while before they find the face. */
    private static final int STEPS_PER_ROUND = 8;

    /** With less, a singular matrix has no digits left in its pivots. */
    private static final double LEAST_PROXIMAL = 1e-12;

    private final ContactSearch search;
    private final ContactFaceSolver solver;
    private final double[] centre;
    private double proximal;
    private double goal;
    private int stepsLeft;
    private int stepsInRound;

    private ProximalNewton(ContactSearch search, double[] z, double proximal, int steps) {
        this.search = search;
        this.proximal = proximal;
        stepsLeft = steps;
        solver = new ContactFaceSolver(search.part, search.part.factored(), z);
        centre = z.clone();
        beginRound(z);
    }

    /** Begins no round after this many steps, and leaves the last centre in z. */
    static boolean solve(ContactSearch search, double[] z, double proximal, int steps) {
        ProximalNewton control = new ProximalNewton(search, z, proximal, steps);
        return new SemismoothNewton(control.solver, control).solveFromFace(z);
    }

    private void beginRound(double[] z) {
        solver.recentre(z, proximal);
        goal = solver.residual() / 2;
        stepsInRound = 0;
    }

    @Override
    public Accuracy beginStep(double[] z) {
        search.beginStep("newton");
        stepsLeft--;
        stepsInRound++;
        return Accuracy.FULL;
    }

    @Override
    public boolean accepts(double[] z, Result lastStep) {
        stepsInRound = lastStep == Result.ACCURATE ? stepsInRound : STEPS_PER_ROUND;
        return search.offer(z, solver.naturalResidual(z));
    }

    @Override
    public Decision review(double[] z, int changedRows) {
        if (solver.residual() <= goal) {
            proximal = Math.max(proximal * (stepsInRound <= 2 ? 0.1 : 0.5), LEAST_PROXIMAL);
            Vectors.copy(z, centre);
        } else if (stepsInRound < STEPS_PER_ROUND) {
            return Decision.CONTINUE;
        } else {
            proximal *= 5;
            Vectors.copy(centre, z);
        }
        beginRound(z);
        return stepsLeft > 0 ? Decision.CONTINUE : Decision.GIVE_UP;
    }
}
