package dev.fillet.internal.driver;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.methods.ActiveSet;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Solver;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Solves for a coupled map by holding it: G(z) is the solution with the fixed bound m(z), and a fixed point of G is a
 * solution. G moves the free boundary as far as it must in one step, which policy iteration cannot.
 */
public final class FixedPoint {
    /** How the iteration z ← G(z) is sped up. */
    enum Acceleration {
        /** Needs the map's values alone, once each step. */
        ANDERSON(40),
        /** Needs the map's Jacobian, and a factorization each step. */
        NEWTON(4),
        /** None: plain steps, halved whenever they grow, converge for every contraction and tame an overshoot. */
        NONE(100);

        /** Steps in which ‖G(z) − z‖ must fall by a tenth. */
        final int patience;

        Acceleration(int patience) {
            this.patience = patience;
        }
    }

    /** G is applied just well enough to cut the residual to this share. */
    private static final double INNER_SHARE = 0.01;

    /** Less while the contact set moves, since a rough G leaves the free boundary short of where it should go. */
    private static final double MOVING_SHARE = 0.002;

    private static final int DEPTH = 10;
    private static final double LEAST_DAMPING = 0.05;

    private final Subproblem subproblem;
    private final Workers workers;
    private final Solver inner;
    private final Subproblem held;
    private boolean warm;

    FixedPoint(Subproblem subproblem, Solver inner, boolean warm) {
        this.subproblem = subproblem;
        workers = subproblem.monitor.workers;
        this.inner = inner;
        this.warm = warm;
        Instance problem = subproblem.problem;
        held = subproblem.derive(Instance.box(problem.matrix, problem.q, problem.lower.clone(), problem.upper), true);
    }

    /** The start must lie in the map's domain. */
    boolean solve(double[] z, Acceleration acceleration, int maxSteps) {
        AndersonAcceleration anderson = new AndersonAcceleration(DEPTH, workers);
        double lowest = Double.POSITIVE_INFINITY;
        double previous = lowest;
        double damping = 1;
        int passes = 0;
        double share = acceleration == Acceleration.ANDERSON ? MOVING_SHARE : INNER_SHARE;
        byte[] sides = new byte[z.length];
        if (subproblem.judge(z)) {
            return true;
        }
        for (int step = 0, idle = 0; step < maxSteps && idle < acceleration.patience; step++, idle++) {
            subproblem.beginStep("fixed point");
            double[] image = z.clone();
            if (!solveHeld(image, share, step > 0 && acceleration == Acceleration.ANDERSON)) {
                return false;
            }
            subproblem.monitor.enter("fixed point");
            double[] move = workers.difference(image, z);
            double distance = workers.norm(move);
            if (distance < 0.9 * lowest) {
                lowest = distance;
                idle = 0;
            } else if (distance > 3 * previous || idle % 8 == 0) {
                anderson.forget();
            }
            double[] next = image;
            if (acceleration == Acceleration.ANDERSON) {
                double moved = workers.sum(z.length, (from, to) -> updateSides(image, sides, from, to));
                boolean isMoving = moved > z.length / 100.0;
                share = isMoving ? MOVING_SHARE : INNER_SHARE;
                // G is far from linear while the contact set moves, and plain steps that contract well do better.
                if (isMoving && distance < 0.95 * previous) {
                    anderson.forget();
                }
                anderson.observe(move, image);
                next = anderson.predictRoot();
            } else if (acceleration == Acceleration.NEWTON) {
                new ActiveSet(subproblem).with(contacts(image)).stepOnce(next);
            } else {
                damping = distance > previous ? Math.max(damping / 2, LEAST_DAMPING) : damping;
                Vectors.addScaled(z, damping, move, next);
            }
            previous = distance;
            // Where G contracts slowly, a small residual still leaves an error as large as the accelerated step.
            boolean settled = acceleration != Acceleration.ANDERSON
                    || workers.distance(next, z)
                            <= (subproblem.enough() > 0 ? ONE_DIGIT : subproblem.tolerance) * workers.maxNorm(z);
            if (moveTo(next, z)
                    && (settled || subproblem.residual() <= subproblem.tolerance / 100 || ++passes > DEPTH)) {
                return true;
            }
            if (subproblem.residual() == Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return false;
    }

    /** Applies G to the z last judged. */
    private boolean solveHeld(double[] z, double share, boolean trusting) {
        double[] lower = held.problem.lower;
        workers.copy(subproblem.estimate.bound(), lower);
        workers.clamp(lower, lower, held.problem.upper);
        double enough = share * subproblem.estimate.absolute(z);
        if (trusting) {
            held.restartTrusting(enough);
        } else {
            held.restart(enough);
        }
        boolean solved = inner.solve(held, z, warm);
        warm = true;
        return solved;
    }

    /** Notes the bound on which each row rests, and returns how many have changed it. */
    private int updateSides(double[] image, byte[] sides, int from, int to) {
        int changes = 0;
        for (int i = from; i < to; i++) {
            byte side = image[i] <= held.problem.lower[i]
                    ? BoundStatus.LOWER
                    : (image[i] >= held.problem.upper[i] ? BoundStatus.UPPER : BoundStatus.FREE);
            changes += side == sides[i] ? 0 : 1;
            sides[i] = side;
        }
        return changes;
    }

    private byte[] contacts(double[] image) {
        byte[] sides = new byte[image.length];
        workers.loop(sides.length, (from, to) -> findContacts(image, sides, from, to));
        return sides;
    }

    private void findContacts(double[] image, byte[] sides, int from, int to) {
        for (int i = from; i < to; i++) {
            double lower = held.problem.lower[i];
            double upper = held.problem.upper[i];
            double w = held.estimate.w()[i];
            if (image[i] <= lower && w > 0) {
                sides[i] = BoundStatus.LOWER;
            } else if (image[i] >= upper && w < 0) {
                sides[i] = BoundStatus.UPPER;
            }
        }
    }

    /** Moves z to the next iterate, or as far toward it as the map's domain allows, and offers it. */
    private boolean moveTo(double[] next, double[] z) {
        subproblem.problem.clamp(next, workers);
        boolean solved = subproblem.offer(next);
        for (int halvings = 0; subproblem.residual() == Double.POSITIVE_INFINITY && halvings < 40; halvings++) {
            subproblem.monitor.checkpoint();
            for (int i = 0; i < z.length; i++) {
                next[i] = (next[i] + z[i]) / 2;
            }
            solved = subproblem.judge(next);
        }
        workers.copy(next, z);
        return solved;
    }
}
