package dev.fillet.internal.driver;

import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.face.SampledContact;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.methods.CondensedSteps;
import dev.fillet.internal.methods.DenseSteps;
import dev.fillet.internal.methods.ElasticNewton;
import dev.fillet.internal.methods.Sweeps;
import dev.fillet.internal.methods.TruncatedNewtonMultigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.structure.Fill;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.function.Predicate;

/** The default method for fixed bounds. Its stages run from the cheapest to the surest, until one succeeds. */
final class AutoBox {
    /** About what a multigrid solve costs, in sweeps. */
    private static final int SWEEPS_PER_MULTIGRID = 60;

    /** A rough solve takes the set-up and a cycle or two. */
    private static final int SWEEPS_PER_ROUGH_MULTIGRID = 15;

    /** About what a few factorizations cost, in sweeps. */
    private static final int SWEEPS_PER_DIRECT = 600;

    /** Those of a dense matrix cost a sweep for every so many rows. */
    private static final int DENSE_ROWS_PER_SWEEP = 30;

    /** Where factorizations must take the steps, sweeps only smooth the start. */
    private static final int SMOOTHING_SWEEPS = 4;

    /** Sweeps that have made z this many times the data are diverging. */
    private static final double DIVERGED = 1e6;

    private final Subproblem subproblem;
    private final Monitor monitor;
    private final MatrixCache operator;
    private final Router router;
    private final double[] z;
    private final double[] start;
    private final boolean warm;

    private AutoBox(Subproblem subproblem, double[] z, boolean warm) {
        this.subproblem = subproblem;
        this.z = z;
        this.warm = warm;
        monitor = subproblem.monitor;
        operator = subproblem.operator;
        router = new Router(subproblem);
        subproblem.problem.clamp(z, monitor.workers);
        start = z.clone();
    }

    static boolean solve(Subproblem subproblem, double[] z, boolean warm) {
        AutoBox stages = new AutoBox(subproblem, z, warm);
        return (stages.fastStages() && Verdict.confirms(subproblem, z, Verdict.Source.METHOD))
                || new SureStages(subproblem, stages.start, z).solve();
    }

    /** Runs the fast stages alone. */
    static boolean fast(Subproblem subproblem, double[] z, boolean warm) {
        return new AutoBox(subproblem, z, warm).fastStages();
    }

    /** Takes only sweeps, for as long as they cost less than multigrid. */
    static boolean bySweeps(Subproblem subproblem, double[] z, boolean warm) {
        return new AutoBox(subproblem, z, warm).sweeps(1, SWEEPS_PER_MULTIGRID);
    }

    private boolean fastStages() {
        int budget = subproblem.enough() > 0 ? SWEEPS_PER_ROUGH_MULTIGRID : SWEEPS_PER_MULTIGRID;
        return (!warm && router.startsWithSweeps() && sweeps(1, budget)) || take(router.choose());
    }

    private boolean take(Route route) {
        return switch (route) {
            case SMALL -> activeSet("the problem is small", Effort.FINISH);
            case DENSE -> dense() || take(router.direct());
            case AGGREGATION -> withinBudget(this::aggregation);
            case MULTIGRID -> withinBudget(this::multigrid);
            case MULTILEVEL_START -> multilevelStart();
            case CONDENSATION -> condensation() || factorizations();
            case FACTORIZATIONS -> factorizations();
            case PAIRED_ROWS ->
                warm ? lastActiveSet() : activeSet("its rows without a diagonal can be eliminated", Effort.PATIENT);
            case INTERIOR_POINT -> warm && lastActiveSet();
        };
    }

    private boolean dense() {
        monitor.explain("coordinate descent and Newton steps, as M is dense");
        if (DenseSteps.solve(subproblem, operator.dense(monitor.workers), z)) {
            return true;
        }
        recover();
        return false;
    }

