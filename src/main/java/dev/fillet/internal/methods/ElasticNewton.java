package dev.fillet.internal.methods;

import dev.fillet.internal.face.Condensation;
import dev.fillet.internal.face.ElasticSystem;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.krylov.KrylovMethod;
import dev.fillet.internal.multigrid.aggregation.BlockMultigrid;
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
    private final BlockMultigrid hierarchy;
    private final DoublePredicate pace;
    private final int[] bounded;
    private final boolean[] fixed;

    /** One over the 1-norm of each row of the system's matrix. */
    private final double[] inverseNorms;

    private final KrylovMethod krylov;

    /** By slots. */
    private final double[] step;

    private boolean isTooSlow;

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
        krylov = hierarchy.krylov;
        step = new double[hierarchy.size()];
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
        system.rightSide(w, krylov.residual());
        Arrays.fill(step, 0);
        double start = krylov.begin();
        double target = system.saddle.multipliers.length > 0 ? SPRING_FORCING * start : goal;
        isTooSlow = false;
        double reached = krylov.solve(step, target, Double.POSITIVE_INFINITY, factor -> {
            monitor.countCycle();
            isTooSlow = !(krylov.energyDecrease() >= 0) || !pace.test(factor);
            return !isTooSlow && !(wrongEnergy(z) > WRONG_SHARE * krylov.energyDecrease());
        });
        return isTooSlow ? Ending.TOO_SLOW : (reached <= goal ? Ending.GOAL_MET : Ending.CUT_SHORT);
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
                    ? (z[i] <= problem.lower[i] ? 1 : -1) * krylov.residualAt(s) * inverseNorms[i]
                    : Math.max(problem.lower[i] - moved, moved - problem.upper[i]);
            energy += wrong > 0 ? wrong * wrong / inverseNorms[i] : 0;
        }
        return energy;
    }
}
