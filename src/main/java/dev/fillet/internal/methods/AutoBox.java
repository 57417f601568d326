package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.linear.Library;
import dev.fillet.internal.methods.ActiveSet.Effort;
import java.util.Optional;

/** The default method for fixed bounds. Its stages run from the cheapest to the surest, until one succeeds. */
final class AutoBox {
    /** Up to this size a factorization costs less than a hierarchy. */
    private static final int DIRECT_SIZE = 100;

    /** About what a multigrid solve costs, in sweeps. */
    private static final int SWEEPS_PER_MULTIGRID = 60;

    /** About what a few factorizations cost, in sweeps. */
    private static final int SWEEPS_PER_DIRECT = 600;

    /** A step that is this many times larger than the data may be the rounding error of a singular block. */
    private static final double MOST_GROWTH = 1e6;

    private final Task task;
    private final Run run;
    private final double[] z;
    private final double[] start;

    /** A user who names SuiteSparse gets it for every step on the finest level. */
    private final boolean mustFactor;

    private AutoBox(Task task, double[] z) {
        this.task = task;
        this.z = z;
        run = task.run;
        task.problem.clamp(z, run.workers);
        start = z.clone();
        mustFactor = run.settings.library == Library.SUITESPARSE;
    }

    static boolean solve(Task task, double[] z, boolean warm) {
        AutoBox stages = new AutoBox(task, z);
        return stages.fast(warm) || stages.sure();
    }

    private boolean fast(boolean warm) {
        if (task.size() <= DIRECT_SIZE) {
            return activeSet("the problem is small", Effort.FINISH);
        }
        if (!warm && sweeps(1, SWEEPS_PER_MULTIGRID)) {
            return true;
        }
        if (!task.operator.suitsMultigrid()) {
            if (!(warm && task.operator.hasFactored()) && sweeps(5, SWEEPS_PER_DIRECT)) {
                return true;
            }
            return warm ? lastActiveSet() : activeSet("M does not suit multigrid", Effort.PROBE);
        }
        // An inner problem of a coupled map is solved only roughly, which a cycle or two do for less.
        boolean direct = mustFactor || (task.operator.isChain() && task.enough() < 0);
        Multilevel multilevel = new Multilevel(task);
        if (!warm || direct) {
            run.explain("multilevel start, as M is near an M-matrix");
            if (warm) {
                multilevel.sweep(z);
            }
            multilevel.start(z);
        }
        if (direct) {
            multilevel.sweep(z);
            if (activeSet(mustFactor ? "SuiteSparse was asked for" : "M has no fill", Effort.FINISH)) {
                return true;
            } else if (mustFactor) {
                return false;
            }
            task.problem.clamp(z);
        }
        run.explain("Newton steps by multigrid, which costs less than factorizations");
        if (multilevel.solve(z, warm)) {
            return true;
        }
        task.operator.giveUpMultigrid();
        recover();
        return activeSet("multigrid stopped helping", Effort.FINISH);
    }

    private boolean sweeps(int window, int budget) {
        if (!task.operator.sweeps().hasPositiveDiagonal()) {
            return false;
        }
        run.explain("projected sweeps, while they converge fast");
        if (Sweeps.solve(task, z, window, mustFactor ? 4 : budget)) {
            return !mustFactor;
        }
        if (!(Vectors.maxNorm(z) < 1e6 * task.lengthScale(start))) {
            recover();
        }
        return false;
    }

    private boolean activeSet(String reason, Effort effort) {
        run.explain("active-set steps, as " + reason);
        return new ActiveSet(task).guess(z).iterate(z, effort);
    }

    private boolean lastActiveSet() {
        run.explain("active-set steps from the last solution");
        return new ActiveSet(task).resting(start).iterate(z, Effort.FINISH);
    }

    private void recover() {
        Vectors.copy(start, z);
        task.recallBest(z);
    }

    private boolean sure() {
        // The last Newton step shows the size of the solution, unless its block may have been singular.
        double distance = task.lengthScale(start);
        if (task.operator.sweeps().hasPositiveDiagonal()) {
            distance = Math.min(task.lengthScale(z), MOST_GROWTH * distance);
        }
        run.explain("interior-point steps, as the active set did not settle");
        if (interiorPoint(distance, InteriorPoint.SLIGHT)
                || interiorPoint(task.lengthScale(start), InteriorPoint.FIRM)) {
            return true;
        }
        Optional<double[]> certificate = Infeasibility.certificate(task);
        if (certificate.isPresent()) {
            run.explain("a checked certificate of infeasibility");
            task.certificate = certificate.get();
            return false;
        }
        if (interiorPoint(1e4 * distance, InteriorPoint.SLIGHT)
                || interiorPoint(1e9 * distance, InteriorPoint.SLIGHT)) {
            return true;
        }
        run.explain("smoothing continuation, as the interior path broke off");
        Vectors.copy(start, z);
        return new Continuation(task, MultiStepNewton.reusingFactors()).solve(z) || pivoting();
    }

    private boolean interiorPoint(double distance, double regularization) {
        Vectors.copy(start, z);
        return new InteriorPoint(task).solve(z, distance, regularization);
    }

    private boolean pivoting() {
        run.explain("pivoting, as the last resort");
        if (task.size() <= Lemke.LARGEST && new Lemke(task).solve(z)) {
            return true;
        }
        if (Enumeration.isAffordable(task.problem)) {
            return Enumeration.solve(task, z);
        }
        recover();
        return new ActiveSet(task).guess(z).iterate(z, Effort.EXHAUSTIVE);
    }
}
