package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.BoundStatus;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor and corrector on the path slack·dual = μ (SIAM J. Optim. 2, 1992). The slacks are variables of their own, so z need not lie
 * within its bounds before the end. A proximal shift keeps z from drifting where the solutions are unbounded.
 *
 * <p>If M is known to be semidefinite, the path is that of the homogeneous model, divided by its τ. That lets μ grow
 * when the solution is far larger than the start, and without a solution it sends z along a ray. See Andersen and Ye, On a
 * homogeneous algorithm for the monotone complementarity problem, Math. Program. 84 (1999).
 */
final class CentralPath {
    /** Steps stop this share of the way to a bound. */
    private static final double TO_BOUNDARY = 0.99;

    /** The root of the unit roundoff: it keeps half the digits of the pivots and half those of the step. */
    private static final double FIRST_SHIFT = 1e-8;

    /** The shift is lowered once its pull is this share of what is left to balance, as it then holds the steps back. */
    private static final double DRAG = 0.1;

    /** A step shorter than this is taken again, closer to the path. */
    private static final double SHORT = 0.1;

    /** Far beside data near 1. Without the homogeneous model the start must be larger than the solution. */
    private static final double FAR = 1e3;

    /** Each costs a solve, which with Cholesky's factors is one substitution. */
    private static final int MOST_CORRECTORS = 2;

    /** A product within this factor of the target is left alone, as Gondzio advises. */
    private static final double BAND = 10;

    final double[] z;

    private final Equilibration problem;
    private final NewtonSystem system;
    private final boolean homogeneous;
    private double proximal = FIRST_SHIFT;

    // One element for each finite bound: its row, +1 for a lower or −1 for an upper one, its slack and its dual.
    private final int[] row;
    private final int[] sign;
    private final double[] slack;
    private final double[] dual;

    /** The homogeneous model's last pair is τ = 1 and this. */
    private double kappa;

    /** What w differs by from the duals, and each distance from its slack. */
    private final double[] dualResidual;

    private final double[] primalResidual;

    private Direction last;
    private double lastLength;

    /** A step without τ has raised μ, and more of them could cycle. */
    private boolean mustStretch;

    /** A change of all variables. That of τ is apart: it stretches the others by its share. */
    private final class Direction {
        final double[] z = new double[problem.size];
        final double[] slack = new double[row.length];
        final double[] dual = new double[row.length];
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
        slack = new double[count];
        dual = new double[count];
        primalResidual = new double[count];
        dualResidual = new double[problem.size];
        homogeneous = problem.semidefinite && count > 0;
        last = new Direction();
        start(homogeneous ? 1 : FAR);
    }

    /** The data are near 1. A bound or a load that is far larger gets a dual or a slack that is as much smaller. */
    private void start(double size) {
        Arrays.setAll(z, i -> Vectors.clamp(0, problem.lower[i], problem.upper[i]));
        for (int k = 0; k < row.length; k++) {
            double gradient = sign[k] * (problem.matrix.rowTimes(row[k], z) + problem.b[row[k]]);
            slack[k] = distance(k) == 0 && gradient > FAR * size ? size * size / gradient : Math.max(size, distance(k));
            dual[k] = size * size / slack[k];
        }
        kappa = homogeneous ? size * size : 0;
    }

    private double distance(int k) {
        int i = row[k];
        return sign[k] > 0 ? z[i] - problem.lower[i] : problem.upper[i] - z[i];
    }

    /** Returns μ, the mean of slack·dual. */
    double complementarity() {
        return (Vectors.dot(slack, dual) + kappa) / (row.length + 1);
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
        problem.matrix.multiplyAdd(z, problem.b, dualResidual, 0, z.length);
        for (int k = 0; k < row.length; k++) {
            shift[row[k]] += dual[k] / slack[k];
            dualResidual[row[k]] -= sign[k] * dual[k];
            double difference = distance(k) - slack[k];
            primalResidual[k] =
                    Math.abs(difference) <= Math.ulp(Math.max(Math.abs(z[row[k]]), slack[k])) ? 0 : difference;
        }
        if (!system.factor(shift)) {
            return 0;
        }
        // While long steps minimize, the size of z is right, and τ is not worth a solve.
        boolean stretches = homogeneous && !(system.isDefinite() && lastLength >= SHORT && !mustStretch);
        Direction stretch = stretches ? solve(1, k -> -2 * slack[k] * dual[k]) : null;
        Direction predictor = newtonDirection(0, last, 0, stretch);
        Direction step = predictor;
        double length = Math.min(1, longestStep(predictor));
        if (row.length > 0) {
            double centring = Math.pow(1 - length, 3);
            // After a short prediction its second-order term would swamp the step.
            step = newtonDirection(Math.max(centring, 1e-4), predictor, length < SHORT ? length : 1, stretch);
            length = Math.min(1, TO_BOUNDARY * longestStep(step));
            if (length < SHORT) {
                step = newtonDirection(Math.max(centring, 0.5), predictor, 0, stretch);
                length = Math.min(1, 0.9 * longestStep(step));
            } else if (system.isDefinite()) {
                step = correctCentrality(step, Math.max(centring, 1e-4) * complementarity());
                length = Math.min(1, TO_BOUNDARY * longestStep(step));
            }
        }
        if (!Double.isFinite(Vectors.maxNorm(step.z) + Vectors.maxNorm(step.dual) + step.tau)) {
            return 0;
        }
        double before = complementarity();
        move(step, length);
        mustStretch |= !stretches && complementarity() > before;
        return length;
    }

