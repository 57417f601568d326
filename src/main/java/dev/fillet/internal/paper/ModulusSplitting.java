package dev.fillet.internal.paper;

import dev.fillet.Status;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * A modulus-based splitting method. It iterates on v = m + 2βx, from which z = mid(m, v, upper) and w = (α/β)(z − v), so
 * that upper and infinite bounds need no special case. A map is lagged: each step uses m of the step before. See Bai,
 * Modulus-based matrix splitting iteration methods for linear complementarity problems, Numer. Linear Algebra Appl. 17
 * (2010).
 */
abstract class ModulusSplitting {
    /** Iterations in which the residual must fall by {@link #PROGRESS}, or even 10,000 would gain only two digits. */
    private static final int WINDOW = 200;

    private static final double PROGRESS = 0.9;

    /** An iterate this many times the size of the data and the start has diverged. */
    private static final double DIVERGED = 1e15;

    protected final Subproblem subproblem;
    protected final Instance problem;
    protected final double[] z;
    protected final double[] v;

    /** The bounds from below and from above that z was formed with. */
    protected double[] bound;

    protected double[] ceiling;

    ModulusSplitting(Subproblem subproblem, double[] z) {
        this.subproblem = subproblem;
        this.z = z;
        problem = subproblem.problem;
        v = z.clone();
        bound = problem.lower;
        ceiling = problem.upper;
        if (problem.hasMap()) {
            subproblem.judge(z);
            bound = subproblem.estimate.bound();
            ceiling = subproblem.estimate.ceiling();
        }
    }

    /** Updates v and z once, with the bound held, and tells whether that was possible. */
    abstract boolean sweep();

    protected final void project() {
        for (int i = 0; i < z.length; i++) {
            z[i] = Vectors.clamp(v[i], bound[i], ceiling[i]);
        }
    }

    /** Takes the bound of the z last judged, and keeps x. */
    protected final void lagBound() {
        double[] next = subproblem.estimate.bound();
        for (int i = 0; next != bound && i < z.length; i++) {
            double move = next[i] - bound[i];
            v[i] += Double.isInfinite(next[i]) || Double.isInfinite(bound[i]) ? 0 : move;
        }
        bound = next;
        ceiling = subproblem.estimate.ceiling();
    }

    final boolean solve(String phase) {
        double limit = DIVERGED * subproblem.lengthScale(z);
        ConvergenceMonitor convergence = new ConvergenceMonitor(WINDOW, PROGRESS);
        double[] change = new double[z.length];
        double lastChange = Double.POSITIVE_INFINITY;
        while (!convergence.isStalled()) {
            subproblem.beginStep(phase);
            Vectors.copy(z, change);
            if (!sweep()) {
                throw new Stopped(Status.NUMERICAL_FAILURE, "The method's splitting of M is singular");
            }
            Vectors.addScaled(z, -1, change, change);
            double largestChange = Vectors.maxNorm(change);
            double rate = Math.min(largestChange / lastChange, Math.pow(PROGRESS, 1.0 / WINDOW));
            lastChange = largestChange;
            // With slow convergence a small residual still leaves the error change/(1 − rate).
            if (subproblem.offer(z) && !(lastChange > (1 - rate) * subproblem.tolerance * Vectors.maxNorm(z))) {
                return true;
            }
            if (subproblem.residual() == Double.POSITIVE_INFINITY || Vectors.maxNorm(z) > limit) {
                throw new Stopped(Status.NUMERICAL_FAILURE, "The iteration diverged or left the map's domain");
            }
            convergence.record(subproblem.estimate.absolute(z));
            lagBound();
        }
        return subproblem.residual() <= subproblem.tolerance;
    }
}
