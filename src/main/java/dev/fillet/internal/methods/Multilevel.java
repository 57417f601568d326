package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.multigrid.Hierarchy;
import dev.fillet.internal.multigrid.Krylov;
import dev.fillet.internal.multigrid.Renumbering;
import dev.fillet.internal.problem.Instance;

/**
 * Solves a problem with fixed bounds whose matrix is near an M-matrix. Coarse problems place the free boundary; then
 * each step sweeps, and takes an inexact Newton step on the free rows by multigrid-preconditioned Krylov iterations.
 */
final class Multilevel {
    /** The positive couplings may add up to this share of the negative ones. A beam has 0.25, and a plate 0.375. */
    private static final double POSITIVE_SHARE = 0.22;

    /** The negative couplings may exceed the positive entries by this share. */
    private static final double DEFICIT = 0.05;

    /** Steps without halving the residual, after which multigrid has stopped helping. */
    private static final int PATIENCE = 12;

    private static final int MAX_CYCLES = 60;

    /** A level this many times smaller than the finest can afford three steps in the start, in place of one. */
    private static final int SMALL_LEVEL = 16;

    // How far a step lowers the residual while the free rows change, and once they do not.
    private static final double ROUGH = 0.05;
    private static final double FINE = 1e-4;

    /** A step that would end within this factor of the goal goes all the way. */
    private static final double NEAR_GOAL = 100;

    /** A free boundary moves a layer or two each step, so one that moves this long is placed anew from coarse levels. */
    private static final int STEPS_BEFORE_NEW_START = 4;

    private final Task task;
    private final Run run;
    private final ScaledMatrix scaled;
    private final Hierarchy hierarchy;
    private final Renumbering renumbering;

    /** The problem in the hierarchy's numbering, as are all vectors but the task's z. */
    private final Instance finest;

    Multilevel(Task task) {
        this.task = task;
        run = task.run;
        scaled = task.operator.scaled();
        hierarchy = task.operator.hierarchy(run);
        renumbering = hierarchy.renumbering;
        finest = Instance.box(
                hierarchy.matrix(0),
                renumbering.apply(task.scaledQ()),
                renumbering.apply(task.problem.lower),
                renumbering.apply(task.problem.upper));
    }

    /** Tells whether a matrix with a positive diagonal is near enough to an M-matrix. */
    static boolean suits(Csr a) {
        double positive = 0;
        double negative = 0;
        double deficit = 0;
        for (int i = 0; i < a.rows; i++) {
            double diagonal = 0;
            double sum = 0;
            double norm = 0;
            for (int k = a.start[i], end = a.start[i + 1]; k < end; k++) {
                diagonal = a.index[k] == i ? a.value[k] : diagonal;
                sum += a.value[k];
                norm += Math.abs(a.value[k]);
            }
            double inverse = 1 / norm;
            positive += ((norm + sum) / 2 - diagonal) * inverse;
            negative += (norm - sum) / 2 * inverse;
            deficit += sum < 0 ? -sum * inverse : 0;
        }
        return positive <= POSITIVE_SHARE * negative && deficit <= DEFICIT * negative;
    }

    /** Corrects z, which should have been swept, by the solutions of the coarse problems. */
    void start(double[] z) {
        double[] x = renumbering.apply(z);
        placeBoundary(x);
        renumbering.restore(x, z);
    }

    private void placeBoundary(double[] x) {
        run.enter("multilevel start");
        correct(0, finest, x);
    }

    /** The correction u solves the problem with PᵀAP, Pᵀ(Az + b) and the room that z leaves at the coarse points. */
    private void correct(int level, Instance fine, double[] z) {
        if (level + 1 == hierarchy.depth()) {
            return;
        }
        run.checkpoint();
        double[] w = new double[z.length];
        fine.matrix.multiplyAdd(z, fine.q, w, run.workers);
        Instance coarse = Instance.box(
                hierarchy.matrix(level + 1),
                hierarchy.restrict(level, w),
                hierarchy.injectDifference(level, fine.lower, z),
                hierarchy.injectDifference(level, fine.upper, z));
        double[] u = new double[coarse.size()];
        solveCoarse(level + 1, coarse, u);
        hierarchy.addProlonged(level, u, z);
        fine.clamp(z, run.workers);
    }

