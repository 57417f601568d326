package dev.fillet.internal.driver;

import dev.fillet.internal.driver.FixedPoint.Acceleration;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.methods.PenaltyPath;
import dev.fillet.internal.paper.Continuation;
import dev.fillet.internal.paper.MultiStepNewton;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Solver;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** The stages for a coupled map, around a solver for fixed bounds. */
final class AutoCoupled {
    /** Up to this size a factorization each step costs less than the extra steps without one. */
    private static final int NEWTON_SIZE = 2000;

    /** On a large mesh, this many steps by multigrid cost about as much as a few factorizations. */
    private static final int STEPS_BEFORE_NEWTON = 200;

    /** Enough for Newton's method to reach a triple root, which it nears by a third in each step. */
    private static final int STEPS_BEFORE_PENALTY = 80;

    /** Around a triple root at 0, z − m(z) rounds to zero up to about this share of the size of z. */
    private static final double PLATEAU = 1e-6;

    private AutoCoupled() {}

    static boolean solve(Subproblem subproblem, double[] z, boolean warm) {
        return Objects.requireNonNull(subproblem.problem.coupled).hasJacobian()
                ? withJacobian(subproblem, z, warm)
                : byValues(subproblem, z, warm, AutoBox::solve);
    }

    /** Takes only the steps that {@link #solve} begins with, from a near start. */
    static boolean firstStage(Subproblem subproblem, double[] z, boolean warm) {
        boolean byNewton = Objects.requireNonNull(subproblem.problem.coupled).hasJacobian()
                && (subproblem.size() <= NEWTON_SIZE || subproblem.operator.hasNoFill());
        return new FixedPoint(subproblem, AutoBox::solve, warm)
                .solve(z, byNewton ? Acceleration.NEWTON : Acceleration.ANDERSON, STEPS_BEFORE_NEWTON);
    }

    /** Solves with the map's values alone. */
    static boolean byValues(Subproblem subproblem, double[] z, boolean warm, Solver inner) {
        subproblem.monitor.explain("accelerated fixed point, as the map has no Jacobian");
        double[] start = z.clone();
        FixedPoint fixedPoint = new FixedPoint(subproblem, inner, warm);
        if (fixedPoint.solve(z, Acceleration.ANDERSON, Integer.MAX_VALUE)
                && Verdict.confirms(subproblem, z, Verdict.Source.METHOD)) {
            return true;
        }
        subproblem.monitor.explain("plain fixed point, as the acceleration stalled");
        Vectors.copy(start, z);
        return fixedPoint.solve(z, Acceleration.NONE, Integer.MAX_VALUE);
    }

    private static boolean withJacobian(Subproblem subproblem, double[] z, boolean warm) {
        Monitor monitor = subproblem.monitor;
        double[] start = z.clone();
        FixedPoint fixedPoint = new FixedPoint(subproblem, AutoBox::solve, warm);
        if (subproblem.size() > NEWTON_SIZE && !subproblem.operator.hasNoFill()) {
            monitor.explain("accelerated fixed point, which costs less than coupled factorizations");
            if (fixedPoint.solve(z, Acceleration.ANDERSON, STEPS_BEFORE_NEWTON)
                    && Verdict.confirms(subproblem, z, Verdict.Source.METHOD)) {
                return true;
            }
            subproblem.recallBest(z);
        }
        monitor.explain("fixed point with Newton steps on the map's Jacobian");
        if (fixedPoint.solve(z, Acceleration.NEWTON, STEPS_BEFORE_PENALTY)
                && Verdict.confirms(subproblem, z, Verdict.Source.METHOD)) {
            return true;
        }
        monitor.explain("a rising penalty, as the fixed point stalled");
        Vectors.copy(start, z);
        if (new PenaltyPath(subproblem).solve(z) && Verdict.confirms(subproblem, z, Verdict.Source.METHOD)) {
            return true;
        }
        monitor.explain("smoothing continuation");
        Vectors.copy(start, z);
        if (new Continuation(subproblem, MultiStepNewton.reusingFactors()).solve(z)
                && Verdict.confirms(subproblem, z, Verdict.Source.METHOD)) {
            return true;
        }
        Vectors.copy(start, z);
        if (fixedPoint.solve(z, Acceleration.ANDERSON, Integer.MAX_VALUE)
                && Verdict.confirms(subproblem, z, Verdict.Source.METHOD)) {
            return true;
        }
        Vectors.copy(start, z);
        CoupledMap map = Objects.requireNonNull(subproblem.problem.coupled);
        return map.isPiecewiseAffine() && AffineLifting.solve(subproblem, map, z);
    }

    /** Moves rows of a solution from the plateau around a flat root at 0 onto that root, if the rest can follow. */
    static void settleFlatRoots(Subproblem subproblem, double[] z) {
        Instance problem = subproblem.problem;
        double width = PLATEAU * subproblem.monitor.workers.maxNorm(z);
        double noise = subproblem.tolerance * width;
        int[] small = IntStream.range(0, z.length)
                .filter(i -> Math.abs(z[i]) > noise && Math.abs(z[i]) < width)
                .toArray();
        if (small.length == 0) {
            return;
        }
        double[] bound = problem.coupledBound(z);
        double[] settled = z.clone();
        int[] resting = Arrays.stream(small)
                .filter(i -> Math.abs(z[i] - bound[i]) <= noise)
                .toArray();
        Arrays.stream(resting).forEach(i -> settled[i] = 0);
        double[] held = problem.coupledBound(settled);
        if (Arrays.stream(resting).noneMatch(i -> held[i] == 0) || Instance.firstUndefined(held) >= 0) {
            return;
        }
        Arrays.setAll(held, i -> Math.min(held[i], problem.upper[i]));
        Instance box = Instance.box(problem.matrix, problem.q, held, problem.upper);
        if (AutoBox.fast(subproblem.derive(box, true), settled, true) && subproblem.judge(settled)) {
            Vectors.copy(settled, z);
            subproblem.forgetBest();
        }
        subproblem.judgeFully(z);
    }
}
