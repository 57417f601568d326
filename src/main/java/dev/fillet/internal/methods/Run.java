package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.linear.DirectSolver;

/** One solve's clock and books. It enforces the limits, so that the methods need not. */
final class Run {
    final Settings settings;
    final Workers workers;
    final Work work = new Work();
    private final long begin;
    private String phase = "set-up";
    private long phaseBegin;

    Run(Settings settings, Workers workers, long begin) {
        this.settings = settings;
        this.workers = workers;
        this.begin = begin;
        phaseBegin = begin;
    }

    /** Throws {@link Stopped} if the user has cancelled or the time is up. */
    void checkpoint() {
        if (Thread.currentThread().isInterrupted() || settings.cancellation.getAsBoolean()) {
            throw new Stopped(Ending.CANCELLED);
        }
        if (System.nanoTime() - begin > settings.timeLimitNanos) {
            throw new Stopped(Ending.TIME_LIMIT);
        }
    }

    void countIteration() {
        if (work.iterations >= settings.maxIterations) {
            throw new Stopped(Ending.ITERATION_LIMIT);
        }
        work.iterations++;
    }

    /** Books the time from now on to this phase. */
    void enter(String next) {
        long now = System.nanoTime();
        book(phase, now - phaseBegin);
        phase = next;
        phaseBegin = now;
    }

    private void book(String name, long nanos) {
        if (nanos > 0) {
            work.phaseNanos.put(name, work.phaseNanos.getOrDefault(name, 0L) + nanos);
        }
    }

    private void bookApart(String name, long nanos) {
        book(name, nanos);
        phaseBegin += nanos;
    }

    void record(double residual) {
        Step step = new Step(phase, work.history.size(), residual, System.nanoTime() - begin);
        work.history.add(step);
        settings.listener.accept(step);
    }

    void explain(String stage) {
        work.route.add(stage);
    }

    boolean factor(DirectSolver solver, Csr matrix, boolean symmetric) {
        checkpoint();
        int analyses = solver.analyses();
        long analysisNanos = solver.analysisNanos();
        long factorNanos = solver.factorNanos();
        boolean factored = solver.factor(matrix, symmetric);
        work.factorizations++;
        work.analyses += solver.analyses() - analyses;
        bookApart("analysis", solver.analysisNanos() - analysisNanos);
        bookApart("factorization", solver.factorNanos() - factorNanos);
        return factored;
    }

    void solve(DirectSolver solver, double[] b) {
        checkpoint();
        long before = solver.solveNanos();
        solver.solve(b);
        work.linearSolves++;
        work.backend = solver.backend();
        work.fallbackReason = solver.fallbackReason().orElse(work.fallbackReason);
        bookApart("triangular solves", solver.solveNanos() - before);
    }

    void countCycle() {
        checkpoint();
        work.krylovIterations++;
        work.backend = "multigrid";
    }

    void stopClock() {
        enter(phase);
        work.elapsedNanos = phaseBegin - begin;
    }
}
