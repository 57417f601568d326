package dev.fillet.internal.nonlinear;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;

import dev.fillet.Method;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.driver.Engine;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.driver.Verdict;
import dev.fillet.internal.driver.Verdict.Source;
import dev.fillet.internal.interior.ShiftedFactors;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One nonlinear solve as its methods see it. It solves linearizations, judges iterates and keeps the best. */
final class Search {
    /** An unknown that has fallen to this share of its largest size may be on its way to exactly 0. */
    private static final double VANISHED = 1e-9;

    /** The largest share of its residual that the solve of a linearization may leave. */
    private static final double FORCING_TERM = 0.01;

    /** Half the default limit on the steps, so that a search without success ends as stalled, and not at that limit. */
    private static final int MOST_STEPS = 5000;

    final NonlinearProblem problem;
    final Monitor monitor;
    final Evaluation start;
    private final Engine engine;
    private final DirectSolver solver;

    /** The largest size that each unknown has had. */
    private final double[] reach;

    private String phase = "set-up";
    private int budget = Integer.MAX_VALUE;
    private int factorizationsBefore;
    private String refusal = "";
    private Evaluation best;
    private double bestResidual = Double.POSITIVE_INFINITY;

    /** The verdict on the best iterate, once that is a solution. */
    private @Nullable Subproblem passed;

    Search(NonlinearProblem problem, Evaluation start, Monitor monitor, Engine engine, DirectSolver solver) {
        this.problem = problem;
        this.start = start;
        this.monitor = monitor;
        this.engine = engine;
        this.solver = solver;
        reach = new double[problem.size()];
        best = start;
        problem.reportCallsTo(begins -> monitor.enter(begins ? "F and its Jacobian" : phase));
    }

    static double[] between(double[] from, double[] to, double share) {
        double[] z = to.clone();
        for (int i = 0; i < z.length && share < 1; i++) {
            z[i] = from[i] + share * (to[i] - from[i]);
        }
        return z;
    }

    /** Sets how many more factorizations the search may take. Only Newton steps that converge go on beyond them, and no one step takes more. */
    void allow(int factorizations) {
        budget = factorizations;
        factorizationsBefore = monitor.statistics.factorizations;
    }

    boolean hasBudget() {
        return monitor.statistics.factorizations - factorizationsBefore < budget
                && monitor.statistics.iterations < MOST_STEPS;
    }

    /** Announces an outer step. */
    void beginStep(String name) {
        phase = name;
        monitor.enter(phase);
        monitor.checkpoint();
        monitor.countIteration();
    }

    /** Moves z into the fixed bounds, keeps the array, and evaluates F there. */
    Optional<Evaluation> at(double[] z) {
        monitor.checkpoint();
        problem.frame.clamp(z, monitor.workers);
        return problem.at(z);
    }

    /**
     * Solves the linear problem that has this matrix and the point's w.
     *
     * @param error the point's relative error, roughly. The residual need fall no further than by this factor, as the
     *     linearization is no better (Dembo, Eisenstat and Steihaug, SIAM J. Numer. Anal. 19, 1982)
     * @param warm whether the point is near the answer
     */
    Optional<double[]> solveLinear(Csr matrix, Evaluation point, double error, boolean warm) {
        double[] z = point.z.clone();
        Instance linear = problem.linearized(matrix, point.z, point.w, monitor.workers);
        // The steps of the paper's methods count, so that each still has one factorization.
        boolean inner = monitor.settings.method == Method.AUTO;
        Subproblem subproblem = engine.subproblem(monitor, linear, monitor.settings.tolerance / 2, inner);
        if (error > 0 && Double.isFinite(subproblem.estimate.measure(z))) {
            subproblem.restart(Math.min(error, FORCING_TERM) * subproblem.estimate.absolute(z));
        }
        List<String> route = List.copyOf(monitor.statistics.route);
        monitor.factorizationLimit = (long) monitor.statistics.factorizations + budget;
        boolean solved = engine.solveStep(subproblem, z, warm);
        monitor.factorizationLimit = Long.MAX_VALUE;
        if (!solved) {
            // What a linearization lacks, such as a solution, says nothing about the problem.
            monitor.statistics.route.retainAll(route);
        }
        monitor.enter(phase);
        return solved ? Optional.of(z) : Optional.empty();
    }

