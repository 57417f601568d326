package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.multigrid.Hierarchy;
import dev.fillet.internal.multigrid.Krylov;
import dev.fillet.internal.multigrid.ProjectedSweeps;
import dev.fillet.internal.problem.Instance;

/**
 * Solves a problem with fixed bounds whose matrix is near an M-matrix. Coarse problems place the free boundary; then
 * each step sweeps, and takes an inexact Newton step on the free rows by multigrid-preconditioned Krylov iterations.
 */
final class Multilevel {
    /** The positive couplings may add up to this share of the negative ones. A plate has 0.375. */
    private static final double POSITIVE_SHARE = 0.25;

    /** The negative couplings may exceed the positive entries by this share. */
    private static final double DEFICIT = 0.05;

    /** Steps without halving the residual, after which multigrid has stopped helping. */
    private static final int PATIENCE = 12;

    private static final int MAX_CYCLES = 60;

    /** A free boundary moves a layer or two each step, so one that moves this long is placed anew from coarse levels. */
    private static final int STEPS_BEFORE_NEW_START = 4;

    private final Task task;
    private final Run run;
    private final ScaledMatrix scaled;
    private final Hierarchy hierarchy;

    Multilevel(Task task) {
        this.task = task;
        run = task.run;
        scaled = task.operator.scaled();
        hierarchy = task.operator.hierarchy(run);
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
        run.enter("multilevel start");
        Instance problem = task.problem;
        correct(0, Instance.box(scaled.matrix, task.scaledQ(), problem.lower, problem.upper), z);
    }

    /** The correction u solves the problem with PᵀAP, Pᵀ(Az + b) and the room that z leaves at the coarse points. */
    private void correct(int level, Instance fine, double[] z) {
        if (level + 1 == hierarchy.depth()) {
            return;
        }
        run.checkpoint();
        double[] atCoarsePoints = hierarchy.inject(level, z);
        double[] lower = hierarchy.inject(level, fine.lower);
        double[] upper = hierarchy.inject(level, fine.upper);
        Vectors.addScaled(lower, -1, atCoarsePoints, lower);
        Vectors.addScaled(upper, -1, atCoarsePoints, upper);
        double[] load = hierarchy.restrict(level, residual(fine, z, new double[z.length]));
        Instance coarse = Instance.box(hierarchy.matrix(level + 1), load, lower, upper);
        double[] u = new double[lower.length];
        solveCoarse(level + 1, coarse, u);
        hierarchy.addProlonged(level, u, z);
        fine.clamp(z);
    }

    private void solveCoarse(int level, Instance problem, double[] u) {
        ProjectedSweeps sweeps = new ProjectedSweeps(problem.matrix);
        sweep(sweeps, problem, u);
        correct(level, problem, u);
        Newton newton = new Newton(level, problem, run::checkpoint);
        int steps = level < 3 ? 1 : 3;
        for (int step = 0; step < steps; step++) {
            sweep(sweeps, problem, u);
            newton.chooseRows(u, residual(problem, u, newton.r));
            newton.step(u, 0, 1, 2);
        }
        sweeps.forward(problem.q, problem.lower, problem.upper, u);
    }

    void sweep(double[] z) {
        sweep(task.operator.sweeps(), task.problem, z);
    }

    private static void sweep(ProjectedSweeps sweeps, Instance problem, double[] z) {
        sweeps.forward(problem.q, problem.lower, problem.upper, z);
        sweeps.backward(problem.q, problem.lower, problem.upper, z);
    }

    private static double[] residual(Instance problem, double[] z, double[] w) {
        for (int i = 0; i < w.length; i++) {
            w[i] = problem.matrix.rowTimes(i, z) + problem.q[i];
        }
        return w;
    }

    /** Takes steps on the finest level until the task accepts z or the steps stop helping. */
    boolean solve(double[] z) {
        Newton newton = new Newton(0, task.problem, run::countCycle);
        double lowest = Double.POSITIVE_INFINITY;
        int moving = 0;
        int restartAfter = STEPS_BEFORE_NEW_START;
        boolean accurate = false;
        for (int step = 0, idle = 0; idle < PATIENCE; step++, idle++) {
            run.enter("multigrid");
            if (!accurate) {
                sweep(z);
            }
            if (task.offer(z) && (accurate || (step > 0 && task.enough() > 0))) {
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
            int changes = newton.chooseRows(z, scaled.scale(task.verdict.w()));
            moving = changes > 0 ? moving + 1 : 0;
            if (moving > restartAfter && residual > lowest / 2 && idle > 1) {
                start(z);
                restartAfter *= 4;
                moving = 0;
                accurate = false;
                continue;
            }
            double goal = Math.max(residual * task.tolerance / task.residual(), task.verdict.alwaysEnough() / 2);
            double target = Math.max(residual * (changes > 0 ? 0.05 : 1e-4), task.enough() / 2);
            accurate = target < 100 * goal;
            double stepTarget = accurate ? 10 * task.tolerance * task.lengthScale(z) : Double.POSITIVE_INFINITY;
            if (!newton.step(z, accurate ? Math.min(goal, residual / 2) : target, stepTarget, MAX_CYCLES)) {
                idle += PATIENCE / 3;
            }
        }
        return task.judge(z);
    }

    /** Newton steps on the free rows of one level. */
    private final class Newton {
        final double[] r;
        private final int level;
        private final Instance problem;
        private final boolean[] fixed;
        private final Krylov krylov;

        Newton(int level, Instance problem, Runnable onCycle) {
            this.level = level;
            this.problem = problem;
            r = new double[problem.size()];
            fixed = new boolean[r.length];
            krylov = new Krylov(hierarchy, r.length, scaled.symmetric, run.workers, onCycle);
        }

        /** Fixes the rows that w presses against a bound, and returns how many changed side. */
        int chooseRows(double[] z, double[] w) {
            for (int i = 0; i < z.length; i++) {
                fixed[i] = w[i] > 0 ? z[i] <= problem.lower[i] : z[i] >= problem.upper[i];
                r[i] = fixed[i] ? 0 : -w[i];
            }
            return hierarchy.truncate(level, fixed);
        }

        /** Tells whether the targets were met. */
        boolean step(double[] z, double target, double stepTarget, int maxCycles) {
            double reached = krylov.solve(r, z, target, stepTarget, maxCycles);
            problem.clamp(z);
            return reached <= target;
        }
    }
}