    /** Runs a multigrid method for as long as it promises to cost less than factorizations, and those after it. */
    private boolean withinBudget(Predicate<CycleBudget> method) {
        Costs costs = router.costs;
        CycleBudget cycles = new CycleBudget(
                costs.cycle(), costs.analysis(), this::estimateDirectSolve, () -> monitor.statistics.iterations);
        if (method.test(cycles)) {
            operator.backoff().noteSuccess(cycles.spentOnCycles());
            return true;
        }
        operator.giveUpMultigrid(cycles.spentWithSetUp());
        monitor.explain("multigrid given up, as it converged too slowly");
        recover();
        Route next = router.direct();
        if (next != Route.FACTORIZATIONS) {
            return take(next);
        } else if (cycles.cameNear()) {
            return activeSet("multigrid stopped helping", Effort.PATIENT);
        }
        return factorizations();
    }

    private double estimateDirectSolve() {
        double seconds = router.costs.directSolve();
        monitor.enter("multigrid");
        return seconds;
    }

    private boolean aggregation(CycleBudget cycles) {
        monitor.explain("Newton steps by smoothed aggregation, as M has several unknowns at each node");
        return ElasticNewton.solve(subproblem, z, warm, cycles);
    }

    private boolean multigrid(CycleBudget cycles) {
        TruncatedNewtonMultigrid multilevel = new TruncatedNewtonMultigrid(subproblem);
        if (!warm) {
            monitor.explain("multilevel start");
            multilevel.start(z);
        }
        monitor.explain("Newton steps by multigrid, while they cost less than factorizations");
        return multilevel.solve(z, warm, cycles);
    }

    private boolean multilevelStart() {
        TruncatedNewtonMultigrid multilevel = new TruncatedNewtonMultigrid(subproblem);
        monitor.explain("multilevel start");
        if (warm) {
            multilevel.sweep(z);
        }
        multilevel.start(z);
        multilevel.sweep(z);
        recoverIfDiverged(1 / Math.ulp(1.0));
        if (router.mustFactor()) {
            return activeSet("SuiteSparse was asked for", Effort.FINISH);
        } else if (activeSet("M has no fill", Effort.FINISH)) {
            return true;
        }
        subproblem.problem.clamp(z);
        return withinBudget(cycles -> multilevel.solve(z, warm, cycles));
    }

    private boolean condensation() {
        monitor.explain("one factorization for every active set, as few rows have bounds");
        if (operator.condensation(subproblem.problem, monitor)
                .filter(condensed -> CondensedSteps.solve(subproblem, condensed, z))
                .isPresent()) {
            return true;
        }
        operator.giveUpCondensation();
        recover();
        return false;
    }

    private boolean factorizations() {
        boolean dense = Fill.isComplete(subproblem.problem.matrix);
        int budget = dense ? subproblem.size() / DENSE_ROWS_PER_SWEEP : SWEEPS_PER_DIRECT;
        if (!(warm && operator.hasFactored()) && sweeps(5, budget)) {
            return true;
        } else if (warm) {
            return lastActiveSet();
        }
        if (dense) {
            return activeSet("M is dense", Effort.FINISH);
        }
        return operator.scaled().symmetric ? sampledContact() : activeSet("M does not suit multigrid", Effort.PROBE);
    }

    private boolean sampledContact() {
        monitor.explain("one factorization for a sample of the bounds");
        if (SampledContact.approximate(subproblem.problem, operator, router.costs.sampleSize(), z, monitor)
                && activeSet("M does not suit multigrid", Effort.PATIENT)) {
            return true;
        }
        recover();
        return false;
    }

    private boolean sweeps(int window, int budget) {
        if (!operator.hasPositiveDiagonal()) {
            return false;
        }
        monitor.explain("projected sweeps, while they converge fast");
        if (Sweeps.solve(subproblem, z, window, router.mustFactor() ? SMOOTHING_SWEEPS : budget)) {
            return !router.mustFactor();
        }
        recoverIfDiverged(DIVERGED);
        return false;
    }

    private boolean activeSet(String reason, Effort effort) {
        monitor.explain("active-set steps, as " + reason);
        return new ActiveSet(subproblem).guess(z).iterate(z, effort);
    }

    private boolean lastActiveSet() {
        monitor.explain("active-set steps from the last solution");
        return new ActiveSet(subproblem).resting(start).iterate(z, Effort.FINISH);
    }

    private void recoverIfDiverged(double growth) {
        if (!(monitor.workers.maxNorm(z) < growth * subproblem.lengthScale(start))) {
            recover();
        }
    }

    private void recover() {
        Vectors.copy(start, z);
        subproblem.recallBest(z);
    }
}