    /**
     * Pulls back toward the target the few products slack·dual that cut a step short. See Gondzio, Multiple centrality
     * corrections in a primal-dual method for linear programming, Comput. Optim. Appl. 6 (1996).
     */
    private Direction correctCentrality(Direction first, double target) {
        Direction step = first;
        double length = longestStep(step);
        for (int count = 0; count < MOST_CORRECTORS && length < TO_BOUNDARY; count++) {
            Direction before = step;
            double stretched = 1 + step.tau;
            Direction next = solve(0, k -> {
                double product = (stretched * slack[k] + before.slack[k]) * (stretched * dual[k] + before.dual[k]);
                return Math.max(Vectors.clamp(product, target / BAND, BAND * target) - product, -BAND * target);
            });
            Vectors.addScaled(next.z, 1, step.z, next.z);
            Vectors.addScaled(next.slack, 1, step.slack, next.slack);
            Vectors.addScaled(next.dual, 1, step.dual, next.dual);
            next.tau = step.tau;
            next.kappa = step.kappa;
            double reached = longestStep(next);
            if (!(reached > length + (1 - length) / 10)) {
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
        Vectors.addScaled(slack, share, step.slack, slack);
        Vectors.addScaled(dual, share, step.dual, dual);
        kappa += share * step.kappa;
        last = step;
        lastLength = length;
        double infeasibility = Math.max(Vectors.maxNorm(dualResidual), Vectors.maxNorm(primalResidual));
        if (proximal * Vectors.maxNorm(step.z) > DRAG * infeasibility && infeasibility > 1e-15 * Vectors.maxNorm(z)) {
            proximal = Math.max(Math.ulp(0.5), proximal / 10);
        }
    }

    /** Returns the Newton step that leaves this share of μ and the residuals, with a share of a second-order term. */
    private Direction newtonDirection(
            double centring, Direction before, double secondOrder, @Nullable Direction stretch) {
        double target = centring * complementarity();
        double[] curvature = new double[row.length];
        Arrays.setAll(
                curvature,
                k -> secondOrder * (before.slack[k] + before.tau * slack[k]) * (before.dual[k] + before.tau * dual[k]));
        Direction step = solve(1 - centring, k -> target - slack[k] * dual[k] - curvature[k]);
        if (stretch != null) {
            double ownCurvature = secondOrder * before.tau * (before.kappa + before.tau * kappa);
            double total = complementarity() * (row.length + 1);
            // Only a matrix that is not semidefinite after all can make the stiffness negative.
            double stiffness = total - residualTerm(stretch);
            step.tau = stiffness > 0
                    ? (residualTerm(step) - Arrays.stream(curvature).sum() - ownCurvature) / stiffness
                    : 0;
            step.kappa = target - kappa * (1 + 2 * step.tau) - ownCurvature;
            Vectors.addScaled(step.z, step.tau, stretch.z, step.z);
            Vectors.addScaled(step.slack, step.tau, stretch.slack, step.slack);
            Vectors.addScaled(step.dual, step.tau, stretch.dual, step.dual);
        } else if (homogeneous) {
            step.kappa = target - kappa;
        }
        return step;
    }

    /** Returns the product of a direction with the residuals, which is what moves τ. */
    private double residualTerm(Direction direction) {
        return Vectors.dot(direction.z, dualResidual) + Vectors.dot(direction.dual, primalResidual);
    }

    /** Returns the direction that removes this share of the residuals, and changes each slack·dual by the given amount. */
    private Direction solve(double share, IntToDoubleFunction change) {
        Direction step = new Direction();
        Arrays.setAll(step.z, i -> -share * dualResidual[i]);
        for (int k = 0; k < row.length; k++) {
            step.dual[k] = change.applyAsDouble(k) / slack[k];
            step.slack[k] = share * primalResidual[k];
            step.z[row[k]] += sign[k] * (step.dual[k] - dual[k] / slack[k] * step.slack[k]);
        }
        system.solve(step.z, true);
        for (int k = 0; k < row.length; k++) {
            step.slack[k] += sign[k] * step.z[row[k]];
            step.dual[k] -= dual[k] / slack[k] * step.slack[k];
        }
        return step;
    }

    private double longestStep(Direction step) {
        double steepest = homogeneous ? Math.max(0, -step.kappa / kappa) : 0;
        for (int k = 0; k < row.length; k++) {
            steepest = Math.max(steepest, Math.max(-step.slack[k] / slack[k], -step.dual[k] / dual[k]));
        }
        return 1 / Math.max(0, steepest - step.tau);
    }

    /** A bound holds if its slack shrinks faster than its dual, a test that needs no scale. */
    byte[] face() {
        byte[] face = new byte[z.length];
        for (int k = 0; k < row.length; k++) {
            if (last.slack[k] / slack[k] < Math.min(0, last.dual[k] / dual[k])) {
                face[row[k]] = sign[k] > 0 ? BoundStatus.LOWER : BoundStatus.UPPER;
            }
        }
        return face;
    }
}