    private void solveCoarse(int level, Instance problem, double[] u) {
        sweep(level, problem, u, 1);
        correct(level, problem, u);
        Newton newton = new Newton(level, problem, run::checkpoint);
        int steps = u.length > task.size() / SMALL_LEVEL ? 1 : 3;
        for (int step = 0; step < steps; step++) {
            sweep(level, problem, u, 2);
            newton.chooseRows(u);
            newton.step(u, 0, 1, 1);
        }
        sweep(level, problem, u, 1);
    }

    void sweep(double[] z) {
        double[] x = renumbering.apply(z);
        sweep(0, finest, x, 2);
        renumbering.restore(x, z);
    }

    private void sweep(int level, Instance problem, double[] z, int times) {
        for (int k = 0; k < times; k++) {
            hierarchy.sweep(level, problem.q, problem.lower, problem.upper, z);
        }
    }

    /** Takes steps on the finest level until the task accepts z or the steps stop helping. */
    boolean solve(double[] z, boolean warm) {
        Newton newton = new Newton(0, finest, run::countCycle);
        double[] x = renumbering.apply(z);
        if (warm || task.enough() > 0) {
            // A near start needs only a step or two, and a verdict before them would add a good part of that.
            run.enter("multigrid");
            sweep(0, finest, x, 2);
            newton.chooseRows(x);
            newton.step(x, 0, 1, 1);
        }
        double lowest = Double.POSITIVE_INFINITY;
        int moving = 0;
        int restartAfter = STEPS_BEFORE_NEW_START;
        boolean accurate = false;
        for (int idle = 0; idle < PATIENCE; idle++) {
            run.enter("multigrid");
            if (!accurate) {
                sweep(0, finest, x, 2);
            }
            renumbering.restore(x, z);
            if (task.offer(z) && (accurate || task.residual() == 0 || task.enough() > 0)) {
                return true;
            }
            double residual = task.verdict.absolute(z);
            if (task.residual() == Double.POSITIVE_INFINITY) {
                return false;
            }
            if (residual < lowest / 2) {
                lowest = residual;
                idle = 0;
            }
            task.beginStep("multigrid");
            int changes = newton.chooseRows(x);
            moving = changes > 0 ? moving + 1 : 0;
            if (moving > restartAfter && residual > lowest / 2 && idle > 1) {
                placeBoundary(x);
                restartAfter *= 4;
                moving = 0;
                accurate = false;
                continue;
            }
            // The Krylov solver divides by the diagonal, which is about half the verdict's row norm.
            double goal = 1.5 * Math.max(residual * task.tolerance / task.residual(), task.verdict.alwaysEnough() / 2);
            double target = Math.max(residual * (changes > 0 ? ROUGH : FINE), task.enough() / 2);
            accurate = target < NEAR_GOAL * goal;
            double stepTarget = accurate ? 10 * task.tolerance * task.lengthScale(z) : Double.POSITIVE_INFINITY;
            if (!newton.step(x, accurate ? Math.min(goal, residual / 2) : target, stepTarget, MAX_CYCLES)) {
                idle += PATIENCE / 3;
            }
        }
        renumbering.restore(x, z);
        return task.judge(z);
    }

    /** Newton steps on the free rows of one level. */
    private final class Newton {
        private final double[] r;
        private final int level;
        private final Instance problem;
        private final boolean[] fixed;
        private final Krylov krylov;
        private final Runnable onCycle;

        Newton(int level, Instance problem, Runnable onCycle) {
            this.level = level;
            this.problem = problem;
            this.onCycle = onCycle;
            krylov = hierarchy.krylov(level, scaled.symmetric);
            r = krylov.residual;
            fixed = new boolean[r.length];
        }

        /** Fixes the rows that w presses against a bound, and returns how many changed side. */
        int chooseRows(double[] z) {
            run.workers.loop(z.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    double w = problem.matrix.rowTimes(i, z) + problem.q[i];
                    fixed[i] = w > 0 ? z[i] <= problem.lower[i] : z[i] >= problem.upper[i];
                    r[i] = fixed[i] ? 0 : -w;
                }
            });
            return hierarchy.truncate(level, fixed);
        }

        /** Tells whether the targets were met. */
        boolean step(double[] z, double target, double stepTarget, int maxCycles) {
            double reached = krylov.solve(z, target, stepTarget, maxCycles, onCycle);
            problem.clamp(z, run.workers);
            return reached <= target;
        }
    }
}
