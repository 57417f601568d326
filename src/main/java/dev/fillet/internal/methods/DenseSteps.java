package dev.fillet.internal.methods;

import dev.fillet.internal.dense.BoxMinimizer.Round;
import dev.fillet.internal.dense.Iterate;
import dev.fillet.internal.face.DenseSystem;
import dev.fillet.internal.face.DenseWorkBudget;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.subproblem.Subproblem;

/** Solves a problem with a dense, symmetric M by minimization, and its equations by the method of multipliers. */
public final class DenseSteps {

    /** Settled rounds that fail to halve the residual, after which rounding or a lack of solutions is the cause. */
    private static final int PATIENCE = 5;

    private DenseSteps() {}

    public static boolean solve(Subproblem subproblem, DenseSystem system, double[] z) {
        boolean isSolved = subproblem.offer(z);
        double[] b = system.saddle.scale(subproblem.problem.q);
        Iterate at = new Iterate(
                z.clone(),
                system.gradient(subproblem.estimate.w()),
                subproblem.problem.lower.clone(),
                subproblem.problem.upper.clone());
        for (int row : system.saddle.multipliers) {
            at.z[row] = 0;
            at.lower[row] = 0;
            at.upper[row] = 0;
        }
        DenseWorkBudget budget = new DenseWorkBudget(subproblem.monitor, true);
        subproblem.operator.lastSolver = change -> system.response(at, change.q, budget);
        if (isSolved) {
            return true;
        }

        ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE);
        while (!convergence.isStalled() && !budget.isSpentOn(system.minimizer)) {
            subproblem.beginStep("dense");
            Round round = system.minimizer.improve(at, budget);
            if (round == Round.FAILED) {
                return false;
            } else if (round == Round.SETTLED) {
                system.advance(at.z, b, z);

                if (subproblem.offer(z)) {
                    return true;
                }
                convergence.record(subproblem.residual());
                Vectors.copy(system.gradient(subproblem.estimate.w()), at.w);
            }
        }
        return false;
    }
}
