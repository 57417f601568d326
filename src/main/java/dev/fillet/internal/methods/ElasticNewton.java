package dev.fillet.internal.methods;

import dev.fillet.internal.face.Condensation;
import dev.fillet.internal.face.ElasticSystem;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.multigrid.aggregation.BlockHierarchy;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Active-set steps for a system with nodes, each by conjugate gradients with smoothed aggregation. A step ends as soon
 * as the wrong signs matter more than the error that is left in the free rows, so no set is solved better than it is.
 */
public final class ElasticNewton {
    /** A step ends when the wrong signs hold this share of the energy that the last cycle removed. */
    private static final double WRONG_SHARE = 0.05;

    /** A step of the multipliers gains about this much, so a better solve for the displacements would be lost. */
    private static final double SPRING_FORCING = 0.05;

    /** The recurrence drifts from the true residual, which is measured anew after this gain. */
    private static final double MOST_GAIN = 1e-10;

    /** Steps without halving the residual, after which the active set cycles. A crawl is for the pace to judge. */
    private static final int PATIENCE = 40;

    /** A step that met its goal counts as this many: only rounding can then have kept the residual from falling. */
    private static final int FULL_STEP = 13;

    /** Why a step's cycles ended. */
    private enum Ending {
        GOAL_MET,
        CUT_SHORT,
        TOO_SLOW
    }

    private final Subproblem subproblem;
    private final Instance problem;
    private final Monitor monitor;
    private final Workers workers;
    private final ElasticSystem system;
    private final BlockHierarchy hierarchy;
    private final DoublePredicate pace;
    private final int[] bounded;
    private final boolean[] fixed;

    /** One over the 1-norm of each row of the system's matrix. */
    private final double[] inverseNorms;

    // By slots.
    private final double[] weights;
    private final double[] residual;
    private final double[] step;
    private final double[] preconditioned;
    private final double[] image;
    private final double[] direction;
    private final double[] directionImage;

    /** {@code pace} hears by what factor each cycle changed the residual, and says whether to go on. */
    public ElasticNewton(Subproblem subproblem, ElasticSystem system, DoublePredicate pace) {
        this.subproblem = subproblem;
        this.system = system;
        this.pace = pace;
        problem = subproblem.problem;
        monitor = subproblem.monitor;
        workers = monitor.workers;
        hierarchy = system.hierarchy;
        bounded = Condensation.boundedRows(problem);
        fixed = new boolean[problem.size()];
        double[] norms = new double[problem.size()];
        Arrays.setAll(norms, i -> 1 / subproblem.operator.inverseNorms[i]);
        inverseNorms = system.saddle.scale(norms);
        Arrays.setAll(inverseNorms, i -> 1 / Math.abs(inverseNorms[i]));
        weights = new double[hierarchy.size()];
        residual = new double[weights.length];
        step = new double[weights.length];
        preconditioned = new double[weights.length];
        image = new double[weights.length];
        direction = new double[weights.length];
        directionImage = new double[weights.length];
    }

    /** Takes steps until the subproblem accepts z or they stop helping. */
    public boolean solve(double[] z, boolean warm) {
        monitor.enter("multigrid");
        boolean held = !warm && holdLooseBodies(z);
        double lowest = Double.POSITIVE_INFINITY;
        for (int steps = 0, idle = 0; idle < PATIENCE; steps++, idle++) {
            if (subproblem.offer(z)) {
                return true;
            } else if (subproblem.residual() == Double.POSITIVE_INFINITY) {
                return false;
            }
            double absolute = subproblem.estimate.absolute(z);
            // The start's residual is only the load, which a first step may far exceed.
            if (steps > 0 && absolute < lowest / 2) {
                lowest = absolute;
                idle = 0;
            }
            subproblem.beginStep("multigrid");
            if (!held) {
                chooseRows(z, subproblem.estimate.w());
            }
            held = false;
            double[] w = system.saddle.scale(subproblem.estimate.w());
            Ending ending = conjugateGradients(z, w, target(absolute));
            system.advance(w, step, z);
            problem.clamp(z, workers);
            if (ending == Ending.TOO_SLOW) {
                break;
            }
            idle += ending == Ending.GOAL_MET ? FULL_STEP - 1 : 0;
        }
        return subproblem.offer(z);
    }

