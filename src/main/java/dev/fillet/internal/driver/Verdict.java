package dev.fillet.internal.driver;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;

import dev.fillet.Method;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.interior.InteriorPoint;
import dev.fillet.internal.interior.ProximalCorrection;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Stage;
import dev.fillet.internal.run.Statistics;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Fill;
import dev.fillet.internal.subproblem.Solver;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.internal.verdict.CorrectionSolver;
import dev.fillet.internal.verdict.ForwardError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lends the solvers to the verdict's forward test, and corrects a z that fails it. */
public final class Verdict {
    /** Where z comes from, which decides how well its correction is solved for. */
    public enum Source {
        /** A method has just lowered its residual by many digits, so that is not mere roughness over a smooth error. */
        METHOD,
        /** Nothing is known of it. */
        USER
    }

    /** The share of the residual that a rough solve leaves, so that δ has its one digit even if it is smooth. */
    private static final double FORCING_TERM = 1e-3;

    /** The tolerance of any other solve for a correction. */
    private static final double ACCURATE = 1e-9;

    private final Subproblem subproblem;

    private Verdict(Subproblem subproblem) {
        this.subproblem = subproblem;
    }

    /** Runs the stages in turn, until one leaves a z that stands. */
    static boolean runStages(List<Stage> stages, Subproblem subproblem, double[] z) {
        return Stage.runInTurn(stages, subproblem.monitor, () -> confirms(subproblem, z, Source.METHOD));
    }

    /** Tells whether the z that a method has found stands, and corrects it if need be. */
    static boolean confirms(Subproblem subproblem, double[] z, Source source) {
        Subproblem whole = subproblem.unreduced();
        // A rough solve promises nothing, and an answer that has left its branch is for the caller to mend.
        if (subproblem.enough() >= 0 || subproblem.isCorrection || (whole != subproblem && !whole.judgeFully(z))) {
            return true;
        }
        boolean stands = refine(z, source, point -> {
            whole.judgeFully(point);
            return whole;
        });
        if (!stands && whole != subproblem) {
            subproblem.forgetBest();
        }
        return stands;
    }

    /**
     * Adds corrections to z for as long as they shrink, until it passes. This is iterative refinement, and for F Newton's
     * method.
     *
     * @param judged gives a subproblem that has judged this point last, or null outside the domain of F
     */
    public static boolean refine(double[] z, Source source, Function<double[], @Nullable Subproblem> judged) {
        double previous = Double.POSITIVE_INFINITY;
        for (Subproblem at = judged.apply(z); at != null; at = judged.apply(z)) {
            boolean isFirst = previous == Double.POSITIVE_INFINITY;
            if (isFirst && !at.backwardError(z).passes()) {
                return false;
            }
            ForwardError error = measure(at, z, isFirst ? source : Source.METHOD);
            double[] step = error.step();
            // At a multiple root each step gains only a part.
            boolean converges = step != null && error.relative() < (1 - ONE_DIGIT) * previous;
            boolean passes = at.isSolved();
            if (step == null || !converges || (passes && !hidesBehindOffset(at, z, error))) {
                return passes;
            }
            previous = error.relative();
            at.monitor.explain("corrections from the exact residual");
            at.beginFinishStep();
            correct(at.problem, z, step);
        }
        return false;
    }

    /** Far from the origin, an error within the tolerance can be all of z's distance from its bounds. */
    private static boolean hidesBehindOffset(Subproblem at, double[] z, ForwardError error) {
        if (error.relative() <= ROUNDING) {
            return false;
        }
        double[] bound = at.backwardError(z).bound;
        double[] ceiling = at.backwardError(z).ceiling;
        for (int i = 0; i < z.length; i++) {
            if (error.estimate() <= at.tolerance * Math.min(z[i] - bound[i], ceiling[i] - z[i])) {
                return false;
            }
        }
        return true;
    }

    /** An unknown that reaches a bound, or 0, but for the error of the step is put there exactly. */
    private static void correct(Instance problem, double[] z, double[] step) {
        for (int i = 0; i < z.length; i++) {
            double moved = z[i] + step[i];
            double nearest = moved - problem.lower[i] < problem.upper[i] - moved ? problem.lower[i] : problem.upper[i];
            double doubt = ACCURATE * Math.abs(step[i]);
            z[i] = Math.abs(moved - nearest) <= doubt ? nearest : (Math.abs(moved) <= doubt ? 0 : moved);
        }
        problem.clamp(z);
    }

    /** Returns the forward error of the z that the subproblem has judged last, and leaves it there. */
    static ForwardError measure(Subproblem subproblem, double[] z, Source source) {
        ForwardError known = subproblem.forwardError();
        if (known != null) {
            return known;
        }
        Statistics statistics = subproblem.monitor.statistics;
        Statistics before = statistics.ofTheMethod();
        Verdict verdict = new Verdict(subproblem);
        try {
            subproblem.monitor.enter("verdict");
            ForwardError error = ForwardError.of(
                    subproblem.backwardError(z),
                    verdict.solvers(source),
                    source == Source.USER,
                    () -> verdict.fresh(z));
            subproblem.noteForwardError(error);
            return error;
        } finally {
            // The counts of the paper's methods are compared with published ones.
            statistics.restore(before, subproblem.monitor.settings.method != Method.AUTO);
            subproblem.monitor.enter("verdict");
        }
    }

