package dev.fillet.internal.subproblem;

import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.Roots;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.verdict.BackwardError;
import dev.fillet.internal.verdict.ForwardError;
import dev.fillet.internal.verdict.Nonlinearity;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The user's problem, or one derived from it, while it is being solved. It judges iterates and keeps the best. */
public final class Subproblem {
    /** A residual within this many tolerances counts as near. */
    private static final double NEAR = 1e3;

    public final Monitor monitor;
    public final MatrixCache operator;
    public final Instance problem;
    public final ResidualEstimate estimate;
    public final double tolerance;

    /** The pointwise map whose roots have become this problem's lower bounds. */
    @Nullable
    public Roots reducedFrom;

    /** A checked proof that this problem has no solution. */
    public double @Nullable [] certificate;

    /** Gives the residual of the user's problem, for the history, where this one is only a reduction of it. */
    public @Nullable ToDoubleFunction<double[]> usersResidual;

    /** The function of which this problem is the tangent at the one point that it judges. */
    public @Nullable Nonlinearity function;

    /** Whether this is itself a correction for the verdict, whose solution needs no forward test. */
    public boolean isCorrection;

    /** Why the last z that passed the backward test failed the forward one, or an empty string. */
    public String refusal = "";

    /** An inner subproblem's steps are neither counted nor reported. */
    private final boolean inner;

    /** Runs before each step, so that a long search by an inner subproblem can show that it goes on. */
    public Runnable beforeStep = () -> {};

    private final double[] best;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;

    // The verdict on the last iterate judged, as far as it has gone.
    private @Nullable BackwardError backward;
    private @Nullable ForwardError forward;

    private boolean lastIsBest;
    private double enough = -1;
    private boolean isTrusting;
    private @Nullable Subproblem child;

    /** The subproblem whose pointwise map this one has reduced to bounds. */
    private @Nullable Subproblem unreduced;

    public Subproblem(Monitor monitor, MatrixCache operator, Instance problem, double tolerance, boolean inner) {
        this.monitor = monitor;
        this.operator = operator;
        this.problem = problem;
        this.tolerance = tolerance;
        this.inner = inner;
        estimate = new ResidualEstimate(problem, operator.inverseNorms, tolerance, monitor.workers);
        best = new double[problem.size()];
    }

    /** Returns a subproblem for the same matrix with other bounds, whose iterates are candidates for this one too. */
    public Subproblem derive(Instance other, boolean asInner) {
        adoptChildsBest();
        // The other problem's scales differ a little, so it must be solved a little better.
        child = new Subproblem(monitor, operator, other, tolerance / 2, inner || asInner);
        child.isCorrection = isCorrection;
        child.unreduced = problem.pointwise != null && !other.hasMap() && !asInner ? this : null;
        return child;
    }

    /** Returns the subproblem that −z solves. Its iterates are not candidates for this one until the caller offers them. */
    public Subproblem reflected() {
        Subproblem mirror = new Subproblem(monitor, operator, problem.reflected(), tolerance, inner);
        ToDoubleFunction<double[]> ofUser = usersResidual;
        mirror.usersResidual = ofUser == null ? null : y -> ofUser.applyAsDouble(Vectors.negated(y));
        mirror.isCorrection = isCorrection;
        return mirror;
    }

    /** Starts afresh after the bounds have changed. An absolute residual of at most {@code enough} will pass too. */
    public void restart(double enough) {
        isTrusting = false;
        this.enough = enough;
        estimate.measureData();
        lastIsBest = false;
        bestResidual = Double.POSITIVE_INFINITY;
    }

    /** As {@link #restart}, for bounds that have moved little, and a caller that will not read the residual estimate. */
    public void restartTrusting(double enough) {
        this.enough = enough;
        bestResidual = Double.POSITIVE_INFINITY;
        lastIsBest = false;
        isTrusting = true;
    }

    /** Tells whether a method may end on its own measure of {@link #enough()}, without having z judged. */
    public boolean isTrusting() {
        return isTrusting;
    }

    public int size() {
        return problem.size();
    }

    /** Returns the absolute residual that passes besides the tolerance, or a negative number. */
    public double enough() {
        return enough;
    }

    /** Announces an outer step. */
    public void beginStep(String phase) {
        beforeStep.run();
        monitor.enter(phase);
        monitor.checkpoint();
        if (!inner) {
            monitor.countIteration();
        }
    }

    public void beginFinishStep() {
        monitor.enter("finish");
        monitor.checkpoint();
        if (!inner) {
            monitor.statistics.finishSteps++;
        }
    }

    /** Judges z, adds it to the history, and tells whether it is a solution. */
    public boolean offer(double[] z) {
        return report(z, judge(z));
    }

    /** As {@link #offer}, for a z that has stopped changing. That will probably pass, so the residual estimate is not asked first. */
    public boolean offerSettled(double[] z) {
        if (enough >= 0 || !unreduced().judgeFully(z)) {
            return offer(z);
        }
        residual = unreduced().residual;
        return report(z, true);
    }

    private boolean report(double[] z, boolean solved) {
        if (!inner) {
            monitor.record(usersResidual == null ? residual : Math.max(residual, usersResidual.applyAsDouble(z)));
        }
        return solved;
    }

    /** Adds an estimate of the residual to the history, for a step that was not judged. */
    public void note(double estimate) {
        if (!inner) {
            monitor.record(estimate);
        }
    }

    /** As {@link #offer}, without an entry in the history. */
    public boolean judge(double[] z) {
        return judge(z, tolerance);
    }