    /** A body that only its contact holds has no position before it touches, so it starts by touching everywhere. */
    private boolean holdLooseBodies(double[] z) {
        int[] slot = hierarchy.slot;
        for (int i : bounded) {
            fixed[i] = slot[i] < 0 || problem.lower[i] == problem.upper[i];
        }
        system.truncate(fixed);
        if (!hierarchy.floats()) {
            return false;
        }
        for (int i : bounded) {
            fixed[i] = slot[i] >= 0 || problem.lower[i] == problem.upper[i];
            if (slot[i] >= 0) {
                z[i] = z[i] - problem.lower[i] <= problem.upper[i] - z[i] ? problem.lower[i] : problem.upper[i];
            }
        }
        return true;
    }

    private void chooseRows(double[] z, double[] w) {
        for (int i : bounded) {
            fixed[i] = (w[i] >= 0 && z[i] <= problem.lower[i]) || (w[i] <= 0 && z[i] >= problem.upper[i]);
        }
    }

    private double target(double absolute) {
        double goal = Math.max(
                absolute * subproblem.tolerance / subproblem.residual(), subproblem.estimate.alwaysEnough() / 2);
        return Math.max(Math.min(goal, absolute) / 2, Math.max(subproblem.enough() / 2, MOST_GAIN * absolute));
    }

    /** Sets the step. */
    private Ending conjugateGradients(double[] z, double[] w, double goal) {
        system.truncate(fixed);
        system.rightSide(w, residual);
        Arrays.fill(step, 0);
        for (int i = 0; i < z.length; i++) {
            if (hierarchy.slot[i] >= 0) {
                weights[hierarchy.slot[i]] = fixed[i] ? 0 : inverseNorms[i];
            }
        }
        double norm = advance(0);
        double target = system.saddle.multipliers.length > 0 ? SPRING_FORCING * norm : goal;
        double previous = Double.POSITIVE_INFINITY;
        while (norm > 0) {
            monitor.countCycle();
            hierarchy.cycle(residual, preconditioned, image);
            double energy = workers.dot(residual, preconditioned);
            double length = energy / turn(energy / previous);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                return Ending.TOO_SLOW;
            }
            previous = energy;
            double before = norm;
            norm = advance(length);
            if (!pace.test(norm / before)) {
                return Ending.TOO_SLOW;
            } else if (norm <= target || wrongEnergy(z) > WRONG_SHARE * length * energy) {
                break;
            }
        }
        return norm <= goal ? Ending.GOAL_MET : Ending.CUT_SHORT;
    }

    /** Sets p = x + βp and Ap likewise, and returns pᵀAp. */
    private double turn(double beta) {
        return workers.sum(step.length, (from, to) -> {
            double curvature = 0;
            for (int s = from; s < to; s++) {
                direction[s] = preconditioned[s] + beta * direction[s];
                directionImage[s] = image[s] + beta * directionImage[s];
                curvature += direction[s] * directionImage[s];
            }
            return curvature;
        });
    }

    /** Moves along p, and returns the largest residual of a free row, in units of z. */
    private double advance(double length) {
        return workers.max(step.length, (from, to) -> {
            double largest = 0;
            for (int s = from; s < to; s++) {
                step[s] += length * direction[s];
                residual[s] -= length * directionImage[s];
                double scaled = Math.abs(residual[s]) * weights[s];
                if (scaled > largest) {
                    largest = scaled;
                }
            }
            return largest;
        });
    }

    /** Sums the squares of the supports that pull and of the rows beyond their bounds, in units of energy. */
    private double wrongEnergy(double[] z) {
        double energy = 0;
        for (int i : bounded) {
            int s = hierarchy.slot[i];
            if (s < 0 || problem.lower[i] == problem.upper[i]) {
                continue;
            }
            double moved = z[i] + step[s];
            double wrong = fixed[i]
                    ? (z[i] <= problem.lower[i] ? residual[s] : -residual[s]) * inverseNorms[i]
                    : Math.max(problem.lower[i] - moved, moved - problem.upper[i]);
            energy += wrong > 0 ? wrong * wrong / inverseNorms[i] : 0;
        }
        return energy;
    }
}
