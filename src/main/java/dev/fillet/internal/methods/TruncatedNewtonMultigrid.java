package dev.fillet.internal.methods;

import dev.fillet.internal.face.HierarchyCache;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.multigrid.BoxData;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Solves a problem with fixed bounds whose matrix is near an M-matrix. Coarse problems place the free boundary; then
 * each step sweeps, and takes an inexact Newton step on the free rows by multigrid-preconditioned Krylov iterations.
 */
public final class TruncatedNewtonMultigrid {
    /** Steps without halving the residual, after which multigrid has stopped helping. */
    private static final int PATIENCE = 12;

    private static final int MAX_CYCLES = 60;

    // How far a step lowers the residual while the free rows change, and once they do not.
    private static final double ROUGH = 0.025;
    private static final double FINE = 5e-5;

    /** A step that would end within this factor of the goal goes all the way. */
    private static final double NEAR_GOAL = 100;

    /** The goal is this share of the residual that would just pass. */
    private static final double MARGIN = 0.75;

    /** Less where that is estimated, which can be off by half. */
    private static final double MARGIN_OF_ESTIMATE = 0.4;

    /** A free boundary moves a layer or two each step, so one that moves this long is placed anew from coarse levels. */
    private static final int STEPS_BEFORE_NEW_START = 4;

    private final Subproblem subproblem;
    private final Monitor monitor;
    private final HierarchyCache hierarchies;
    private final Multigrid multigrid;
    private final Renumbering numbering;

    /** The problem in the multigrid's numbering, as are all vectors but the subproblem's z. */
    private final BoxData problem;

    private int cyclesInStep;
    private boolean isTooSlow;

    public TruncatedNewtonMultigrid(Subproblem subproblem) {
        this.subproblem = subproblem;
        monitor = subproblem.monitor;
        hierarchies = subproblem.operator.hierarchies;
        if (!hierarchies.holds(subproblem.operator.scaled())) {
            monitor.enter("hierarchy");
        }
        multigrid = hierarchies.of(subproblem.operator.scaled(), monitor);
        numbering = multigrid.numbering;
        problem = new BoxData(
                numbering.apply(subproblem.operator.scaled().scaleToRead(subproblem.problem.q)),
                numbering.apply(subproblem.problem.lower),
                numbering.apply(subproblem.problem.upper));
    }

    /** Corrects z, which should have been swept, by the solutions of the coarse problems. */
    public void start(double[] z) {
        double[] x = numbering.apply(z);
        placeBoundary(x);
        numbering.restore(x, z);
    }

    private void placeBoundary(double[] x) {
        monitor.enter("multilevel start");
        monitor.checkpoint();
        multigrid.nestedIteration(problem, x);
    }

    public void sweep(double[] z) {
        double[] x = numbering.apply(z);
        multigrid.sweep(problem, x);
        numbering.restore(x, z);
    }

    public boolean solve(double[] z, boolean warm) {
        return solve(z, warm, factor -> true);
    }

    /**
     * Takes steps on the finest level until the subproblem accepts z or the steps stop helping. Where a grid's cycles fail,
     * algebraic ones take over.
     *
     * @param pace is told by what factor each algebraic cycle has changed the residual, and may end the solve
     */
    public boolean solve(double[] z, boolean warm, DoublePredicate pace) {
        if (!hierarchies.isOnGrid()) {
            return iterate(z, warm, pace);
        }
        if (iterate(z, warm, factor -> true)) {
            return true;
        }
        hierarchies.leaveGrid();
        monitor.explain("algebraic coarse levels, as those of the grid converged slowly");
        Arrays.fill(z, 0);
        subproblem.recallBest(z);
        subproblem.problem.clamp(z, monitor.workers);
        TruncatedNewtonMultigrid algebraic = new TruncatedNewtonMultigrid(subproblem);
        algebraic.sweep(z);
        algebraic.start(z);
        return algebraic.iterate(z, false, pace);
    }

