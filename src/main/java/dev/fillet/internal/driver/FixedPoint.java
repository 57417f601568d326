package dev.fillet.internal.driver;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;

import dev.fillet.Method;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.methods.ActiveSet;
import dev.fillet.internal.methods.JacobianFreeStep;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Solver;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Solves for coupled maps by holding them: G(z) is the solution between the fixed bounds m(z) and u(z), and a fixed point
 * of G is a solution. G moves the free boundary as far as it must in one step, which policy iteration cannot. Repeating
 * it is the iteration of Bensoussan, Goursat and Lions (C. R. Acad. Sci. Paris 276, 1973).
 */
public final class FixedPoint {
    /** How the iteration z ← G(z) is sped up. */
    enum Acceleration {
        /** Anderson's, while it converges briskly. With a Jacobian it also ends once G needs a factorization. */
        ANDERSON_WHILE_CHEAP(6, 0.5, 100),
        /** Anderson's, from the maps' values once each step. */
        ANDERSON(4 * DEPTH, 0.9, 2000),
        /** A Newton step with one factorization. It nears a triple root by a third, and so needs 80 steps for that. */
        NEWTON(4, 0.9, 80),
        /**
         * None. Plain steps converge for every contraction, and are halved whenever they grow. In impulse control each
         * gains one more intervention, and they hardly shrink before that is no longer worth its cost.
         */
        NONE(100, 0.999, 2000);

        /** ‖G(z) − z‖ must fall by the reduction in this many steps. */
        final int patience;

        final double reduction;
        final int mostSteps;

        Acceleration(int patience, double reduction, int mostSteps) {
            this.patience = patience;
            this.reduction = reduction;
            this.mostSteps = mostSteps;
        }
    }

    /** G is applied just well enough to cut the residual to this share. */
    private static final double INNER_SHARE = 0.01;

    /** Less while the contact set moves, since a rough G leaves the free boundary short of where it should go. */
    private static final double MOVING_SHARE = 0.002;

    /** The past steps that Anderson's acceleration combines. */
    private static final int DEPTH = 10;

    /** Plain steps that have yet to shrink may go on for this many entries of M in all, which is a fraction of a second. */
    private static final int PLAIN_WORK = 1_000_000;