    /** Returns b → A⁻¹b, valid until the next factorization, unless A is singular. */
    Optional<UnaryOperator<double[]>> factor(Csr matrix) {
        if (!Double.isFinite(Vectors.maxNorm(matrix.value)) || !monitor.factor(solver, matrix, false)) {
            return Optional.empty();
        }
        return Optional.of(b -> {
            double[] x = b.clone();
            monitor.solve(solver, x);
            return x;
        });
    }

    /** The same for F′ + diag(shift) at the point. Rows with an infinite shift or with equal bounds are left out. */
    Optional<UnaryOperator<double[]>> factor(Evaluation point, double[] shift) {
        Instance linear = problem.linearized(point.jacobian(), point.z, point.w, monitor.workers);
        return ShiftedFactors.of(linear, shift, Merit.scaledAt(this, point).units, monitor, solver);
    }

    /** Judges a point, adds it to the history, and tells whether the search has a solution now. */
    boolean offer(Evaluation point) {
        double before = bestResidual;
        double residual = judge(point);
        monitor.record(residual);
        if (hasVanishing(point.z) && passed == null && residual > before / 2) {
            double[] clean = new double[reach.length];
            Arrays.setAll(clean, j -> isVanishing(point.z, j) ? 0 : point.z[j]);
            at(clean).ifPresent(this::judge);
        }
        return passed != null;
    }

    Evaluation best() {
        return best;
    }

    /** Where steps stop gaining, F's own rounding may be the cause, which only the verdict can tell. */
    private double judge(Evaluation point) {
        Subproblem subproblem = tangent(point, point.jacobian());
        boolean passes = subproblem.offerFinished(point.z);
        double residual = subproblem.residual();
        boolean hasStagnated = residual < ONE_DIGIT && residual > bestResidual / 2 && residual < 2 * bestResidual;
        if (passes || (hasStagnated && subproblem.backwardError(point.z).passes())) {
            return confirm(point);
        } else if (residual < bestResidual) {
            best = point;
            bestResidual = residual;
        }
        return residual;
    }

    /** Gives the point its verdict, with corrections if it needs them, and returns the residual of the last. */
    private double confirm(Evaluation point) {
        Evaluation[] last = {point};
        Subproblem[] verdict = new Subproblem[1];
        boolean stands = Verdict.refine(point.z.clone(), point == start ? Source.USER : Source.METHOD, z -> {
            Optional<Evaluation> next = verdict[0] == null ? Optional.of(point) : at(z.clone());
            next.ifPresent(found -> {
                last[0] = found;
                verdict[0] = judged(found);
            });
            return next.isPresent() ? verdict[0] : null;
        });
        monitor.enter(phase);
        refusal = verdict[0].refusal.isEmpty() ? refusal : verdict[0].refusal;
        if (stands || (passed == null && verdict[0].residual() < bestResidual)) {
            best = last[0];
            bestResidual = verdict[0].residual();
            passed = stands ? verdict[0] : null;
        }
        return verdict[0].residual();
    }

    private Subproblem judged(Evaluation point) {
        Subproblem subproblem = tangent(point, SlopeCheck.confirmed(problem, point));
        subproblem.judgeFully(point.z);
        return subproblem;
    }

    private Subproblem tangent(Evaluation point, Csr slopes) {
        Instance linear = problem.linearized(slopes, point.z, point.w, monitor.workers);
        Subproblem subproblem = engine.subproblem(monitor, linear, monitor.settings.tolerance, true);
        subproblem.function = point;
        return subproblem;
    }

    /** Newton's method never reaches a multiple root at 0, and no relative residual falls on the way. */
    private boolean hasVanishing(double[] z) {
        boolean any = false;
        for (int j = 0; j < z.length; j++) {
            reach[j] = Math.abs(z[j]) > reach[j] ? Math.abs(z[j]) : reach[j];
            any |= isVanishing(z, j);
        }
        return any;
    }

    private boolean isVanishing(double[] z, int j) {
        return z[j] != 0 && Math.abs(z[j]) < VANISHED * reach[j];
    }

    /** Returns the verdict on the best iterate. */
    Outcome conclude(Stopped stop) {
        phase = "verdict";
        monitor.enter(phase);
        Subproblem verdict = passed != null ? passed : judged(best);
        verdict.refusal = refusal;
        return engine.conclude(verdict, best.z, stop);
    }

    /** Returns the verdict on the start. */
    Outcome check() {
        return engine.check(judged(start), start.z);
    }
}
