package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.methods.SmoothEquation.Point;
import dev.fillet.internal.problem.Side;
import java.util.Optional;

/** Follows the roots of the smoothed equation while the fillet's radius √ε shrinks, and ends with the exact finish. */
final class Continuation {
    /** The radius shrinks only while ‖F‖∞ is at most this many radii. */
    private static final double NEIGHBOURHOOD = 4;

    private static final int MAX_STEPS_PER_RADIUS = 30;

    private final Task task;
    private final MultiStepNewton newton;

    Continuation(Task task, MultiStepNewton newton) {
        this.task = task;
        this.newton = newton;
    }

    /** Runs the exact finish from these sides, and changes z only if it succeeds. */
    static boolean finish(Task task, double[] z, byte[] sides, Effort effort) {
        return task.problem.coupled == null
                ? new ActiveSet(task).with(sides).finishFrom(z, effort, 0)
                : new CoupledNewton(task).finishFrom(z, sides, effort);
    }

    boolean solve(double[] z) {
        double radius = task.lengthScale(z);
        double nextFinish = Double.POSITIVE_INFINITY;
        byte[] sides = new byte[z.length];
        int failures = 0;
        while (radius > 1e-17 * task.lengthScale(z) && failures < 3) {
            SmoothEquation equation = new SmoothedMinimum(task, balancedWeights(z), radius * radius);
            Point point = equation.at(z.clone());
            int steps = 0;
            do {
                task.beginStep("continuation");
                Optional<Point> next = newton.step(equation, point);
                if (next.isEmpty()) {
                    break;
                }
                point = next.get();
                Vectors.copy(point.z, z);
                if (task.offerClamped(z)) {
                    return true;
                }
            } while (!isNear(point, radius) && ++steps < MAX_STEPS_PER_RADIUS);
            failures += isNear(point, radius) ? 0 : 1;
            int changes = Side.differences(sides, point.sides);
            sides = point.sides;
            if (radius <= nextFinish && isSharp(z, radius, changes)) {
                if (finish(task, z, sides, Effort.TRY)) {
                    return true;
                }
                nextFinish = radius / 30;
            }
            radius *= steps <= 1 ? 0.1 : 0.3;
        }
        return finish(task, z, sides, Effort.FINISH);
    }

    private static boolean isNear(Point point, double radius) {
        return Vectors.maxNorm(point.f) <= NEIGHBOURHOOD * radius;
    }

    /** Tells whether the sides have settled. Degenerate rows never do, so a tiny radius counts too. */
    private boolean isSharp(double[] z, double radius, int changes) {
        double relative = radius / task.lengthScale(z);
        return relative < 1e-9 || (relative < 1e-2 / Math.sqrt(z.length) && changes <= z.length / 500);
    }

    /** On a fine mesh w/d is far smaller than g, and Newton's method does best halfway between the two scales. */
    private double[] balancedWeights(double[] z) {
        ScaledMatrix scaled = task.operator.scaled();
        double[] w = scaled.residual(z, task.scaledQ());
        double[] bound = task.problem.coupledBound(z);
        double[] weights = scaled.norms().clone();
        double gaps = 0;
        double slacks = 0;
        for (int i = 0; i < z.length; i++) {
            double gap = Math.min(z[i] - bound[i], task.problem.upper[i] - z[i]);
            gaps += Math.min(Math.abs(gap), Math.abs(z[i]) + task.verdict.dataSize());
            slacks += Math.abs(w[i]) / weights[i];
        }
        double balance = gaps > slacks && slacks > 0 ? Math.min(Math.sqrt(gaps / slacks), z.length) : 1;
        for (int i = 0; i < z.length; i++) {
            weights[i] /= balance;
        }
        return weights;
    }
}
