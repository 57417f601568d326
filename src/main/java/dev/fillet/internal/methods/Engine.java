package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.methods.Settings.Algorithm;
import dev.fillet.internal.problem.Instance;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves one problem after another, and keeps what the next can use. It owns the threads and the native memory. */
public final class Engine implements AutoCloseable {
    private final Settings settings;
    private final Workers workers;
    private final Operator operator;
    private double[] lastSolution = new double[0];

    public Engine(Settings settings) {
        this.settings = settings;
        operator = new Operator(settings.library);
        workers = new Workers(settings.threads);
    }

    /** Solves from the given start, or else from the last solution, or else from zero. */
    public Outcome solve(Supplier<Instance> source, double @Nullable [] start) {
        Run run = new Run(settings, workers, System.nanoTime());
        Instance problem = source.get();
        operator.use(problem.matrix);
        Task task = new Task(run, operator, problem, settings.tolerance, false);
        boolean warm = start == null && lastSolution.length == problem.size() && isInDomain(problem, lastSolution);
        double[] z = start != null ? start.clone() : (warm ? lastSolution.clone() : new double[problem.size()]);
        problem.clamp(z);
        problem.checkDomain(z);
        double[] first = z.clone();
        Stopped stop;
        try {
            if (!(start != null && task.offer(z)) && z.length > 0) {
                dispatch(task, z, warm);
            }
            stop = new Stopped(task.certificate == null ? Ending.STALLED : Ending.INFEASIBLE);
        } catch (Stopped early) {
            stop = early;
        }
        run.enter("verdict");
        task.settle(first);
        Outcome outcome = new Outcome(task, first, stop);
        lastSolution = outcome.ending == Ending.SOLVED ? outcome.z : new double[0];
        if (run.work.route.isEmpty()) {
            run.explain("no step was taken");
        }
        if (run.work.history.isEmpty()) {
            run.record(outcome.residual);
        }
        run.stopClock();
        return outcome;
    }

    private static boolean isInDomain(Instance problem, double[] z) {
        return problem.coupled == null || Instance.firstUndefined(problem.coupled.values(z)) < 0;
    }

    private void dispatch(Task task, double[] z, boolean warm) {
        boolean splits = settings.algorithm == Algorithm.MODULUS || settings.algorithm == Algorithm.AMSOR;
        if (task.problem.roots == null || (splits && !settings.frozenMap)) {
            solveReduced(task, z, warm);
        } else {
            new Branches(task, task.problem.roots, this::solveReduced).solve(z, warm);
        }
    }

    private boolean solveReduced(Task task, double[] z, boolean warm) {
        CoupledMap coupled = task.problem.coupled;
        boolean valuesAlone = coupled != null && !coupled.hasJacobian();
        return switch (settings.algorithm) {
            case MODULUS -> ModulusIteration.solve(task, z);
            case AMSOR -> Amsor.solve(task, z);
            case SMN, MSMN, SM ->
                valuesAlone
                        ? AutoCoupled.byValues(task, z, warm, SmoothingNewton::solve)
                        : SmoothingNewton.solve(task, z, warm);
            case AUTO -> {
                if (valuesAlone) {
                    yield AutoCoupled.byValues(task, z, warm, AutoBox::solve);
                }
                yield coupled == null ? AutoBox.solve(task, z, warm) : AutoCoupled.withJacobian(task, z, warm);
            }
        };
    }

    @Override
    public void close() {
        operator.close();
        workers.close();
    }
}
