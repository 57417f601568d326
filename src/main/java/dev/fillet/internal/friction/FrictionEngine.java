package dev.fillet.internal.friction;

import dev.fillet.Method;
import dev.fillet.Status;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.driver.Engine;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.friction.systems.MultigridSystem;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Stopped;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves one problem with friction after another, with the threads and the hierarchy of a linear engine. It eliminates
 * free bodies, and then solves and judges each group of contacts that is independent of the others by itself.
 */
public final class FrictionEngine implements AutoCloseable {
    private final Settings settings;
    private final Engine engine;
    private final DirectSolver pivoting;
    private double[] lastSolution = new double[0];

    public FrictionEngine(Settings settings, Engine engine) {
        this.settings = settings;
        this.engine = engine;
        pivoting = new DirectSolver(settings.backend);
    }

    /** Solves from the given start, or else from the last solution, or else from zero. Making the problem is timed. */
    public ContactOutcome solve(Supplier<ContactProblem> source, double @Nullable [] start) {
        if (settings.method == Method.MODULUS || settings.method == Method.AMSOR) {
            throw new IllegalArgumentException(settings.method.name().toLowerCase(Locale.ROOT)
                    + " needs a bound on each row by itself, so it takes no friction: use auto, smn, msmn or sm");
        }
        Monitor monitor = engine.startClock();
        ContactProblem problem = source.get();
        boolean isWarm = lastSolution.length == problem.size();
        double[] z = start != null ? start : (isWarm ? lastSolution : new double[problem.size()]);
        ContactOutcome result = new Run(problem, z, monitor, false).outcome();
        lastSolution = result.outcome().status == Status.SOLVED ? result.outcome().z : new double[0];
        return result;
    }

    /** Gives z its verdict, and leaves it as it is. */
    public Outcome check(ContactProblem problem, double[] z) {
        return new Run(problem, z, engine.startClock(), true).outcome().outcome();
    }

    /** One solve or check. */
    private final class Run {
        private final ContactProblem whole;
        private final double[] given;
        private final Monitor monitor;
        private final boolean isCheck;
        private final @Nullable FreeBodies bodies;
        private final ContactProblem problem;
        private final double[] start;
        private final Findings findings;
        private Stopped stop;

        Run(ContactProblem whole, double[] given, Monitor monitor, boolean isCheck) {
            this.whole = whole;
            this.given = given;
            this.monitor = monitor;
            this.isCheck = isCheck;
            bodies = FreeBodies.of(whole).orElse(null);
            problem = bodies == null ? whole : bodies.reduced;
            start = bodies == null ? given : ContactProblem.pick(given, bodies.kept);
            findings = new Findings(problem.size(), settings.tolerance);
            stop = isCheck ? Stopped.refusal() : new Stopped(Status.STALLED);
        }

        /** The parts take their steps side by side, as it were: the iterations are those of the part with the most. */
        ContactOutcome outcome() {
            int[] scratch = new int[problem.size()];
            int iterations = 0;
            boolean isLargest = true;
            for (int[] rows : problem.independentRows()) {
                monitor.enter("set-up");
                monitor.statistics.iterations = 0;
                treat(rows, problem.restrictedTo(rows, scratch), isLargest);
                iterations = Math.max(iterations, monitor.statistics.iterations);
                isLargest = false;
            }
            monitor.statistics.iterations = iterations;
            monitor.enter("verdict");
            if (bodies != null) {
                findings.expand(bodies, isCheck ? given : null);
            }
            return findings.conclude(whole, isCheck ? given : null, stop, monitor);
        }

        private void treat(int[] rows, ContactProblem restricted, boolean isLargest) {
            Part part = new Part(restricted, pivoting, monitor);
            double[] z = part.divided(ContactProblem.pick(start, rows));
            if (!isCheck) {
                part.set.project(z);
            }
            ContactSearch search = new ContactSearch(part, z, isLargest && !isCheck);
            try {
                if (isCheck) {
                    findings.add(rows, part, z, check(part, restricted, z));
                    return;
                }
                ContactStages.solve(search, () -> multigrid(part, restricted));
            } catch (Stopped early) {
                stop = early;
            }
            ContactVerdict verdict = isCheck ? ContactVerdict.unmeasured(part, z) : search.conclude();
            findings.add(rows, part, search.best, verdict);
        }

        private ContactVerdict check(Part part, ContactProblem restricted, double[] z) {
            monitor.checkpoint();
            Optional<MultigridSystem> body = multigrid(part, restricted);
            if (body.isPresent()) {
                try (MultigridSystem system = body.get()) {
                    ContactVerdict verdict = ContactVerdict.of(part, () -> system, z);
                    if (verdict.error() != null) {
                        return verdict;
                    }
                }
            }
            return ContactVerdict.of(part, part::factored, z);
        }

        private Optional<MultigridSystem> multigrid(Part part, ContactProblem restricted) {
            if (!ContactStages.wantsMultigrid(part)) {
                return Optional.empty();
            } else if (part.size() < whole.size()) {
                // They belong to the rows of the whole problem.
                engine.useCoordinates(null);
            }
            MatrixCache cache = engine.subproblem(monitor, restricted.data(), settings.tolerance, true).operator;
            return MultigridSystem.suits(cache, monitor.workers)
                    ? Optional.of(new MultigridSystem(part.set, cache.elastic(monitor), monitor))
                    : Optional.empty();
        }
    }

    @Override
    public void close() {
        pivoting.close();
    }
}
