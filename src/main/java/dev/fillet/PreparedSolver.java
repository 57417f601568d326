package dev.fillet;

import dev.fillet.internal.driver.Engine;
import dev.fillet.internal.nonlinear.NonlinearEngine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a sequence of problems, as in time stepping. It keeps the analysis, the hierarchy and the factors for as long
 * as they hold, and starts from the last solution unless a problem has a start. Any problem may follow any other.
 *
 * <p>Close it to free its native memory and threads. Calls from several threads take turns.
 */
public final class PreparedSolver implements AutoCloseable {
    private final Options options;
    private @Nullable Engine engine;
    private final NonlinearEngine nonlinear;
    private boolean solving;

    PreparedSolver(Options options) {
        this.options = options;
        engine = new Engine(options.settings());
        nonlinear = new NonlinearEngine(options.settings(), engine);
    }

    /**
     * Solves the next problem.
     *
     * @throws IllegalArgumentException as {@link Fillet#solve(Problem, Options)} does
     * @throws IllegalStateException if the solver is closed, or is called from its own map or listener
     */
    public synchronized Solution solve(Problem problem) {
        requireIdle();
        if (engine == null) {
            throw new IllegalStateException("the solver is closed");
        }
        solving = true;
        try {
            engine.useCoordinates(problem.coordinates());
            double[] start = problem.sharedStart();
            return new Solution(
                    problem.isLinear()
                            ? engine.solve(problem::instance, start)
                            : nonlinear.solve(problem::nonlinearProblem, start),
                    options);
        } finally {
            solving = false;
        }
    }

    synchronized Check check(Problem problem, double[] z) {
        Engine open = Objects.requireNonNull(engine);
        open.useCoordinates(problem.coordinates());
        return new Check(
                problem.isLinear()
                        ? open.check(problem.instance(), z)
                        : nonlinear.check(problem.nonlinearProblem(), z));
    }

    /** Frees all that the solver holds. Its solutions stay valid, and closing again does nothing. */
    @Override
    public synchronized void close() {
        requireIdle();
        if (engine != null) {
            nonlinear.close();
            engine.close();
            engine = null;
        }
    }

    private void requireIdle() {
        if (solving) {
            throw new IllegalStateException("a solver cannot be used from its own map or listener");
        }
    }
}
