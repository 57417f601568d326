package dev.fillet.internal.box;

import dev.fillet.internal.attempt.Attempt;
import dev.fillet.internal.dense.BoxMinimizer.Round;
import dev.fillet.internal.dense.Iterate;
import dev.fillet.internal.face.DenseSystem;
import dev.fillet.internal.face.DenseWorkBudget;
import dev.fillet.internal.kernels.Vectors;

/** Solves a problem with a dense, symmetric M by minimization, and its equations by the method of multipliers. */
public final class DenseSteps {
    /** The interior-point method, which comes next, takes about as long as this many factorizations of all of M. */
    private static final int FACTORIZATIONS = 50;

    /** Settled rounds that fail to halve the residual, after which rounding or a lack of solutions is the cause. */
    private static final int PATIENCE = 5;

    private DenseSteps() {}

    public static boolean solve(Attempt attempt, DenseSystem system, double[] z) {
        if (attempt.offer(z)) {
            return true;
        }
        double[] b = system.saddle.scale(attempt.problem.q);
        Iterate at = new Iterate(
                z.clone(),
                system.gradient(attempt.gauge.w()),
                attempt.problem.lower.clone(),
                attempt.problem.upper.clone());
        for (int row : system.saddle.multipliers) {
            at.z[row] = 0;
            at.lower[row] = 0;
            at.upper[row] = 0;
        }
        DenseWorkBudget books = new DenseWorkBudget(attempt.monitor, true);
        double budget = FACTORIZATIONS * system.minimizer.factoringWork(books);
        double lowest = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE && books.work() < budget; ) {
            attempt.beginStep("dense");
            Round round = system.minimizer.improve(at, books);
            if (round == Round.FAILED) {
                return false;
            } else if (round == Round.SETTLED) {
                system.advance(at.z, b, z);
                if (attempt.offer(z)) {
                    return true;
                }
                idle = attempt.residual() < lowest / 2 ? 0 : idle + 1;
                lowest = idle == 0 ? attempt.residual() : lowest;
                Vectors.copy(system.gradient(attempt.gauge.w()), at.w);
            }
        }
        return false;
    }
}