    private boolean iterate(double[] z, boolean warm, DoublePredicate pace) {
        double[] x = numbering.apply(z);
        monitor.enter("multigrid");
        try {
            if (subproblem.enough() > 0 || (warm && !hierarchies.isOnGrid())) {
                // A near start needs only a step or two, and a verdict before them would add a good part of that.
                multigrid.sweep(problem, x);
                multigrid.chooseRows(problem, x);
                multigrid.krylov.begin();
                step(x, 0, 1, 1, pace);
            }
            if (takeSteps(x, z, pace)) {
                return true;
            }
        } catch (Stopped stop) {
            judge(x, z);
            throw stop;
        }
        return judge(x, z) && !isTooSlow;
    }

    private boolean judge(double[] x, double[] z) {
        monitor.workers.clamp(x, problem.lower(), problem.upper());
        numbering.restore(x, z);
        return subproblem.judge(z);
    }

    /** On a grid, judging z costs as much as a cycle, so that waits until z should pass. */
    private boolean takeSteps(double[] x, double[] z, DoublePredicate pace) {
        double lowest = Double.POSITIVE_INFINITY;
        int moving = 0;
        int restartAfter = STEPS_BEFORE_NEW_START;
        boolean accurate = false;
        boolean judges = !hierarchies.isOnGrid();
        for (int idle = 0; idle < PATIENCE && !isTooSlow; idle++) {
            monitor.enter("multigrid");
            if (!accurate) {
                multigrid.sweep(problem, x);
            }
            numbering.restore(x, z);
            judges |= accurate;
            if (judges && subproblem.offer(z) && (accurate || subproblem.residual() == 0 || subproblem.enough() > 0)) {
                return true;
            }
            int changes = multigrid.chooseRows(problem, x);
            double residual = multigrid.krylov.begin();
            if (!judges && residual <= Math.max(0, subproblem.enough())) {
                judges = true;
                if (subproblem.isTrusting() || subproblem.offer(z)) {
                    return true;
                }
            }
            if (!(residual < Double.POSITIVE_INFINITY)
                    || (judges && subproblem.residual() == Double.POSITIVE_INFINITY)) {
                return false;
            }
            double goal = judges ? measuredGoal(z) : estimatedGoal(z, residual);
            if (residual < lowest / 2) {
                lowest = residual;
                idle = 0;
            }
            subproblem.beginStep("multigrid");
            moving = changes > 0 ? moving + 1 : 0;
            if (moving > restartAfter && residual > lowest / 2 && idle > 1) {
                placeBoundary(x);
                restartAfter *= 4;
                moving = 0;
                accurate = false;
                continue;
            }
            double target = Math.max(residual * (changes > 0 ? ROUGH : FINE), subproblem.enough() / 4);
            accurate = target < NEAR_GOAL * goal;
            double stepTarget =
                    accurate ? 10 * subproblem.tolerance * subproblem.lengthScale(z) : Double.POSITIVE_INFINITY;
            if (!step(x, accurate ? Math.min(goal, residual / 4) : target, stepTarget, MAX_CYCLES, pace)) {
                idle += PATIENCE / 3;
            }
        }
        return false;
    }

    /** Returns the residual to aim at, from the z just judged. */
    private double measuredGoal(double[] z) {
        double passing = subproblem.residual() == 0
                ? 0
                : subproblem.estimate.absolute(z) * subproblem.tolerance / subproblem.residual();
        return MARGIN * Math.max(passing, subproblem.estimate.alwaysEnough() / 2);
    }

    /** Returns the same from a sample of the rows, and reports the progress. */
    private double estimatedGoal(double[] z, double residual) {
        double scale = subproblem.estimate.estimateScale(z);
        subproblem.note(residual / scale);
        return MARGIN_OF_ESTIMATE * subproblem.tolerance * scale;
    }

    /** Takes a Newton step on the rows last chosen, and tells whether it met the targets. */
    private boolean step(double[] x, double target, double stepTarget, int maxCycles, DoublePredicate pace) {
        cyclesInStep = 0;
        double reached = multigrid.krylov.solve(x, target, stepTarget, factor -> {
            monitor.countCycle();
            // A first cycle may roughen a smooth residual, however well it lowers the error.
            isTooSlow = !pace.test(factor) || (cyclesInStep > 0 && !hierarchies.keepsPace(factor));
            return ++cyclesInStep < maxCycles && !isTooSlow;
        });
        monitor.workers.clamp(x, problem.lower(), problem.upper());
        return reached <= target;
    }
}
