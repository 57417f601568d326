package dev.fillet.internal.newton;

import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * The control of steps by an iterative solver. Each lowers the residual by a forcing term, as in Dembo, Eisenstat and
 * Steihaug, Inexact Newton methods, SIAM J. Numer. Anal. 19 (1982), and the last goes just as far as the verdict needs.
 */
public final class InexactSteps implements StepControl {
    /** A step that would end within this factor of the goal goes all the way, since a further one costs a restart. */
    private static final double NEAR_GOAL = 100;

    /** The goal as a share of the residual that would just pass, an estimate of which can be off by this much. */
    private static final double MARGIN = 0.5;

    /** A free boundary moves a layer or two each step, so one that has moved this long without gain has far to go. */
    private static final int MOVING_STEPS = 4;

    /**
     * What suits a solver.
     *
     * @param movingForcingTerm the share of the residual that a step leaves while the face changes
     * @param settledForcingTerm the same once it does not
     * @param patience the steps that may fail to halve the residual
     */
    public record Schedule(double movingForcingTerm, double settledForcingTerm, int patience) {}

    private final Subproblem subproblem;
    private final FaceSolver.Iterative solver;
    private final Schedule schedule;
    private final ConvergenceMonitor convergence;
    private boolean isJudging;
    private boolean wasFinal;
    private int movingSteps;
    private int mostMovingSteps = MOVING_STEPS;

    /** Unless it {@code judgesEveryStep}, it waits until z should pass: on a grid a verdict costs as much as a cycle. */
    public InexactSteps(
            Subproblem subproblem, FaceSolver.Iterative solver, Schedule schedule, boolean judgesEveryStep) {
        this.subproblem = subproblem;
        this.solver = solver;
        this.schedule = schedule;
        convergence = new ConvergenceMonitor(schedule.patience);
        isJudging = judgesEveryStep;
    }

    @Override
    public Accuracy beginStep(double[] z) {
        double goal = isJudging ? measuredGoal(z) : estimatedGoal(z);
        subproblem.beginStep("multigrid");
        double forcingTerm = movingSteps > 0 ? schedule.movingForcingTerm : schedule.settledForcingTerm;
        double target = Math.max(forcingTerm * solver.residual(), subproblem.enough() / 4);
        wasFinal = target < NEAR_GOAL * goal;
        return wasFinal
                ? new Accuracy(
                        Math.min(goal, solver.residual() / 4), 10 * subproblem.tolerance * subproblem.lengthScale(z))
                : new Accuracy(target, Double.POSITIVE_INFINITY);
    }

    /** Returns the residual to aim at, from the z just judged. */
    private double measuredGoal(double[] z) {
        double passing = subproblem.residual() == 0
                ? 0
                : subproblem.estimate.absolute(z) * subproblem.tolerance / subproblem.residual();
        return MARGIN * Math.max(passing, subproblem.estimate.alwaysEnough() / 2);
    }

    /** Returns the same from a sample of the rows, and reports the progress. */
    private double estimatedGoal(double[] z) {
        double scale = subproblem.estimate.estimateScale(z);
        subproblem.note(solver.residual() / scale);
        return MARGIN * subproblem.tolerance * scale;
    }

    /** A z that passes by chance after a rough step may still have a large smooth error, so a final step must follow. */
    @Override
    public boolean accepts(double[] z, Result lastStep) {
        isJudging |= wasFinal;
        boolean isAccurate = wasFinal;
        wasFinal &= lastStep == Result.ACCURATE;
        return isJudging
                && subproblem.offer(z)
                && (isAccurate || subproblem.residual() == 0 || subproblem.enough() > 0);
    }

    @Override
    public Decision review(double[] z, int changedRows) {
        if (!isJudging && solver.residual() <= Math.max(0, subproblem.enough())) {
            isJudging = true;
            if (subproblem.isTrusting() || subproblem.offer(z)) {
                return Decision.SOLVED;
            }
        }
        if (!Double.isFinite(solver.residual() + (isJudging ? subproblem.residual() : 0))) {
            return Decision.GIVE_UP;
        }
        if (!convergence.record(solver.residual()) && wasFinal && changedRows == 0) {
            // Only rounding can have kept the residual from falling.
            convergence.addIdleSteps(schedule.patience / 3);
        }
        followFreeBoundary(z, changedRows);
        return convergence.isStalled() ? Decision.GIVE_UP : Decision.CONTINUE;
    }

    private void followFreeBoundary(double[] z, int changedRows) {
        movingSteps = changedRows > 0 ? movingSteps + 1 : 0;
        if (movingSteps > mostMovingSteps && convergence.idleSteps() > 1 && solver.recover(z)) {
            mostMovingSteps *= MOVING_STEPS;
            movingSteps = 1;
        }
    }

    @Override
    public boolean settle(double[] z) {
        return subproblem.judge(z) && convergence.isStalled();
    }
}
