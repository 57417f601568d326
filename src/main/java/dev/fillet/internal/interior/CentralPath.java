package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.BoundStatus;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor and corrector on the path gap·force = μ. The gaps are variables of their own, so z need not lie
 * within its bounds before the end. A proximal shift keeps z from drifting where the solutions are unbounded.
 *
 * <p>If M is known to be semidefinite, the path is that of Andersen and Ye's homogeneous model, divided by its τ. That
 * lets μ grow when the solution is far larger than the start, and without a solution it sends z along a ray.
 */
final class CentralPath {
    /** Steps stop this share of the way to a bound. */
    private static final double TO_BOUNDARY = 0.99;

    private static final double FIRST_SHIFT = 1e-8;
    private static final double LEAST_SHIFT = 1e-16;

    /** The shift is lowered once its pull is this share of what is left to balance, as it then holds the steps back. */
    private static final double DRAG = 0.1;

    /** A step shorter than this is taken again, closer to the path. */
    private static final double SHORT = 0.1;

    private static final double LONG = 0.5;

    /** Far beside data near 1. Without the homogeneous model the start must be larger than the solution. */
    private static final double FAR = 1e3;

    /** Each costs a solve, which with Cholesky's factors is one substitution. */
    private static final int MOST_CORRECTORS = 2;

    // A step shorter than the first is corrected, in the hope of gaining the second.
    private static final double FULL = 0.9;
    private static final double GAIN = 0.5;

    /** A product within this factor of the target is left alone. */
    private static final double BAND = 10;

    final double[] z;

    private final Equilibration problem;
    private final NewtonSystem system;
    private final boolean homogeneous;
    private double proximal = FIRST_SHIFT;

    // One element for each finite bound: its row, +1 for a lower or −1 for an upper one, its gap and its force.
    private final int[] row;
    private final int[] sign;
    private final double[] gap;
    private final double[] force;

    /** The homogeneous model's last pair is τ = 1 and this. */
    private double kappa;

    /** What w differs by from the forces, and each distance from its gap. */
    private final double[] imbalance;

    private final double[] mismatch;

    private Direction last;
    private double lastLength;

    /** A step without τ has raised μ, and more of them could cycle. */
    private boolean mustStretch;

    /** A change of all variables. That of τ is apart: it stretches the others by its share. */
    private final class Direction {
        final double[] z = new double[problem.size];
        final double[] gap = new double[row.length];
        final double[] force = new double[row.length];
        double kappa;
        double tau;
    }

    CentralPath(Equilibration problem, NewtonSystem system) {
        this.problem = problem;
        this.system = system;
        z = new double[problem.size];
        int[] rows = new int[2 * problem.size];
        sign = new int[rows.length];
        int count = 0;
        for (int i = 0; i < problem.size; i++) {
            for (int direction = 1; direction >= -1 && !problem.fixed[i]; direction -= 2) {
                if (Double.isFinite(direction > 0 ? problem.lower[i] : problem.upper[i])) {
                    rows[count] = i;
                    sign[count++] = direction;
                }
            }
        }
        row = Arrays.copyOf(rows, count);
        gap = new double[count];
        force = new double[count];
        mismatch = new double[count];
        imbalance = new double[problem.size];
        homogeneous = problem.semidefinite && count > 0;
        last = new Direction();
        start(homogeneous ? 1 : FAR);
    }

    /** The data are near 1. A bound or a load that is far larger gets a force or a gap that is as much smaller. */
    private void start(double size) {
        Arrays.setAll(z, i -> Vectors.clamp(0, problem.lower[i], problem.upper[i]));
        for (int k = 0; k < row.length; k++) {
            double pressure = sign[k] * (problem.matrix.rowTimes(row[k], z) + problem.b[row[k]]);
            gap[k] = distance(k) == 0 && pressure > FAR * size ? size * size / pressure : Math.max(size, distance(k));
            force[k] = size * size / gap[k];
        }
        kappa = homogeneous ? size * size : 0;
    }

    private double distance(int k) {
        int i = row[k];
        return sign[k] > 0 ? z[i] - problem.lower[i] : problem.upper[i] - z[i];
    }

    /** Returns μ, the mean of gap·force. */
    double complementarity() {
        return (Vectors.dot(gap, force) + kappa) / (row.length + 1);
    }

    double proximal() {
        return proximal;
    }

    double[] lastStep() {
        return last.z;
    }

    /** Takes one step and returns its length, which is not positive if it failed. */
    double advance() {
        double[] shift = Vectors.filled(z.length, proximal);
        problem.matrix.multiplyAdd(z, problem.b, imbalance, 0, z.length);
        for (int k = 0; k < row.length; k++) {
            shift[row[k]] += force[k] / gap[k];
            imbalance[row[k]] -= sign[k] * force[k];
            double difference = distance(k) - gap[k];
            mismatch[k] = Math.abs(difference) <= Math.ulp(Math.max(Math.abs(z[row[k]]), gap[k])) ? 0 : difference;
        }
        if (!system.factor(shift)) {
            return 0;
        }
        // While long steps minimize, the size of z is right, and τ is not worth a solve.
        boolean stretches = homogeneous && !(system.isDefinite() && lastLength >= LONG && !mustStretch);
        Direction stretch = stretches ? solve(1, k -> -2 * gap[k] * force[k]) : null;
        Direction predictor = aim(0, last, 0, stretch);
        Direction step = predictor;
        double length = Math.min(1, longestStep(predictor));
        if (row.length > 0) {
            double centring = Math.pow(1 - length, 3);
            // After a short prediction its second-order term would swamp the step.
            step = aim(Math.max(centring, 1e-4), predictor, length < SHORT ? length : 1, stretch);
            length = Math.min(1, TO_BOUNDARY * longestStep(step));
            if (length < SHORT) {
                step = aim(Math.max(centring, 0.5), predictor, 0, stretch);
                length = Math.min(1, 0.9 * longestStep(step));
            } else if (system.isDefinite()) {
                step = lengthen(step, Math.max(centring, 1e-4) * complementarity());
                length = Math.min(1, TO_BOUNDARY * longestStep(step));
            }
        }
        if (!Double.isFinite(Vectors.maxNorm(step.z) + Vectors.maxNorm(step.force) + step.tau)) {
            return 0;
        }
        double before = complementarity();
        move(step, length);
        mustStretch |= !stretches && complementarity() > before;
        return length;
    }

