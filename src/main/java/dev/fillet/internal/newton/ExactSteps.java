package dev.fillet.internal.newton;

import dev.fillet.internal.face.DirectFaceSolver;
import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.FeasibleSet;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * The control of steps that solve each face to rounding. They end when the face stays as it is. A z that passes before
 * that is only kept in reserve: with an ill-conditioned M, a wrong sign within the tolerance can hide a large error.
 */
public abstract class ExactSteps implements StepControl {
    /** A residual that rounding explains. Degenerate rows may go on changing at this level for ever. */
    private static final double ROUNDING = 1e-14;

    protected final Subproblem subproblem;

    /** The projection of the last iterate, which is what is judged. */
    protected final double[] candidate;

    private final FeasibleSet set;
    private final FaceSolver solver;
    private int stepsLeft;

    private boolean passes;
    private boolean hasPassed;

    protected ExactSteps(Subproblem subproblem, FeasibleSet set, FaceSolver solver, int mostSteps) {
        this.subproblem = subproblem;
        this.set = set;
        this.solver = solver;
        stepsLeft = mostSteps;
        candidate = new double[subproblem.size()];
    }

    /** Takes steps from the start and the solver's face, and sets z only if they succeed. */
    public final boolean finish(double[] start, double[] z) {
        double[] trial = start.clone();
        boolean solved = new SemismoothNewton(solver, this).solveFromFace(trial);
        if (solved) {
            Vectors.copy(trial, z);
        }
        return solved;
    }

    /** Judges the candidate, and may tidy it. */
    protected abstract boolean offerCandidate();

    /** Tells whether to go on after this many changes of the face. */
    protected abstract boolean isConverging(double[] z, int changes);

    @Override
    public final boolean accepts(double[] z, Result lastStep) {
        Vectors.copy(z, candidate);
        set.project(candidate);
        passes = offerCandidate();
        stepsLeft = passes && !hasPassed ? DirectFaceSolver.BLOCK_STEPS : stepsLeft - 1;
        hasPassed |= passes;
        return passes && subproblem.residual() <= ROUNDING && adoptCandidate(z);
    }

    private boolean adoptCandidate(double[] z) {
        Vectors.copy(candidate, z);
        return true;
    }

    @Override
    public final Decision review(double[] z, int changedRows) {
        if (changedRows == 0 && passes && adoptCandidate(z)) {
            return Decision.SOLVED;
        }
        boolean goesOn =
                isConverging(z, changedRows) && stepsLeft > 0 && (changedRows > 0 || (!hasPassed && solver.recover(z)));

        return goesOn ? Decision.CONTINUE : Decision.GIVE_UP;
    }

    @Override
    public final boolean settle(double[] z) {
        return hasPassed && subproblem.acceptsBest(z);
    }
}
