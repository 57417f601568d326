package dev.fillet.internal.methods;

import dev.fillet.internal.face.ElasticFaceSolver;
import dev.fillet.internal.newton.InexactSteps;
import dev.fillet.internal.newton.InexactSteps.Schedule;
import dev.fillet.internal.newton.SemismoothNewton;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.function.DoublePredicate;

/** {@link SemismoothNewton} steps by an {@link ElasticFaceSolver}, for fixed bounds. */
public final class ElasticNewton {
    /**
     * The solver cuts its steps short by itself, so they are many, and the forcing terms only keep the recurrence from
     * drifting off the true residual.
     */
    private static final Schedule SCHEDULE = new Schedule(1e-10, 1e-10, 40);

    private ElasticNewton() {}

    /** {@code goesOn} is told by what factor each cycle has changed the residual, and may end the solve. */
    public static boolean solve(Subproblem subproblem, double[] z, boolean warm, DoublePredicate goesOn) {
        ElasticFaceSolver solver = new ElasticFaceSolver(
                subproblem.problem, subproblem.operator, subproblem.estimate::w, goesOn, subproblem.monitor);
        subproblem.monitor.enter("multigrid");
        if (!warm) {
            solver.holdLooseBodies(z);
        }
        if (subproblem.offer(z)) {
            return true;
        }
        solver.updateFace(z);
        return Double.isFinite(subproblem.residual())
                && new SemismoothNewton(solver, new InexactSteps(subproblem, solver, SCHEDULE, true)).solveFromFace(z);
    }
}
