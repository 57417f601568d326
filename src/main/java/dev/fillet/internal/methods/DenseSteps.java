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
    /** The interior-point method, which comes next, takes about as long as this many factorizations of all of M. */
    private static final int FACTORIZATIONS = 50;

    /** Settled rounds that fail to halve the residual, after which rounding or a lack of solutions is the cause. */
    private static final int PATIENCE = 5;

    private DenseSteps() {}

    public static boolean solve(Subproblem subproblem, DenseSystem system, double[] z) {
        if (subproblem.offer(z)) {
            return true;
        }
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
        DenseWorkBudget books = new DenseWorkBudget(subproblem.monitor, true);
        double budget = FACTORIZATIONS * system.minimizer.factoringWork(books);
        ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE);
        while (!convergence.isStalled() && books.work() < budget) {
            subproblem.beginStep("dense");
            Round round = system.minimizer.improve(at, books);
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
