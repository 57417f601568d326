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
        task.problem.clamp(z);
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
            return sweeps(5, SWEEPS_PER_DIRECT)
                    || activeSet("M does not suit multigrid", warm ? Effort.FINISH : Effort.PROBE);
        }
        Multilevel multilevel = new Multilevel(task);
        if (!warm) {
            run.explain("multilevel start, as M is near an M-matrix");
            multilevel.start(z);
        }
        if (mustFactor) {
            multilevel.sweep(z);
            return activeSet("SuiteSparse was asked for", Effort.FINISH);
        }
        run.explain("Newton steps by multigrid, which costs less than factorizations");
        if (multilevel.solve(z)) {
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

    private void recover() {
        Vectors.copy(start, z);
        task.recallBest(z);
    }

    private boolean sure() {
        // The last Newton step shows the size of the solution, unless its block was singular.
        double distance = Math.min(task.lengthScale(z), 1e6 * task.lengthScale(start));
        run.explain("interior-point steps, as the active set did not settle");
        if (interiorPoint(distance)) {
            return true;
        }
        Optional<double[]> certificate = Infeasibility.certificate(task);
        if (certificate.isPresent()) {
            run.explain("a checked certificate of infeasibility");
            task.certificate = certificate.get();
            return false;
        }
        if (interiorPoint(1e4 * distance) || interiorPoint(1e9 * distance)) {
            return true;
        }
        run.explain("smoothing continuation, as the interior path broke off");
        Vectors.copy(start, z);
        return new Continuation(task, MultiStepNewton.reusingFactors()).solve(z) || pivoting();
    }

    private boolean interiorPoint(double distance) {
        Vectors.copy(start, z);
        return new InteriorPoint(task).solve(z, distance);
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
