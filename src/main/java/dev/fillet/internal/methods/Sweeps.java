package dev.fillet.internal.methods;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Projected Gauss–Seidel sweeps on M itself, for as long as they promise to finish within a budget. They need no set-up.
 * See Cryer, The solution of a quadratic programming problem using systematic overrelaxation, SIAM J. Control 9 (1971).
 */
public final class Sweeps {

    private final Subproblem subproblem;

    // A sweep leads from one to the other, so that chunks of rows can be swept side by side.
    private double[] current;
    private double[] next;

    private Sweeps(Subproblem subproblem, double[] z) {
        this.subproblem = subproblem;
        current = z;
        next = subproblem.monitor.workers.borrow(z.length);
    }

    /** The rate is measured over {@code window} sweeps. */
    public static boolean solve(Subproblem subproblem, double[] z, int window, int budget) {
        Sweeps sweeps = new Sweeps(subproblem, z);
        boolean solved = sweeps.solve(window, budget);
        if (sweeps.current != z) {
            subproblem.monitor.workers.copy(sweeps.current, z);
        }
        subproblem.monitor.workers.giveBack(sweeps.current == z ? sweeps.next : sweeps.current);
        return solved;
    }

    /** Returns the largest change. */
    private double sweep() {
        Instance problem = subproblem.problem;
        Csr m = problem.matrix;
        RowKernels kernels = RowKernels.suiting(m, subproblem.monitor.workers);
        double[] old = current;
        current = next;
        next = old;
        return subproblem.monitor.workers.max(
                m.rows,
                (from, to) -> kernels.sweep(
                        m.start,
                        m.index,
                        m.value,
                        m.columns,
                        problem.q,
                        problem.lower,
                        problem.upper,
                        old,
                        current,
                        from,
                        to));
    }

    private boolean solve(int window, int budget) {
        subproblem.beginStep("sweeps");
        double previous = sweep();
        // The verdict measures against the load, which is smaller than z.
        double goal =
                Math.max(subproblem.tolerance / 100 * subproblem.monitor.workers.maxNorm(current), subproblem.enough());
        for (int done = 1; done < budget; done += window) {
            double change = 0;
            for (int k = 0; k < window; k++) {
                subproblem.monitor.checkpoint();
                change = sweep();
            }
            if (change <= goal) {
                if (subproblem.offerSettled(current)) {
                    return true;
                }
                goal = change * subproblem.tolerance / subproblem.residual() / 2;
            }
            double needed = window * Math.log(goal / change) / Math.log(change / previous);
            if (!(change < previous && done + needed <= budget)) {
                break;
            }
            previous = change;
        }
        return false;
    }
}
