package dev.fillet.internal.interior;

import dev.fillet.internal.face.DirectFaceSolver;
import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Precision;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.newton.ExactSteps;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Turns an interior point into an exact solution by Newton steps from the face that it lies near. See Ye, On the finite
 * convergence of interior-point algorithms for linear programming, Math. Program. 57 (1992).
 */
final class Polish extends ExactSteps {
    /** A further interior step costs as much as one of these, and gives a better face. */
    private static final int MOST_STEPS = 6;

    /** On an ill-conditioned problem a loose tolerance lets z be far off, and a few more steps cost little. */
    private static final double LOOSEST = 1e-9;

    private final Instance problem;
    private final Equilibration equilibrated;
    private final ConvergenceMonitor residuals = new ConvergenceMonitor(1);
    private final ConvergenceMonitor wrongRows = new ConvergenceMonitor(1, 0.7);

    Polish(Subproblem subproblem, Equilibration equilibrated, FaceProjection projection) {
        super(subproblem, projection.box, projection, MOST_STEPS);
        this.equilibrated = equilibrated;
        problem = subproblem.problem;
    }

    /** Tells whether the last iterate, which has passed, is good enough to stop at. A large z can hide a contradiction. */
    static boolean isAccurate(Subproblem subproblem, double[] z) {
        return subproblem.enough() > 0
                || subproblem.residual() <= Precision.ROUNDING
                || (subproblem.residual() <= LOOSEST
                        && !subproblem.backwardError(z).mayHaveDrifted());
    }

    @Override
    public Accuracy beginStep(double[] z) {
        subproblem.beginFinishStep();
        return Accuracy.FULL;
    }

    @Override
    protected boolean offerCandidate() {
        return (offerUndrivenAtZero() || subproblem.offerFinished(candidate) || offerWithoutNoise())
                && isAccurate(subproblem, candidate);
    }

    /** Unknowns that no load drives may have any size, and 0 is the most accurate. */
    private boolean offerUndrivenAtZero() {
        double[] zeroed = zeroed(i -> equilibrated.undriven[i]);
        if (Arrays.equals(zeroed, candidate) || !subproblem.offerFinished(zeroed)) {
            return false;
        }
        Vectors.copy(zeroed, candidate);
        // An earlier iterate may have a smaller residual, at any size.
        subproblem.forgetBest();
        return subproblem.offerFinished(candidate);
    }

    /** An unknown that should be 0 may have no data near it to be measured against. The equilibrated data are near 1. */
    private boolean offerWithoutNoise() {
        double[] zeroed =
                zeroed(i -> Math.abs(candidate[i]) < Math.ulp(0.5) * equilibrated.units[i] && !equilibrated.fixed[i]);
        boolean differs = !Arrays.equals(zeroed, candidate);
        Vectors.copy(zeroed, candidate);
        return differs && subproblem.offerFinished(candidate);
    }

    private double[] zeroed(IntPredicate rows) {
        double[] zeroed = new double[candidate.length];
        Arrays.setAll(zeroed, i -> rows.test(i) ? Vectors.clamp(0, problem.lower[i], problem.upper[i]) : candidate[i]);
        return zeroed;
    }

    /** The next step starts from the candidate, as it matters on a singular block where that is. */
    @Override
    protected boolean isConverging(double[] z, int changes) {
        Vectors.copy(candidate, z);
        boolean isSmaller = residuals.record(subproblem.estimate.measure(z));
        // A face that has not changed may yet take in one row, by the solver's recovery.
        boolean hasFewerWrong = wrongRows.record(Math.max(changes, 1));
        return (isSmaller || hasFewerWrong) && changes <= DirectFaceSolver.BLOCK_STEPS + z.length / 100;
    }
}
