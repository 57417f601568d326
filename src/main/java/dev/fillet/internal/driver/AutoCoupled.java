package dev.fillet.internal.driver;

import dev.fillet.internal.driver.FixedPoint.Acceleration;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.PenaltyPath;
import dev.fillet.internal.paper.Continuation;
import dev.fillet.internal.paper.MultiStepNewton;
import dev.fillet.internal.run.Stage;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Solver;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The stages for coupled maps, around a solver for fixed bounds. */
final class AutoCoupled {
    /** Up to this size a factorization each step costs less than the extra steps without one. */
    private static final int NEWTON_SIZE = 2000;

    /** Around a triple root at 0, z − m(z) rounds to zero up to about this share of the size of z. */
    private static final double PLATEAU = 1e-6;

    private AutoCoupled() {}

    static boolean solve(Subproblem subproblem, double[] z, boolean warm) {
        return solve(subproblem, z, warm, AutoBox::solve);
    }

    /** Takes only the steps that {@link #solve} begins with, from a near start. */
    static boolean firstStage(Subproblem subproblem, double[] z, boolean warm) {
        FixedPoint fixedPoint = new FixedPoint(subproblem, AutoBox::solve, warm);
        return (startsWithAnderson(subproblem) && fixedPoint.solve(z, Acceleration.ANDERSON_WHILE_CHEAP))
                || fixedPoint.solve(z, Acceleration.NEWTON);
    }

    /** A Newton step costs a factorization, and without a Jacobian also many values of the map. */
    private static boolean startsWithAnderson(Subproblem subproblem) {
        return !subproblem.problem.hasJacobians()
                || (subproblem.size() > NEWTON_SIZE && !subproblem.operator.hasNoFill());
    }

    /** The inner solver takes the problems with the maps held. */
    static boolean solve(Subproblem subproblem, double[] z, boolean warm, Solver inner) {
        double[] start = z.clone();
        FixedPoint fixedPoint = new FixedPoint(subproblem, inner, warm);
        UnaryOperator<BooleanSupplier> fromStart = run -> () -> {
            Vectors.copy(start, z);
            return run.getAsBoolean();
        };
        boolean hasJacobians = subproblem.problem.hasJacobians();
        List<Stage> stages = List.of(
                new Stage(
                        "accelerated fixed point, while it costs less than Newton steps",
                        startsWithAnderson(subproblem),
                        () -> fixedPoint.solve(z, Acceleration.ANDERSON_WHILE_CHEAP)),
                new Stage(
                        "fixed point with Newton steps on the map's " + (hasJacobians ? "Jacobian" : "differences"),
                        true,
                        () -> {
                            if (startsWithAnderson(subproblem)) {
                                recover(subproblem, start, z);
                            }
                            return fixedPoint.solve(z, Acceleration.NEWTON);
                        }),
                new Stage(
                        "a rising penalty, as the fixed point stalled",
                        hasJacobians,
                        fromStart.apply(() -> new PenaltyPath(subproblem).solve(z))),
                new Stage(
                        "smoothing continuation",
                        hasJacobians,
                        fromStart.apply(() -> new Continuation(subproblem, MultiStepNewton.reusingFactors()).solve(z))),
                new Stage(
                        "accelerated fixed point from the start",
                        true,
                        fromStart.apply(() -> fixedPoint.solve(z, Acceleration.ANDERSON))),
                new Stage(
                        "plain fixed point, as the acceleration stalled",
                        !subproblem.problem.isPiecewiseAffine(),
                        fromStart.apply(() -> fixedPoint.solve(z, Acceleration.NONE))),
                new Stage(
                        "the affine pieces restated with forces of their own",
                        subproblem.problem.isPiecewiseAffine(),
                        fromStart.apply(() -> AffineLifting.solve(subproblem, z))));
        return Verdict.runStages(stages, subproblem, z);
    }

    /** Goes on from the best iterate, unless that is so large that it passed all but the verdict's measure of its error. */
    private static void recover(Subproblem subproblem, double[] start, double[] z) {
        subproblem.recallBest(z);
        if (subproblem.judge(z)) {
            subproblem.forgetBest();
            Vectors.copy(start, z);
        }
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
        double[] ceiling = problem.coupledCeiling(z);
        Arrays.setAll(held, i -> Math.min(held[i], ceiling[i]));
        Instance box = Instance.box(problem.matrix, problem.q, held, ceiling);
        if (AutoBox.fast(subproblem.derive(box, true), settled, true) && subproblem.judge(settled)) {
            Vectors.copy(settled, z);
            subproblem.forgetBest();
        }
        subproblem.judgeFully(z);
    }
}
