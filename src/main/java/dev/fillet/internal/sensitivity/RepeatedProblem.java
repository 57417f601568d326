package dev.fillet.internal.sensitivity;

import dev.fillet.Status;
import dev.fillet.internal.direct.Supervisor;
import dev.fillet.internal.driver.Engine;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linearized problem, whose bounds are 0 or infinite, for one q after another. The same q gives the same bits at
 * every call, so the first call fixes the method: a linear system that it had to factor is always solved with kept
 * factors, and any other problem by a new engine, as one that is kept learns from its earlier solves.
 */
final class RepeatedProblem implements AutoCloseable, Supervisor {
    /** Its q is not used. */
    private final Instance problem;

    private final Settings settings;
    private final boolean linear;

    private @Nullable KeptFactors factors;
    private boolean first = true;
    private boolean direct;

    RepeatedProblem(Instance problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        linear = !problem.hasMap()
                && IntStream.range(0, problem.size()).allMatch(i -> problem.lower[i] == -problem.upper[i]);
    }

    double[] solve(double[] q) {
        checkpoint();
        double[] x = direct ? solveByFactors(q) : null;
        if (x != null) {
            return x;
        }
        Outcome outcome = solveByEngine(q);
        if (first) {
            first = false;
            direct = linear && outcome.statistics.factorizations > 0;
            x = direct ? solveByFactors(q) : null;
        }
        return x != null ? x : outcome.z;
    }

    boolean isFactored() {
        return factors != null;
    }

    private double @Nullable [] solveByFactors(double[] q) {
        if (factors == null) {
            factors = new KeptFactors(problem.matrix, problem.upper, settings, this);
        }
        return factors.solve(q);
    }

    private Outcome solveByEngine(double[] q) {
        try (Engine engine = new Engine(settings)) {
            // A start of 0 keeps the answer from depending on the one before.
            Outcome outcome = engine.solve(() -> problem.withSystem(problem.matrix, q), new double[q.length]);
            if (outcome.status == Status.CANCELLED) {
                throw cancellation();
            }
            if (outcome.status != Status.SOLVED) {
                throw new ArithmeticException(
                        "z has no derivative here: the final system is singular, see row " + (outcome.worstRow + 1));
            }
            return outcome;
        }
    }

    @Override
    public void checkpoint() {
        if (Thread.currentThread().isInterrupted() || settings.cancellation.getAsBoolean()) {
            throw cancellation();
        }
    }

    private static CancellationException cancellation() {
        return new CancellationException("the cancellation fired, or the thread was interrupted");
    }

    /** Frees the factors. A later solve makes them again. */
    @Override
    public void close() {
        if (factors != null) {
            factors.close();
            factors = null;
        }
    }
}
