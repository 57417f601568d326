package dev.fillet.internal.methods;

import dev.fillet.internal.face.DirectFaceSolver;
import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.LinearizedFaceSolver;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.newton.ExactSteps;
import dev.fillet.internal.newton.SemismoothNewton;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Box;
import dev.fillet.internal.sets.FeasibleSet;
import dev.fillet.internal.sets.ImplicitBounds;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;

/** {@link SemismoothNewton} steps with a factorization each, for fixed bounds or for a coupled map with a Jacobian. */
public final class ActiveSet {
    /** How long to go on: while each step leaves at most a share of the wrong rows, up to a number of steps. */
    public enum Effort {
        /** From a cold start, which has cheaper ways on unless the wrong rows dwindle fast. */
        PROBE(0.3, 8),
        /** From an interior or smoothed point, which can be improved and tried again. */
        TRY(0.3, 4),
        /** From a good guess. */
        FINISH(0.9, 25),
        /** From a guess whose free boundary may have some layers to go: for as long as the interior path would take. */
        PATIENT(2, 30),
        /** As a last resort. */
        EXHAUSTIVE(Double.POSITIVE_INFINITY, 1000);

        private final double shrinkage;
        private final int steps;

        Effort(double shrinkage, int steps) {
            this.shrinkage = shrinkage;
            this.steps = steps;
        }
    }

    /** Single pivots may take exponentially long, so even the last resort ends after this many steps without gain. */
    private static final int PATIENCE = 100;

    private final Subproblem subproblem;
    private final Instance problem;
    private final ScaledMatrix scaled;
    private final double[] b;
    private final FeasibleSet set;
    private final byte[] face;

    public ActiveSet(Subproblem subproblem) {
        this.subproblem = subproblem;
        problem = subproblem.problem;
        scaled = subproblem.operator.scaled();
        b = subproblem.scaledQ();
        set = !problem.isCoupled()
                ? new Box(problem.lower, problem.upper, scaled.norms())
                : new ImplicitBounds(problem, scaled.norms());
        face = new byte[subproblem.size()];
    }

    /** Starts from the face on which z − w/d is projected. */
    public ActiveSet guess(double[] z) {
        set.updateFace(z, scaled.residual(z, b), face);
        return this;
    }

    /** Starts from the fixed bounds that z is at, which suits the solution of a nearby problem. */
    public ActiveSet resting(double[] z) {
        for (int i = 0; i < z.length; i++) {
            face[i] = z[i] <= problem.lower[i]
                    ? BoundStatus.LOWER
                    : (z[i] >= problem.upper[i] ? BoundStatus.UPPER : BoundStatus.FREE);
        }
        return this;
    }

    public ActiveSet with(byte[] guess) {
        System.arraycopy(guess, 0, face, 0, face.length);
        return this;
    }

    /** Takes steps that count as iterations. */
    public boolean iterate(double[] z, Effort effort) {
        FaceSolver solver = solver(0);
        Control control = new Control(solver, effort, () -> subproblem.beginStep("active set"));
        return new SemismoothNewton(solver, control).solveFromFace(z);
    }

    /** Takes steps that count as the exact finish of another method, and changes z only if they succeed. */
    public boolean finishFrom(double[] z, Effort effort, double regularization) {
        return new Control(solver(regularization), effort, subproblem::beginFinishStep).finish(z, z);
    }

    /** Takes one step, which is neither counted nor judged, and tells whether that was possible. */
    public boolean stepOnce(double[] z) {
        return solver(0).step(z, Accuracy.FULL) != FaceSolver.Result.FAILED;
    }

    void solveFreeRows(double[] z, double regularization) {
        solver(regularization).step(z, Accuracy.FULL);
    }

    private FaceSolver solver(double regularization) {
        MatrixCache cache = subproblem.operator;
        return set instanceof Box box
                ? new DirectFaceSolver(box, cache, b, face, regularization, subproblem.monitor)
                : new LinearizedFaceSolver(set, scaled.matrix, b, face, cache.anyPattern, subproblem.monitor);
    }

    private final class Control extends ExactSteps {
        private final Effort effort;
        private final Runnable countStep;
        private final ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE, 1);
        private int fewest = Integer.MAX_VALUE;

        Control(FaceSolver solver, Effort effort, Runnable countStep) {
            super(ActiveSet.this.subproblem, set, solver, effort.steps);
            this.effort = effort;
            this.countStep = countStep;
        }

        @Override
        public Accuracy beginStep(double[] z) {
            countStep.run();
            return Accuracy.FULL;
        }

        @Override
        protected boolean offerCandidate() {
            return subproblem.offer(candidate);
        }

        @Override
        protected boolean isConverging(double[] z, int changes) {
            boolean dwindles = changes <= DirectFaceSolver.BLOCK_STEPS || changes <= effort.shrinkage * fewest;
            fewest = changes > 0 ? Math.min(fewest, changes) : fewest;
            convergence.record(fewest);
            return dwindles && !convergence.isStalled();
        }
    }
}