    /** Lists the solvers from the cheapest to the surest. */
    private List<CorrectionSolver> solvers(Source source) {
        boolean hasJacobians = subproblem.problem.hasJacobians();
        List<CorrectionSolver> solvers = new ArrayList<>();
        if (!subproblem.problem.isCoupled()) {
            solvers.addAll(source == Source.METHOD ? solversAtHand() : List.of());
            solvers.addAll(solversForFixedBounds(source));
            return solvers;
        } else if (source == Source.METHOD) {
            solvers.add(CorrectionSolver.rough(problem -> solve(problem, ONE_DIGIT / 2, AutoCoupled::firstStage)));
        }
        solvers.addAll(hasJacobians && isCheapToFactor() ? List.of(new PolicyCorrection(subproblem)) : List.of());
        solvers.add(problem -> solve(problem, 0, AutoCoupled::solve));
        solvers.addAll(hasJacobians && !isCheapToFactor() ? List.of(new PolicyCorrection(subproblem)) : List.of());
        return solvers;
    }

    private List<CorrectionSolver> solversAtHand() {
        CorrectionSolver last = subproblem.operator.lastSolver;
        CorrectionSolver cycles = CorrectionSolver.rough(problem -> solve(problem, FORCING_TERM, this::fastStages));
        if (last == null) {
            // Sweeps have left z. Where they also make short work of its residual, M has no smooth error to hide.
            return isCheapToFactor() || subproblem.operator.hasFactored()
                    ? List.of()
                    : List.of(CorrectionSolver.rough(
                            problem -> solve(problem, FORCING_TERM * FORCING_TERM, AutoBox::bySweeps)));
        }
        return last.kind() == CorrectionSolver.Kind.LAST_FACE ? List.of(last, cycles) : List.of(last);
    }

    /**
     * A KKT system or a dense matrix is often singular but for rounding, and exact steps would chase a solution that only
     * rounding makes. A mesh is not, and one whose error no solver can measure is a beam that is too long.
     */
    private List<CorrectionSolver> solversForFixedBounds(Source source) {
        ProximalCorrection proximal = new ProximalCorrection(subproblem);
        CorrectionSolver fast = problem -> solve(problem, 0, this::fastStages);
        CorrectionSolver interior = problem -> source == Source.USER || subproblem.operator.hasPositiveDiagonal()
                ? solve(problem, 0, (inner, step, warm) -> new InteriorPoint(inner).solve(step))
                : null;
        if (!subproblem.operator.hasPositiveDiagonal()) {
            return List.of(fast, proximal.singular(), proximal.exact(), proximal.regularized(), interior);
        }
        return isCheapToFactor()
                ? List.of(proximal.exact(), proximal.singular(), fast, proximal.regularized(), interior)
                : List.of(fast, proximal.exact(), proximal.singular(), interior);
    }

    private boolean isCheapToFactor() {
        return subproblem.size() <= Router.DIRECT_SIZE || Fill.isComplete(subproblem.problem.matrix);
    }

    /** Active-set steps would be lost on a small KKT system, and would pivot on a large one. */
    private boolean fastStages(Subproblem inner, double[] step, boolean warm) {
        MatrixCache cache = inner.operator;
        return (cache.hasPositiveDiagonal() || inner.size() > Router.DIRECT_SIZE)
                && AutoBox.fast(
                        inner, step, (cache.hasFactored() || cache.lastSolver != null) && cache.hasPositiveDiagonal());
    }

    /** Without a forcing term it solves accurately.  */
    private double @Nullable [] solve(Instance problem, double forcingTerm, Solver solver) {
        Subproblem inner = new Subproblem(subproblem.monitor, subproblem.operator, problem, ACCURATE, true);
        if (forcingTerm > 0) {
            inner.restart(forcingTerm * inner.estimate.dataSize());
        }
        inner.isCorrection = true;
        double[] step = new double[problem.size()];
        problem.clamp(step);
        return solver.solve(inner, step, true) ? step : null;
    }

    /**
     * The interior-point method gives a solution of moderate size where there are larger ones. With a diagonal that is
     * raised two digits beyond its rounding, it also gives none that owes its size to rounded entries.
     */
    private double @Nullable [] fresh(double[] z) {
        Instance problem = subproblem.problem;
        double[] lower = subproblem.backwardError(z).bound.clone();
        double[] upper = subproblem.backwardError(z).ceiling;
        Arrays.setAll(lower, i -> Math.min(Double.isNaN(lower[i]) ? z[i] : lower[i], upper[i]));
        Csr raised = problem.matrix.withValues(problem.matrix.value.clone());
        for (int i = 0; i < z.length; i++) {
            int place = raised.findDiagonal(i);
            if (place >= 0) {
                raised.value[place] *= 1 + ROUNDING / (ONE_DIGIT * ONE_DIGIT);
            }
        }
        try (MatrixCache cache = new MatrixCache(subproblem.monitor.settings.backend)) {
            cache.use(raised, subproblem.monitor.workers);
            Instance held = Instance.box(raised, problem.q, lower, upper);
            double[] other = new double[z.length];
            Subproblem inner = new Subproblem(subproblem.monitor, cache, held, ACCURATE, true);
            // Only its size matters, so it need not be polished to the last digit.
            inner.restart(ROUNDING * inner.estimate.dataSize());
            return new InteriorPoint(inner).solve(other) ? other : null;
        }
    }
}
