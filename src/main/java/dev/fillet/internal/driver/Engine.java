package dev.fillet.internal.driver;

import dev.fillet.Backend;
import dev.fillet.Method;
import dev.fillet.Status;
import dev.fillet.internal.driver.Verdict.Source;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.paper.Amsor;
import dev.fillet.internal.paper.ModulusIteration;
import dev.fillet.internal.paper.SmoothingNewton;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Coordinates;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves one problem after another, and keeps what the next can use. It owns the threads and the native memory. */
public final class Engine implements AutoCloseable {
    private final Settings settings;
    private final Workers workers;
    private final MatrixCache operator;
    private final WarmStart warmStart;

    public Engine(Settings settings) {
        this.settings = settings;
        operator = new MatrixCache(settings.backend);
        workers = new Workers(settings.threads, settings.backend != Backend.JAVA);
        warmStart = new WarmStart(workers);
    }

    /** Solves from the given start, or else from the last solution, or else from zero. Making the problem is timed. */
    public Outcome solve(Supplier<Instance> source, double @Nullable [] start) {
        Monitor monitor = startClock();
        Instance problem = source.get();
        Subproblem subproblem = subproblem(monitor, problem, settings.tolerance, false);
        double[] given = start != null ? start.clone() : warmStart.startFor(problem);
        boolean warm = start == null && given != null;
        double[] z = given != null ? given : new double[problem.size()];
        problem.clamp(z, workers);
        problem.checkDomain(z);
        double[] first = z.clone();

        Stopped stop = new Stopped(Status.STALLED);
        try {
            if (!(start != null && startStands(subproblem, first, z)) && z.length > 0) {
                dispatch(subproblem, z, warm);
            }
            monitor.enter("verdict");
            subproblem.settle(first, z);
            if (subproblem.certificate == null && subproblem.forwardError() == null) {
                Verdict.confirms(subproblem, z, Source.METHOD);
            }
        } catch (Stopped early) {
            stop = early;
        }
        monitor.enter("verdict");
        subproblem.settle(first, z);
        return conclude(subproblem, z, subproblem.certificate == null ? stop : new Stopped(Status.INFEASIBLE));
    }

    /** Gives z its verdict, and leaves it as it is. */
    public Outcome check(Instance problem, double[] z) {
        Subproblem subproblem = subproblem(startClock(), problem, settings.tolerance, true);
        subproblem.judgeFully(z);
        return check(subproblem, z);
    }

    /** The same for a subproblem that has judged z last. It measures the error of any z, however far off that is. */
    public Outcome check(Subproblem subproblem, double[] z) {
        try {
            Verdict.measure(subproblem, z, Source.USER);
            return conclude(subproblem, z, Stopped.refusal());
        } catch (Stopped early) {
            return conclude(subproblem, z, early);
        }
    }

    /** Takes the positions of the nodes for the next solves. */
    public void useCoordinates(@Nullable Coordinates coordinates) {
        operator.useCoordinates(coordinates);
    }

    /** A start that has drifted would lead every method back to itself, so it gives way to 0 unless a map forbids. */
    private static boolean startStands(Subproblem subproblem, double[] first, double[] z) {
        if (!subproblem.offer(z)) {
            return false;
        } else if (Verdict.confirms(subproblem, z, Source.USER)) {
            return true;
        }
        Arrays.fill(z, 0);
        subproblem.problem.clamp(z);
        if (subproblem.problem.isDefinedAt(z)) {
            Vectors.copy(z, first);
        }
        Vectors.copy(first, z);
        return false;
    }

    public Monitor startClock() {
        operator.lastSolver = null;
        return new Monitor(settings, workers, System.nanoTime());
    }

    /** Returns the last solution as a start for this problem, or null if there is none that fits. */
    public double @Nullable [] lastSolution(Instance problem) {
        return warmStart.startFor(problem);
    }

