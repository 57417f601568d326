package dev.fillet.internal.paper;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.iteration.LineSearch.Stop;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.paper.SmoothEquation.Point;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Optional;

/**
 * Follows the roots of the smoothed equation while the fillet's radius √ε shrinks, and ends with the exact finish. See
 * Chen and Harker, A non-interior-point continuation method for linear complementarity problems, SIAM J. Matrix Anal.
 * Appl. 14 (1993).
 */
public final class Continuation {
    /** The radius shrinks only while ‖F‖∞ is at most this many radii. */
    private static final double NEIGHBOURHOOD = 4;

    // A root that so many steps have not found is often found at a smaller radius, but not after several such failures.
    private static final int MAX_STEPS_PER_RADIUS = 30;
    private static final int MOST_FAILURES = 4;

    /** If z grows this many times at the first radius, that radius is chosen again. */
    private static final double OUTGROWN = 100;

    /** Stands for a count of steps when the verdict has passed on the way. */
    private static final int SOLVED = 0;

    private final Subproblem subproblem;
    private final MultiStepNewton newton;
    private byte[] face = new byte[0];

    private final ConvergenceMonitor convergence;

    public Continuation(Subproblem subproblem, MultiStepNewton newton) {
        this(subproblem, newton, Integer.MAX_VALUE);
    }

    /** Gives up after {@code patience} steps that have not halved the residual. */
    public Continuation(Subproblem subproblem, MultiStepNewton newton, int patience) {
        convergence = new ConvergenceMonitor(patience);
        this.subproblem = subproblem;
        this.newton = newton;
    }

    /** Runs the exact finish from this face, and changes z only if it succeeds. */
    public static boolean finish(Subproblem subproblem, double[] z, byte[] face, Effort effort) {
        return new ActiveSet(subproblem).with(face).finishFrom(z, effort, 0);
    }

    public boolean solve(double[] z) {
        double length = subproblem.lengthScale(z);
        double radius = firstRadius(z);
        double nextFinish = Double.POSITIVE_INFINITY;
        byte[] before = new byte[z.length];
        face = before;
        for (int failures = 0; radius > 1e-17 * subproblem.lengthScale(z) && failures < MOST_FAILURES; before = face) {
            int steps = approach(z, radius, OUTGROWN * length);
            if (steps == SOLVED) {
                return true;
            } else if (convergence.isStalled()) {
                break;
            }
            if (subproblem.lengthScale(z) > OUTGROWN * length) {
                // The start gave no hint of how large the solution is.
                length = Double.POSITIVE_INFINITY;
                radius = firstRadius(z);
                continue;
            }
            length = Double.POSITIVE_INFINITY;
            failures += steps > MAX_STEPS_PER_RADIUS ? 1 : 0;
            if (radius <= nextFinish && isSharp(z, radius, BoundStatus.differences(before, face))) {
                if (finish(subproblem, z, face, Effort.TRY)) {
                    return true;
                }
                nextFinish = radius / 30;
            }
            radius *= steps <= 2 ? 0.1 : 0.3;
        }
        return finish(subproblem, z, face, Effort.FINISH);
    }

    /** Steps until a full step ends near the root. Returns the count, which is above the most allowed after a failure. */
    private int approach(double[] z, double radius, double longest) {
        SmoothEquation equation = new SmoothedMinimum(subproblem, balancedWeights(z), radius * radius);
        Point point = equation.at(z.clone());
        for (int steps = 1; steps <= MAX_STEPS_PER_RADIUS && !convergence.isStalled(); steps++) {
            subproblem.beginStep("continuation");
            Optional<Stop<Point>> move = newton.step(equation, point, NEIGHBOURHOOD * radius);
            if (move.isEmpty()) {
                break;
            }
            point = move.get().point();
            face = point.face;
            Vectors.copy(point.z, z);
            if (subproblem.offerClamped(z)) {
                return SOLVED;
            }
            convergence.record(subproblem.residual());
            boolean isNear = move.get().isFullStep() && Vectors.maxNorm(point.f) <= NEIGHBOURHOOD * radius;
            if (isNear || subproblem.lengthScale(z) > longest) {
                return steps;
            }
        }
        return MAX_STEPS_PER_RADIUS + 1;
    }

    /** The radius at which g·v is about the size of z times the load that M carries. */
    private double firstRadius(double[] z) {
        ScaledMatrix scaled = subproblem.operator.scaled();
        double[] weights = balancedWeights(z);
        double[] b = subproblem.scaledQ();
        double load = 0;
        for (int i = 0; i < z.length; i++) {
            load += (Math.abs(scaled.matrix.rowTimes(i, z)) + Math.abs(b[i])) / weights[i] / z.length;
        }
        double length = subproblem.lengthScale(z);
        return load > 0 ? Math.sqrt(length) * Math.sqrt(Math.min(load, length)) : length;
    }

    /** Tells whether the face has settled. Degenerate rows never do, so a tiny radius counts too. */
    private boolean isSharp(double[] z, double radius, int changes) {
        double relative = radius / subproblem.lengthScale(z);
        return relative < 1e-9 || (relative < 1e-2 / Math.sqrt(z.length) && changes <= z.length / 500);
    }

    /** On a fine mesh w/d is far smaller than g, and Newton's method does best halfway between the two scales. */
    private double[] balancedWeights(double[] z) {
        ScaledMatrix scaled = subproblem.operator.scaled();
        double[] w = scaled.residual(z, subproblem.scaledQ());
        double[] bound = subproblem.problem.coupledBound(z);
        double[] ceiling = subproblem.problem.coupledCeiling(z);
        double[] weights = scaled.norms().clone();
        double distances = 0;
        double gradients = 0;
        for (int i = 0; i < z.length; i++) {
            double distance = Math.min(z[i] - bound[i], ceiling[i] - z[i]);
            distances += Math.min(Math.abs(distance), Math.abs(z[i]) + subproblem.estimate.dataSize());
            gradients += Math.abs(w[i]) / weights[i];
        }
        double balance =
                distances > gradients && gradients > 0 ? Math.min(Math.sqrt(distances / gradients), z.length) : 1;
        for (int i = 0; i < z.length; i++) {
            weights[i] /= balance;
        }
        return weights;
    }
}
