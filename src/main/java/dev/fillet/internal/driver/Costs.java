package dev.fillet.internal.driver;

import dev.fillet.Backend;
import dev.fillet.internal.direct.Elimination;
import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.face.Condensation;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.subproblem.Subproblem;
import org.jspecify.annotations.Nullable;

/**
 * What the routes would cost on one problem, in seconds of a typical machine. They follow from counts and never from a
 * clock, so the same input always takes the same route.
 */
final class Costs {
    // A multigrid cycle, and a minimum-degree analysis, for each entry and each row.
    private static final double CYCLE_PER_ENTRY = 2e-9;
    private static final double CYCLE_PER_ROW = 3e-8;
    private static final double ANALYSIS_PER_ENTRY = 4e-8;
    private static final double ANALYSIS_PER_ROW = 4e-7;

    /** Substituting with one entry of the factors, forwards and back. */
    private static final double SUBSTITUTION = 2.5e-9;

    /** Inverting a dense matrix and solving a problem with it, for each cubed row. */
    private static final double DENSE_PER_CUBE = 1e-10;

    /** From this many flops for each entry CHOLMOD has supernodes. Without, each bounded row takes a substitution. */
    private static final double SUPERNODAL = 25;

    /** A solve on a condensation takes two steps, of two substitutions each. */
    private static final int CONDENSED_SUBSTITUTIONS = 4;

    // The steps that each direct route takes, or is worth.
    private static final double CONDENSING = 1.5;
    private static final double ACTIVE_SET = 6;
    private static final double INTERIOR_POINT = 20;

    /** Rows count as few if they are at most this share. */
    private static final double FEW = 0.125;

    private final Subproblem subproblem;
    private final MatrixCache operator;
    private @Nullable FactorCost factorization;
    private int contactRows = -1;

    Costs(Subproblem subproblem) {
        this.subproblem = subproblem;
        operator = subproblem.operator;
    }

    double cycle() {
        return CYCLE_PER_ENTRY * subproblem.problem.matrix.entries() + CYCLE_PER_ROW * subproblem.size();
    }

    /** Returns the cost of finding out what a factorization costs, which the methods below do. */
    double analysis() {
        return ANALYSIS_PER_ENTRY * subproblem.problem.matrix.entries() + ANALYSIS_PER_ROW * subproblem.size();
    }

    FactorCost factorization() {
        if (factorization == null) {
            boolean saddle = operator.multipliers().length > 0;
            Elimination kind = saddle
                    ? Elimination.QUASI_DEFINITE
                    : operator.scaled().symmetric ? Elimination.CHOLESKY : Elimination.LU;
            subproblem.monitor.enter("analysis");
            int before = operator.samePattern.analyses();
            factorization = operator.samePattern.predict(operator.scaled().matrix, kind, subproblem.monitor);
            subproblem.monitor.statistics.analyses += operator.samePattern.analyses() - before;
        }
        return factorization;
    }

    /** Tells whether the Schur complement costs less than the active set would, which may or may not settle. */
    boolean favourCondensation() {
        return operator.multipliers().length == 0
                && contactRows() > 0
                && contactRows() <= FEW * subproblem.size()
                && operator.scaled().symmetric
                && condensing() <= (isRepeated() || !hasSupernodes() ? ACTIVE_SET : ACTIVE_SET / 2) * directStep();
    }

    /** A condensation serves later solves too. In a single one, a cheap sample of few bounds takes half the usual steps. */
    private boolean isRepeated() {
        return operator.hasFactored() || operator.backoff().spentOnMatrix() > 0;
    }

    private int contactRows() {
        contactRows = contactRows < 0 ? Condensation.contactRows(subproblem.problem).length : contactRows;
        return contactRows;
    }

    double condensing() {
        FactorCost cost = factorization();
        double columns = hasSupernodes() ? 0 : contactRows() * SUBSTITUTION * cost.entries();
        return CONDENSING * cost.seconds() + columns + DENSE_PER_CUBE * Math.pow(contactRows(), 3);
    }

    private boolean hasSupernodes() {
        return subproblem.monitor.settings.backend != Backend.JAVA
                && factorization().flops() >= SUPERNODAL * factorization().entries();
    }

    /** Besides its factorization, a step assembles, refines and judges, which takes about as long as an analysis. */
    private double directStep() {
        return factorization().seconds() + analysis();
    }

    /** Returns how many bounds to sample in a round: Clarkson's multiple of the root, if their columns cost no more than a step. */
    int sampleSize() {
        double affordable = hasSupernodes()
                ? Double.POSITIVE_INFINITY
                : directStep() / (SUBSTITUTION * factorization().entries());
        return (int) Math.ceil(Math.min(3 * Math.sqrt(contactRows()), affordable));
    }

    double condensedSolve() {
        return CONDENSED_SUBSTITUTIONS * SUBSTITUTION * factorization().entries();
    }

    /** Returns the cost of the route that takes over from multigrid. */
    double directSolve() {
        if (favourCondensation()) {
            return condensing() + condensedSolve();
        }
        return (operator.multipliers().length > 0 ? INTERIOR_POINT : ACTIVE_SET) * directStep();
    }
}
