package dev.fillet;

import dev.fillet.internal.driver.Engine;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.friction.ContactOutcome;
import dev.fillet.internal.friction.FrictionEngine;
import dev.fillet.internal.matrix.BadRow;
import dev.fillet.internal.nonlinear.NonlinearEngine;
import org.jspecify.annotations.Nullable;

/**
 * Solves a sequence of problems, as in time stepping. It keeps the analysis, the hierarchy and the factors for as long
 * as they hold, and starts from the last solution unless a problem has a start. Any problem may follow any other.
 * After an {@link OutOfMemoryError} it frees what it has kept, and stays usable.
 *
 * <p>Close it to free its native memory and threads. Calls from several threads take turns.
 */
public final class PreparedSolver implements AutoCloseable {
    private final Options options;
    private @Nullable Engines engines;
    private boolean solving;
    private boolean closed;

    private record Engines(Engine linear, NonlinearEngine nonlinear, FrictionEngine friction) {}

    PreparedSolver(Options options) {
        this.options = options;
        engines();
    }

    private Engines engines() {
        if (engines == null) {
            Engine linear = new Engine(options.settings());
            engines = new Engines(
                    linear,
                    new NonlinearEngine(options.settings(), linear),
                    new FrictionEngine(options.settings(), linear));
        }
        return engines;
    }

    /**
     * Solves the next problem.
     *
     * @throws IllegalArgumentException as {@link Fillet#solve(Problem, Options)} does
     * @throws IllegalStateException if the solver is closed, or is called from its own map or listener
     */
    public synchronized Solution solve(Problem problem) {
        requireIdle();
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
        solving = true;
        try {
            Engines open = engines();
            open.linear.useCoordinates(problem.coordinates());
            double[] start = problem.sharedStart();
            if (problem.friction().isPresent()) {
                ContactOutcome result = open.friction.solve(problem::contactProblem, start);
                return new Solution(problem, result.outcome(), result.states(), options);
            }
            Outcome outcome = problem.isLinear()
                    ? open.linear.solve(problem::instance, start)
                    : open.nonlinear.solve(problem::nonlinearProblem, start);
            return new Solution(problem, outcome, new FrictionState[0], options);
        } catch (BadRow e) {
            throw problem.named(e);
        } catch (Error e) {
            // Memory can run out anywhere, and leave anything half built.
            release();
            throw e;
        } finally {
            solving = false;
        }
    }

    synchronized Check check(Problem problem, double[] z) {
        Engines open = engines();
        open.linear.useCoordinates(problem.coordinates());
        if (problem.friction().isPresent()) {
            return new Check(open.friction.check(problem.contactProblem(), z), problem.names());
        }
        return new Check(
                problem.isLinear()
                        ? open.linear.check(problem.instance(), z)
                        : open.nonlinear.check(problem.nonlinearProblem(), z),
                problem.names());
    }

    /** Frees all that the solver holds. Its solutions stay valid, and closing again does nothing. */
    @Override
    public synchronized void close() {
        requireIdle();
        closed = true;
        release();
    }

    private void release() {
        Engines open = engines;
        engines = null;
        if (open != null) {
            open.friction.close();
            open.nonlinear.close();
            open.linear.close();
        }
    }

    private void requireIdle() {
        if (solving) {
            throw new IllegalStateException("a solver cannot be used from its own map or listener");
        }
    }
}
