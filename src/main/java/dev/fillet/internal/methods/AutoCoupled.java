package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.FixedPoint.Acceleration;

/** The stages for a coupled map, around a solver for fixed bounds. */
final class AutoCoupled {
    /** Up to this size a factorization each step costs less than the extra steps without one. */
    private static final int NEWTON_SIZE = 2000;

    /** On a large mesh, this many steps by multigrid cost about as much as a few factorizations. */
    private static final int STEPS_BEFORE_NEWTON = 200;

    private AutoCoupled() {}

    /** Solves with the map's values alone. */
    static boolean byValues(Task task, double[] z, boolean warm, Solver inner) {
        task.run.explain("accelerated fixed point, as the map has no Jacobian");
        double[] start = z.clone();
        FixedPoint fixedPoint = new FixedPoint(task, inner, warm);
        if (fixedPoint.solve(z, Acceleration.ANDERSON, Integer.MAX_VALUE)) {
            return true;
        }
        task.run.explain("plain fixed point, as the acceleration stalled");
        Vectors.copy(start, z);
        return fixedPoint.solve(z, Acceleration.NONE, Integer.MAX_VALUE);
    }

    static boolean withJacobian(Task task, double[] z, boolean warm) {
        Run run = task.run;
        double[] start = z.clone();
        FixedPoint fixedPoint = new FixedPoint(task, AutoBox::solve, warm);
        if (task.size() > NEWTON_SIZE && !task.operator.isChain()) {
            run.explain("accelerated fixed point, which costs less than coupled factorizations");
            if (fixedPoint.solve(z, Acceleration.ANDERSON, STEPS_BEFORE_NEWTON)) {
                return true;
            }
            task.recallBest(z);
        }
        run.explain("fixed point with Newton steps on the map's Jacobian");
        if (fixedPoint.solve(z, Acceleration.NEWTON, Integer.MAX_VALUE)) {
            return true;
        }
        run.explain("smoothing continuation, as the fixed point stalled");
        Vectors.copy(start, z);
        if (new Continuation(task, MultiStepNewton.reusingFactors()).solve(z)) {
            return true;
        }
        Vectors.copy(start, z);
        return fixedPoint.solve(z, Acceleration.ANDERSON, Integer.MAX_VALUE);
    }
}