    /** Gondzio's correctors: they pull back toward the target the few products gap·force that cut a step short. */
    private Direction lengthen(Direction first, double target) {
        Direction step = first;
        double length = longestStep(step);
        for (int count = 0; count < MOST_CORRECTORS && length < FULL; count++) {
            Direction before = step;
            double wanted = Math.min(1, length + GAIN);
            double stretched = 1 + wanted * step.tau;
            Direction next = solve(0, k -> {
                double product = (stretched * gap[k] + wanted * before.gap[k])
                        * (stretched * force[k] + wanted * before.force[k]);
                return Math.max(Vectors.clamp(product, target / BAND, BAND * target) - product, -BAND * target);
            });
            Vectors.addScaled(next.z, 1, step.z, next.z);
            Vectors.addScaled(next.gap, 1, step.gap, next.gap);
            Vectors.addScaled(next.force, 1, step.force, next.force);
            next.tau = step.tau;
            next.kappa = step.kappa;
            double reached = longestStep(next);
            if (!(reached > length + (wanted - length) / 10)) {
                break;
            }
            step = next;
            length = reached;
        }
        return step;
    }

    private void move(Direction step, double length) {
        double share = length / (1 + length * step.tau);
        Vectors.addScaled(z, share, step.z, z);
        Vectors.addScaled(gap, share, step.gap, gap);
        Vectors.addScaled(force, share, step.force, force);
        kappa += share * step.kappa;
        last = step;
        lastLength = length;
        double unbalanced = Math.max(Vectors.maxNorm(imbalance), Vectors.maxNorm(mismatch));
        if (proximal * Vectors.maxNorm(step.z) > DRAG * unbalanced && unbalanced > 1e-15 * Vectors.maxNorm(z)) {
            proximal = Math.max(LEAST_SHIFT, proximal / 10);
        }
    }

    /** Returns the Newton step that leaves this share of μ and the residuals, with a share of a second-order term. */
    private Direction aim(double centring, Direction before, double secondOrder, @Nullable Direction stretch) {
        double target = centring * complementarity();
        double[] curvature = new double[row.length];
        Arrays.setAll(
                curvature,
                k -> secondOrder * (before.gap[k] + before.tau * gap[k]) * (before.force[k] + before.tau * force[k]));
        Direction step = solve(1 - centring, k -> target - gap[k] * force[k] - curvature[k]);
        if (stretch != null) {
            double ownCurvature = secondOrder * before.tau * (before.kappa + before.tau * kappa);
            double total = complementarity() * (row.length + 1);
            // Only a matrix that is not semidefinite after all can make the stiffness negative.
            double stiffness = total - work(stretch);
            step.tau = stiffness > 0 ? (work(step) - Arrays.stream(curvature).sum() - ownCurvature) / stiffness : 0;
            step.kappa = target - kappa * (1 + 2 * step.tau) - ownCurvature;
            Vectors.addScaled(step.z, step.tau, stretch.z, step.z);
            Vectors.addScaled(step.gap, step.tau, stretch.gap, step.gap);
            Vectors.addScaled(step.force, step.tau, stretch.force, step.force);
        } else if (homogeneous) {
            step.kappa = target - kappa;
        }
        return step;
    }

    /** Returns the work that a direction does against the residuals, which is what moves τ. */
    private double work(Direction direction) {
        return Vectors.dot(direction.z, imbalance) + Vectors.dot(direction.force, mismatch);
    }

    /** Returns the direction that removes this share of the residuals, and changes each gap·force by the given amount. */
    private Direction solve(double share, IntToDoubleFunction change) {
        Direction step = new Direction();
        Arrays.setAll(step.z, i -> -share * imbalance[i]);
        for (int k = 0; k < row.length; k++) {
            step.force[k] = change.applyAsDouble(k) / gap[k];
            step.gap[k] = share * mismatch[k];
            step.z[row[k]] += sign[k] * (step.force[k] - force[k] / gap[k] * step.gap[k]);
        }
        system.solve(step.z, true);
        for (int k = 0; k < row.length; k++) {
            step.gap[k] += sign[k] * step.z[row[k]];
            step.force[k] -= force[k] / gap[k] * step.gap[k];
        }
        return step;
    }

    private double longestStep(Direction step) {
        double steepest = homogeneous ? Math.max(0, -step.kappa / kappa) : 0;
        for (int k = 0; k < row.length; k++) {
            steepest = Math.max(steepest, Math.max(-step.gap[k] / gap[k], -step.force[k] / force[k]));
        }
        return 1 / Math.max(0, steepest - step.tau);
    }

    /** A bound holds if its gap shrinks faster than its force, a test that needs no scale. */
    byte[] sides() {
        byte[] sides = new byte[z.length];
        for (int k = 0; k < row.length; k++) {
            if (last.gap[k] / gap[k] < Math.min(0, last.force[k] / force[k])) {
                sides[row[k]] = sign[k] > 0 ? BoundStatus.LOWER : BoundStatus.UPPER;
            }
        }
        return sides;
    }
}