    /** Returns a subproblem on this engine's operator. It ends the use of any earlier one. */
    public Subproblem subproblem(Monitor monitor, Instance problem, double tolerance, boolean inner) {
        operator.use(problem.matrix, workers);
        return new Subproblem(monitor, operator, problem, tolerance, inner);
    }

    /** Ends a solve. The subproblem must have judged z last. */
    public Outcome conclude(Subproblem subproblem, double[] z, Stopped stop) {
        Monitor monitor = subproblem.monitor;
        Stopped ending = stop;
        try {
            if (subproblem.backwardError(z).passes() && subproblem.certificate == null) {
                Verdict.measure(subproblem, z, Source.USER);
            }
        } catch (Stopped early) {
            ending = early;
        }
        Outcome outcome = new Outcome(subproblem, z, ending);
        warmStart.remember(subproblem.problem, outcome);
        if (monitor.statistics.route.isEmpty()) {
            monitor.explain("no step was taken");
        }
        if (monitor.statistics.history.isEmpty()) {
            monitor.record(outcome.residual);
        }
        monitor.stopClock();
        return outcome;
    }

    /** Solves a step of a nonlinear problem by the method of the settings, and tells whether that succeeded. */
    public boolean solveStep(Subproblem subproblem, double[] z, boolean warm) {
        try {
            boolean isPlain = settings.method == Method.AUTO && !subproblem.problem.hasMap();
            return isPlain ? StepStages.solve(subproblem, z, warm) : dispatch(subproblem, z, warm);
        } catch (Stopped stop) {
            if (stop.status == Status.STALLED || stop.status == Status.NUMERICAL_FAILURE) {
                return false;
            }
            throw stop;
        }
    }

    private boolean dispatch(Subproblem subproblem, double[] z, boolean warm) {
        boolean splits = settings.method == Method.MODULUS || settings.method == Method.AMSOR;
        if (splits && !settings.frozenMap) {
            return solveReduced(subproblem, z, warm);
        } else if (subproblem.problem.pointwise != null) {
            return new Branches(subproblem, subproblem.problem.pointwise, this::dispatch).solve(z, warm);
        }
        return subproblem.problem.hasPointwiseUpperMap()
                ? solveReflected(subproblem, z, warm)
                : solveReduced(subproblem, z, warm);
    }

    /** For −z a pointwise upper map is one from below, whose branches can be followed. */
    private boolean solveReflected(Subproblem subproblem, double[] z, boolean warm) {
        Subproblem mirror = subproblem.reflected();
        double[] y = Vectors.negated(z);
        boolean solved = false;
        try {
            solved = dispatch(mirror, y, warm);
        } finally {
            if (!solved) {
                mirror.settle(Vectors.negated(z), y);
            }
            Vectors.copy(Vectors.negated(y), z);
            solved &= subproblem.judgeFully(z);
        }
        return solved;
    }

    private boolean solveReduced(Subproblem subproblem, double[] z, boolean warm) {
        boolean solved = solveByMethod(subproblem, z, warm);
        if (solved && subproblem.problem.coupled != null) {
            solved = Verdict.confirms(subproblem, z, Source.METHOD);
            AutoCoupled.settleFlatRoots(subproblem, z);
        }
        return solved;
    }

    private boolean solveByMethod(Subproblem subproblem, double[] z, boolean warm) {
        return switch (settings.method) {
            case MODULUS -> ModulusIteration.solve(subproblem, z);
            case AMSOR -> Amsor.solve(subproblem, z);
            case SMN, MSMN, SM ->
                subproblem.problem.hasJacobians()
                        ? SmoothingNewton.solve(subproblem, z, warm)
                        : AutoCoupled.solve(subproblem, z, warm, SmoothingNewton::solve);
            case AUTO ->
                subproblem.problem.isCoupled()
                        ? AutoCoupled.solve(subproblem, z, warm)
                        : AutoBox.solve(subproblem, z, warm);
        };
    }

    @Override
    public void close() {
        operator.close();
        workers.close();
    }
}
