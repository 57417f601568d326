package dev.fillet.internal.methods;

import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.HierarchyCache;
import dev.fillet.internal.face.MultigridFaceSolver;
import dev.fillet.internal.newton.InexactSteps;
import dev.fillet.internal.newton.InexactSteps.Schedule;
import dev.fillet.internal.newton.SemismoothNewton;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** {@link SemismoothNewton} steps by a {@link MultigridFaceSolver}, for fixed bounds. */
public final class TruncatedNewtonMultigrid {
    /** About two cycles while the free boundary moves, and five once it has settled. */
    private static final Schedule SCHEDULE = new Schedule(0.025, 5e-5, 12);

    /** Algebraic cycles have a budget, which ends a long crawl. Stiff inclusions come to rest only after some twenty steps. */
    private static final Schedule ALGEBRAIC =
            new Schedule(SCHEDULE.movingForcingTerm(), SCHEDULE.settledForcingTerm(), 40);

    private final Subproblem subproblem;
    private final Monitor monitor;
    private final HierarchyCache hierarchies;

    public TruncatedNewtonMultigrid(Subproblem subproblem) {
        this.subproblem = subproblem;
        monitor = subproblem.monitor;
        hierarchies = subproblem.operator.hierarchies;
        if (!hierarchies.holds(subproblem.operator.scaled())) {
            monitor.enter("hierarchy");
            hierarchies.of(subproblem.operator.scaled(), monitor);
        }
    }

    private MultigridFaceSolver solver(double[] z, DoublePredicate goesOn) {
        return new MultigridFaceSolver(subproblem.problem, subproblem.operator, z, goesOn, monitor);
    }

    /** Corrects z, which should have been swept, by the solutions of the coarse problems. */
    public void start(double[] z) {
        solver(z, factor -> true).nestedIteration(z);
    }

    public void sweep(double[] z) {
        solver(z, factor -> true).sweep(z);
    }

    /**
     * Takes steps until the subproblem accepts z or they stop helping. Where a grid's cycles fail, algebraic ones take over.
     *
     * @param goesOn is told by what factor each algebraic cycle has changed the residual, and may end the solve
     */
    public boolean solve(double[] z, boolean warm, DoublePredicate goesOn) {
        if (!hierarchies.isOnGrid()) {
            return iterate(z, warm, goesOn);
        } else if (iterate(z, false, factor -> true)) {
            return true;
        }
        hierarchies.leaveGrid(monitor);
        Arrays.fill(z, 0);
        subproblem.recallBest(z);
        subproblem.problem.clamp(z, monitor.workers);
        TruncatedNewtonMultigrid algebraic = new TruncatedNewtonMultigrid(subproblem);
        algebraic.sweep(z);
        algebraic.start(z);
        return algebraic.iterate(z, false, goesOn);
    }

    private boolean iterate(double[] z, boolean isNear, DoublePredicate goesOn) {
        monitor.enter("multigrid");
        MultigridFaceSolver solver = solver(z, goesOn);
        try {
            solver.sweep(z);
            if (isNear || subproblem.enough() > 0) {
                // A near start needs only a step or two, and a verdict before the first cycle would add much to that.
                solver.updateFace(z);
                solver.step(z, new Accuracy(Double.MAX_VALUE, Double.POSITIVE_INFINITY));
                solver.restoreFeasibility(z);
            }
            return new SemismoothNewton(
                            solver,
                            new InexactSteps(subproblem, solver, hierarchies.isOnGrid() ? SCHEDULE : ALGEBRAIC, false))
                    .solve(z);
        } catch (Stopped stop) {
            solver.restoreFeasibility(z);
            subproblem.judge(z);
            throw stop;
        }
    }
}
