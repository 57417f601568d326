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
    private final WarmStart warmStart;

    public Engine(Settings settings) {
        this.settings = settings;
        operator = new Operator(settings.library);
        workers = new Workers(settings.threads);
        warmStart = new WarmStart(workers);
    }

    /** Solves from the given start, or else from the last solution, or else from zero. Making the problem is timed. */
    public Outcome solve(Supplier<Instance> source, double @Nullable [] start) {
        Run run = new Run(settings, workers, System.nanoTime());
        Instance problem = source.get();
        operator.use(problem.matrix, workers);
        Task task = new Task(run, operator, problem, settings.tolerance, false);
        double[] given = start != null ? start.clone() : warmStart.startFor(problem);
        boolean warm = start == null && given != null;
        double[] z = given != null ? given : new double[problem.size()];
        problem.clamp(z);
        problem.checkDomain(z);
        double[] first = z.clone();
        Stopped stop = new Stopped(Ending.STALLED);
        try {
            if (!(start != null && task.offer(z)) && z.length > 0) {
                dispatch(task, z, warm);
            }
        } catch (Stopped early) {
            stop = early;
        }
        run.enter("verdict");
        task.settle(first, z);
        if (task.residual() <= task.tolerance && task.verdict.isSuspiciouslyLarge(z)) {
            stop = HugeAnswer.challenge(task, first, z);
        }
        Outcome outcome = new Outcome(task, z, task.certificate == null ? stop : new Stopped(Ending.INFEASIBLE));
        warmStart.remember(problem, outcome);
        if (run.work.route.isEmpty()) {
            run.explain("no step was taken");
        }
        if (run.work.history.isEmpty()) {
            run.record(outcome.residual);
        }
        run.stopClock();
        return outcome;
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
