package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.Roots;
import dev.fillet.internal.problem.Instance;
import dev.fillet.internal.problem.Verdict;
import org.jspecify.annotations.Nullable;

/** The user's problem, or one derived from it, while it is being solved. It judges iterates and keeps the best. */
final class Task {
    final Run run;
    final Operator operator;
    final Instance problem;
    final Verdict verdict;
    final double tolerance;

    /** The pointwise map whose roots have become this problem's lower bounds. */
    @Nullable
    Roots reducedFrom;

    /** A checked proof that this problem has no solution. */
    double @Nullable [] certificate;

    /** Set if the solve was stopped before a huge z could be confirmed. */
    boolean isInDoubt;

    /** An inner task's steps are neither counted nor reported. */
    private final boolean inner;

    private final double[] best;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;
    private boolean lastIsBest;
    private double enough = -1;
    private @Nullable Task child;

    Task(Run run, Operator operator, Instance problem, double tolerance, boolean inner) {
        this.run = run;
        this.operator = operator;
        this.problem = problem;
        this.tolerance = tolerance;
        this.inner = inner;
        verdict = new Verdict(problem, operator.inverseNorms, tolerance, run.workers);
        best = new double[problem.size()];
    }

    /** Returns a task for the same matrix with other bounds, whose iterates are candidates for this one too. */
    Task derive(Instance other, boolean asInner) {
        adoptChildsBest();
        // The other problem's scales differ a little, so it must be solved a little better.
        child = new Task(run, operator, other, tolerance / 2, inner || asInner);
        return child;
    }

    /** Starts afresh after the bounds have changed. An absolute residual of at most {@code enough} will pass too. */
    void restart(double enough) {
        this.enough = enough;
        verdict.measureData();
        bestResidual = Double.POSITIVE_INFINITY;
    }

    int size() {
        return problem.size();
    }

    /** Returns the absolute residual that passes besides the tolerance, or a negative number. */
    double enough() {
        return enough;
    }

    /** Announces an outer step. */
    void beginStep(String phase) {
        run.enter(phase);
        run.checkpoint();
        if (!inner) {
            run.countIteration();
        }
    }

    void beginFinishStep() {
        run.enter("finish");
        run.checkpoint();
        if (!inner) {
            run.work.finishSteps++;
        }
    }

    /** Judges z, adds it to the history, and tells whether it is a solution. */
    boolean offer(double[] z) {
        boolean solved = judge(z);
        if (!inner) {
            run.record(residual);
        }
        return solved;
    }

    /** As {@link #offer}, without an entry in the history. */
    boolean judge(double[] z) {
        residual = verdict.measure(z);
        boolean solved = residual <= tolerance
                || (enough > 0 && residual < Double.POSITIVE_INFINITY && verdict.absolute(z) <= enough);
        // A huge z that is no solution owes its small residual to the allowance for rounding.
        double rank = !solved && verdict.isSuspiciouslyLarge(z) ? 1e6 * residual : residual;
        lastIsBest = rank <= bestResidual && rank < Double.POSITIVE_INFINITY;
        if (lastIsBest) {
            bestResidual = rank;
            run.workers.copy(z, best);
        }
        return solved;
    }

    /** Offers a copy of z moved into the bounds, and moves z itself if that is a solution. */
    boolean offerClamped(double[] z) {
        double[] clamped = z.clone();
        problem.clamp(clamped);
        boolean solved = offer(clamped);
        if (solved) {
            Vectors.copy(clamped, z);
        }
        return solved;
    }

    /** Returns the residual of the last iterate judged. */
    double residual() {
        return residual;
    }

    /** Sets z to the best iterate, if any had a finite residual. */
    void recallBest(double[] z) {
        if (bestResidual < Double.POSITIVE_INFINITY) {
            Vectors.copy(best, z);
        }
    }

    /** Sets z to the best iterate, or else to the start, and leaves the verdict describing z. */
    void settle(double[] start, double[] z) {
        Vectors.copy(start, z);
        if (bestResidual > tolerance) {
            adoptChildsBest();
        }
        if (bestResidual > tolerance) {
            judge(start);
        }
        recallBest(z);
        if (!lastIsBest) {
            judge(z);
        }
    }

    private void adoptChildsBest() {
        if (child != null) {
            child.adoptChildsBest();
            if (child.bestResidual < Double.POSITIVE_INFINITY) {
                judge(child.best);
            }
            child = null;
        }
    }

    /** Returns a positive length on the scale of the solution, given an iterate. */
    double lengthScale(double[] z) {
        double length = Math.max(verdict.dataSize(), Vectors.maxNorm(z));
        return length > 0 && length < Double.POSITIVE_INFINITY ? length : 1;
    }

    /** Returns q in the row scale of {@link Operator#scaled()}. */
    double[] scaledQ() {
        double[] b = operator.scaled().scale(problem.q);
        for (int i = 0; i < b.length; i++) {
            if (operator.inverseNorms[i] == 0) {
                // An empty row has no scale of its own: only the sign of q matters.
                b[i] = Math.signum(b[i]) * (verdict.dataSize() > 0 ? verdict.dataSize() : 1);
            }
        }
        return b;
    }
}