    /** As {@link #offer}, but gives z a verdict even if the residual estimate, which sees no units, finds it a little off. */
    public boolean offerFinished(double[] z) {
        return report(z, judge(z, NEAR * tolerance));
    }

    private boolean judge(double[] z, double worthAVerdict) {
        if (isAccepted(z)) {
            return true;
        }
        residual = estimate.measure(z);
        backward = null;
        forward = null;
        boolean solved = enough > 0 && residual < Double.POSITIVE_INFINITY && estimate.absolute(z) <= enough;
        // A huge z that is no solution owes its small residual to the allowance for rounding.
        double rank = !solved && estimate.isSuspiciouslyLarge(z) ? 1e6 * Math.max(residual, tolerance) : residual;
        if (!solved && residual <= worthAVerdict) {
            boolean isAnswer = passes() && unreduced != null && unreduced.judgeFully(z);
            residual = isAnswer ? residual : backwardError(z).value();
            solved = passes();
            // A z that is wrong in a small part alone is still better than one that is wrong in a large one.
            rank = solved ? residual : Math.max(rank, Math.min(residual, NEAR * tolerance));
        }
        lastIsBest = rank <= bestResidual && rank < Double.POSITIVE_INFINITY;
        if (lastIsBest) {
            bestResidual = rank;
            monitor.workers.copy(z, best);
        }
        return solved;
    }

    /** Tells whether z has been judged last and has passed, so that its verdict stands. */
    private boolean isAccepted(double[] z) {
        return backward != null && lastIsBest && passes() && Arrays.equals(z, best);
    }

    /** Gives z the backward test whatever the residual estimate says, and takes it as the best iterate if it passes. */
    public boolean judgeFully(double[] z) {
        if (isAccepted(z)) {
            return true;
        }
        backward = null;
        forward = null;
        BackwardError error = backwardError(z);
        residual = error.value();
        lastIsBest = error.passes();
        estimate.postpone(error.z, error.w, error.bound);
        if (lastIsBest) {
            bestResidual = residual;
            monitor.workers.copy(z, best);
        }
        return lastIsBest;
    }

    /** Tells whether the last iterate judged is within the tolerance, as far as it has been tested. */
    public boolean passes() {
        return residual <= tolerance;
    }

    /** Tells whether the last iterate judged has passed both tests. */
    public boolean isSolved() {
        return backward != null && backward.passes() && forward != null && forward.relative() <= tolerance;
    }

    /** Returns the backward error of z, which must be the last iterate judged. */
    public BackwardError backwardError(double[] z) {
        if (backward == null) {
            backward = new BackwardError(
                    problem, function, z.clone(), tolerance, () -> operator.blocks(monitor.workers), monitor.workers);
        }
        return backward;
    }

    /** Returns the forward error of the last iterate judged, if that has been measured. */
    public @Nullable ForwardError forwardError() {
        return forward;
    }

    /** Keeps the forward error of the last iterate judged. One that fails is ranked by it. */
    public void noteForwardError(ForwardError error) {
        forward = error;
        if (passes() && error.relative() > tolerance) {
            refusal = error.remark();
            residual = error.relative();
            // A z that has drifted, or whose error is unknown, would lead every method back to itself.
            bestResidual = error.step() == null ? Double.POSITIVE_INFINITY : residual;
            child = null;
        }
    }

    /** Returns the subproblem whose pointwise map this one has reduced to bounds, or else this one. */
    public Subproblem unreduced() {
        return unreduced != null ? unreduced : this;
    }

    /** Drops the best iterate, as its small residual has not stood up. */
    public void forgetBest() {
        bestResidual = Double.POSITIVE_INFINITY;
        lastIsBest = false;
        child = null;
    }

    /** Sets z to the best iterate if that passes. */
    public boolean acceptsBest(double[] z) {
        if (bestResidual > tolerance) {
            return false;
        }
        recallBest(z);
        return judge(z, NEAR * tolerance);
    }

    /** Offers a copy of z moved into the bounds, and moves z itself if that is a solution. */
    public boolean offerClamped(double[] z) {
        double[] clamped = z.clone();
        problem.clamp(clamped);
        boolean solved = offer(clamped);
        if (solved) {
            Vectors.copy(clamped, z);
        }
        return solved;
    }

    /** Returns the residual of the last iterate judged. */
    public double residual() {
        return residual;
    }

    /** Sets z to the best iterate, if any had a finite residual, and tells whether one had. */
    public boolean recallBest(double[] z) {
        boolean exists = bestResidual < Double.POSITIVE_INFINITY;
        if (exists) {
            Vectors.copy(best, z);
        }
        return exists;
    }

    /** Sets z to the best iterate, or else to the start, and leaves the verdict describing z. */
    public void settle(double[] start, double[] z) {
        if (bestResidual > tolerance) {
            Vectors.copy(start, z);
            adoptChildsBest();
        }
        if (bestResidual > tolerance) {
            judge(start);
        }
        recallBest(z);
        if (!lastIsBest) {
            judge(z, NEAR * tolerance);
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
    public double lengthScale(double[] z) {
        double length = Math.max(estimate.dataSize(), monitor.workers.maxNorm(z));
        return length > 0 && length < Double.POSITIVE_INFINITY ? length : 1;
    }

    /** Returns q in the row scale of {@link MatrixCache#scaled()}. */
    public double[] scaledQ() {
        double[] b = operator.scaled().scale(problem.q);
        for (int i = 0; i < b.length; i++) {
            if (operator.inverseNorms[i] == 0) {
                // An empty row has no scale of its own: only the sign of q matters.
                b[i] = Math.signum(b[i]) * (estimate.dataSize() > 0 ? estimate.dataSize() : 1);
            }
        }
        return b;
    }
}
