package dev.fillet.internal.nonlinear;

import dev.fillet.Method;
import dev.fillet.Status;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.driver.Engine;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.sets.Instance;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves one nonlinear problem after another with a linear engine, which it does not own. */
public final class NonlinearEngine implements AutoCloseable {
    /** How far a start at which F is undefined is moved off its bounds, in turn. */
    private static final double[] MOVES_INSIDE = {1, 1e-3, 1e3};

    private final Settings settings;
    private final Engine engine;
    private final DirectSolver solver;

    public NonlinearEngine(Settings settings, Engine engine) {
        this.settings = settings;
        this.engine = engine;
        solver = new DirectSolver(settings.backend);
    }

    /** Solves from the given start, or else from the last solution, or else from zero. Making the problem is timed. */
    public Outcome solve(Supplier<NonlinearProblem> source, double @Nullable [] start) {
        if (settings.method == Method.MODULUS || settings.method == Method.AMSOR) {
            throw new IllegalArgumentException(settings.method.name().toLowerCase(Locale.ROOT)
                    + " splits a fixed matrix, so it takes no nonlinear problem: use auto, smn, msmn or sm");
        }
        Monitor monitor = engine.startClock();
        NonlinearProblem problem = source.get();
        Optional<Evaluation> last = Optional.ofNullable(start == null ? engine.lastSolution(problem.frame) : null)
                .flatMap(problem::at);
        Evaluation first = last.orElseGet(() -> enter(problem, start == null ? new double[problem.size()] : start));
        Search search = new Search(problem, first, monitor, engine, solver);
        Stopped stop = new Stopped(Status.STALLED);
        try {
            if (!search.offer(first)) {
                dispatch(search, last.isPresent());
            }
        } catch (Stopped early) {
            stop = early;
        }
        return search.conclude(stop);
    }

    /** Gives z its verdict, and leaves it as it is. */
    public Outcome check(NonlinearProblem problem, double[] z) {
        Evaluation point =
                problem.at(z).orElseThrow(() -> new IllegalArgumentException("F or the map is not finite at z"));
        return new Search(problem, point, engine.startClock(), engine, solver).check();
    }

    /** Prices and logarithms are undefined on their bounds, which is where a start lies that nobody chose. */
    private static Evaluation enter(NonlinearProblem problem, double[] start) {
        Instance frame = problem.frame;
        double[] z = start.clone();
        frame.clamp(z);
        Optional<Evaluation> point = problem.at(z);
        for (int k = 0; k < MOVES_INSIDE.length && point.isEmpty(); k++) {
            double[] moved = z.clone();
            for (int i = 0; i < z.length; i++) {
                double move = Math.min(MOVES_INSIDE[k], (frame.upper[i] - frame.lower[i]) / 2);
                moved[i] = Vectors.clamp(z[i] == 0 ? move : z[i], frame.lower[i] + move, frame.upper[i] - move);
            }
            frame.clamp(moved);
            point = problem.at(moved);
        }
        return point.orElseThrow(() -> problem.undefined(z, "the start"));
    }

    private void dispatch(Search search, boolean warm) {
        if (settings.method == Method.AUTO || search.problem.frame.hasMap()) {
            AutoNonlinear.solve(search, warm);
        } else {
            new SmoothedNormalMap(search).solve();
        }
    }

    @Override
    public void close() {
        solver.close();
    }
}
