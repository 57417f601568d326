package dev.fillet.internal.run;

import dev.fillet.Backend;
import dev.fillet.Status;
import dev.fillet.internal.direct.Blas;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.direct.Elimination;
import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.direct.Netlib;
import dev.fillet.internal.direct.Supervisor;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** One solve's clock and statistics. It enforces the limits, so that the methods need not. */
public final class Monitor implements Supervisor {
    /**
     * The checkpoints hold the time limit. A factorization is refused beforehand only where it is hopeless, to spare the
     * memory. An estimate, and the speed of a processor, can each be off by a factor of two.
     */
    private static final double ESTIMATE_ERROR = 4;

    /** Shorter factorizations take too little memory to be worth refusing. */
    private static final double BRIEF_SECONDS = 1;

    public final Settings settings;
    public final Workers workers;
    public final Statistics statistics = new Statistics();

    /** A factorization beyond this count stalls the method at work. A nonlinear solve limits each of its steps so. */
    public long factorizationLimit = Long.MAX_VALUE;

    private final long begin;
    private String phase = "set-up";
    private long phaseBegin;

    public Monitor(Settings settings, Workers workers, long begin) {
        this.settings = settings;
        this.workers = workers;
        this.begin = begin;
        phaseBegin = begin;
    }

    /** Throws {@link Stopped} if the user has cancelled or the time is up. */
    @Override
    public void checkpoint() {
        if (Thread.currentThread().isInterrupted() || settings.cancellation.getAsBoolean()) {
            throw new Stopped(Status.CANCELLED);
        }
        if (System.nanoTime() - begin > settings.timeLimitNanos) {
            throw new Stopped(Status.TIME_LIMIT);
        }
    }

    /** Builds something that may be dropped half done, with a checkpoint in each of the workers' loops. */
    public <T> T stoppably(Supplier<T> builder) {
        return workers.stoppably(this::checkpoint, builder);
    }

    public void countIteration() {
        if (statistics.iterations >= settings.maxIterations) {
            throw new Stopped(Status.ITERATION_LIMIT);
        }
        statistics.iterations++;
    }

    /** Counts the time from now on as this phase's. */
    public void enter(String next) {
        long now = System.nanoTime();
        addTime(phase, now - phaseBegin);
        phase = next;
        phaseBegin = now;
    }

    private void addTime(String name, long nanos) {
        if (nanos > 0) {
            statistics.phaseNanos.put(name, statistics.phaseNanos.getOrDefault(name, 0L) + nanos);
        }
    }

    private void addTimeApart(String name, long nanos) {
        addTime(name, nanos);
        phaseBegin += nanos;
    }

    public void record(double residual) {
        Step step = new Step(phase, statistics.history.size(), residual, System.nanoTime() - begin);
        statistics.history.add(step);
        settings.listener.accept(step);
    }

    public void explain(String stage) {
        statistics.route.add(stage);
    }

    public boolean factor(DirectSolver solver, Csr matrix, boolean symmetric) {
        return factor(solver, matrix, symmetric ? Elimination.CHOLESKY : Elimination.LU);
    }

    /** Throws {@link Stopped} if the factorization would end long after the time limit. */
    @Override
    public void permit(FactorCost cost) {
        checkpoint();
        double left = (double) (settings.timeLimitNanos - (System.nanoTime() - begin)) / 1e9;
        if (cost.seconds() > Math.max(ESTIMATE_ERROR * left, BRIEF_SECONDS)) {
            throw new Stopped(
                    Status.TIME_LIMIT,
                    String.format(
                            Locale.ROOT,
                            "The time limit leaves %.1f s, but the next factorization would take about %.1f s",
                            left,
                            cost.seconds()));
        }
    }

    public boolean factor(DirectSolver solver, Csr matrix, Elimination kind) {
        checkpoint();
        if (statistics.factorizations >= factorizationLimit) {
            throw new Stopped(Status.STALLED);
        }
        int analyses = solver.analyses();
        long analysisNanos = solver.analysisNanos();
        long factorNanos = solver.factorNanos();
        boolean factored = solver.factor(matrix, kind, this);
        statistics.factorizations++;
        statistics.analyses += solver.analyses() - analyses;
        addTimeApart("analysis", solver.analysisNanos() - analysisNanos);
        addTimeApart("factorization", solver.factorNanos() - factorNanos);
        return factored;
    }

    public void solve(DirectSolver solver, double[] b) {
        checkpoint();
        long before = solver.solveNanos();
        solver.solve(b);
        statistics.linearSolves++;
        statistics.backend = solver.backend();
        statistics.fallbackReason = solver.fallbackReason().orElse(statistics.fallbackReason);
        addTimeApart("triangular solves", solver.solveNanos() - before);
    }

    /** Returns LAPACK if the settings allow it and it loads. If it does not, the statistics say why. */
    public Optional<Blas> lapack() {
        if (settings.backend == Backend.JAVA) {
            return Optional.empty();
        }
        statistics.fallbackReason = Netlib.whyMissing().orElse(statistics.fallbackReason);
        return Netlib.lapack();
    }

    public void countCycle() {
        checkpoint();
        statistics.krylovIterations++;
        statistics.backend = "multigrid";
    }

    public void stopClock() {
        enter(phase);
        statistics.elapsedNanos = phaseBegin - begin;
    }
}