    /** This tames a G that overshoots up to fortyfold. */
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
        held = subproblem.derive(
                Instance.box(problem.matrix, problem.q, problem.lower.clone(), problem.upper.clone()), true);
    }

    /** Turns z and G(z) into the next iterate, and tells when a small residual may be believed. */
    private interface Update {
        /** The image may be changed or kept. */
        double[] next(double[] z, double[] image, double[] move, double growth);

        default double innerShare() {
            return INNER_SHARE;
        }

        default boolean hasSettled(double[] z, double[] next) {
            return true;
        }
    }

    /** The start must lie in the maps' domain. */
    boolean solve(double[] z, Acceleration acceleration) {
        int affordable = acceleration == Acceleration.NONE ? PLAIN_WORK / (held.problem.matrix.entries() + 1) : 0;
        ConvergenceMonitor progress =
                new ConvergenceMonitor(Math.max(acceleration.patience, affordable), acceleration.reduction);
        Update update = switch (acceleration) {
            case ANDERSON_WHILE_CHEAP, ANDERSON -> new Anderson(progress);
            case NEWTON -> new Newton(progress);
            case NONE -> new Damping();
        };
        int factorizations = subproblem.monitor.statistics.factorizations;
        double previous = Double.POSITIVE_INFINITY;
        if (subproblem.judge(z)) {
            return true;
        }
        for (int step = 0; step < acceleration.mostSteps && !progress.isStalled(); step++) {
            subproblem.beginStep("fixed point");
            double[] image = z.clone();
            if (!solveHeld(image, update.innerShare(), step > 0 && update instanceof Anderson)) {
                return false;
            }
            subproblem.monitor.enter("fixed point");
            double[] move = workers.difference(image, z);
            double distance = workers.norm(move);
            progress.record(distance);
            double[] next = update.next(z, image, move, distance / previous);
            previous = distance;
            double[] last = z.clone();
            if (moveTo(next, z) && update.hasSettled(last, z)) {
                return true;
            }
            boolean isDear = acceleration == Acceleration.ANDERSON_WHILE_CHEAP && newtonCostsNoMore(factorizations);
            if (isDear || subproblem.residual() == Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return false;
    }

    /** Once the fixed point's own steps factor a matrix, Newton's cost the same. */
    private boolean newtonCostsNoMore(int factorizationsAtStart) {
        return subproblem.problem.hasJacobians()
                && subproblem.monitor.statistics.factorizations > factorizationsAtStart;
    }

    private final class Newton implements Update {
        private final ConvergenceMonitor progress;
        private boolean hasReleased;

        Newton(ConvergenceMonitor progress) {
            this.progress = progress;
        }

        /** A smoothed iterate touches no bound, so the paper's methods must finish to show the face. */
        @Override
        public double innerShare() {
            return subproblem.monitor.settings.method == Method.AUTO ? INNER_SHARE : 0;
        }

        /**
         * The equation is singular where rows in contact refer only to each other, as all do in impulse control from a
         * start that is too high. The solution without the maps is on the other side, and policy iteration rises from it.
         */
        @Override
        public double[] next(double[] z, double[] image, double[] move, double growth) {
            boolean hasStepped = subproblem.problem.hasJacobians()
                    ? new ActiveSet(subproblem).with(contacts(image)).stepOnce(image)
                    : new JacobianFreeStep(subproblem, contacts(image), image).take();
            if (hasStepped || hasReleased || subproblem.isCorrection) {
                return image;
            }
            hasReleased = true;
            progress.restart(Double.POSITIVE_INFINITY);
            Instance problem = subproblem.problem;
            Subproblem released =
                    subproblem.derive(Instance.box(problem.matrix, problem.q, problem.lower, problem.upper), true);
            double[] free = image.clone();
            return AutoBox.fast(released, free, false) ? free : image;
        }
    }

    private static final class Damping implements Update {
        private double length = 1;

        @Override
        public double[] next(double[] z, double[] image, double[] move, double growth) {
            // Steps of equal length differ by the error of G.
            length = growth > 1 + INNER_SHARE ? Math.max(length / 2, LEAST_DAMPING) : length;
            Vectors.addScaled(z, length, move, image);
            return image;
        }
    }

    private final class Anderson implements Update {
        private final AndersonAcceleration model = new AndersonAcceleration(DEPTH, workers);
        private final byte[] sides = new byte[subproblem.size()];
        private final ConvergenceMonitor progress;
        private boolean isMoving = true;
        private int passes;

        Anderson(ConvergenceMonitor progress) {
            this.progress = progress;
        }

        @Override
        public double innerShare() {
            return isMoving ? MOVING_SHARE : INNER_SHARE;
        }

        @Override
        public double[] next(double[] z, double[] image, double[] move, double growth) {
            isMoving = workers.sum(z.length, (from, to) -> updateSides(image, sides, from, to)) > z.length / 100.0;
            boolean hasMisled = progress.idleSteps() > 0 && (growth > 3 || progress.idleSteps() % DEPTH == 0);
            // G is far from linear while the contact set moves, and plain steps that contract well do better.
            if (hasMisled || (isMoving && growth < 0.95)) {
                model.forget();
            }
            model.observe(move, image);
            return model.predictRoot();
        }

        /** Where G contracts slowly, a small residual still leaves an error as large as the accelerated step. */
        @Override
        public boolean hasSettled(double[] z, double[] next) {
            return workers.distance(next, z)
                            <= (subproblem.enough() > 0 ? ONE_DIGIT : subproblem.tolerance) * workers.maxNorm(z)
                    || subproblem.residual() <= subproblem.tolerance / 100
                    || ++passes > DEPTH;
        }
    }

    /** Applies G to the z last judged. */
    private boolean solveHeld(double[] z, double share, boolean trusting) {
        double[] lower = held.problem.lower;
        double[] upper = held.problem.upper;
        workers.copy(subproblem.estimate.bound(), lower);
        // On the way the bounds may cross. Then a fixed one holds, or else the one from above.
        workers.copy(subproblem.estimate.ceiling(), upper);
        workers.raise(upper, subproblem.problem.lower);
        workers.clamp(lower, lower, upper);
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
