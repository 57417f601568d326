package dev.fillet.internal.driver;

import dev.fillet.Backend;
import dev.fillet.internal.face.Backoff;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Fill;
import dev.fillet.internal.subproblem.Subproblem;

/** The one place that chooses a {@link Route}. Structure says which multigrid to try; its {@link CycleBudget} says how long. */
final class Router {
    /** Up to this size a factorization costs less than a hierarchy. */
    static final int DIRECT_SIZE = 100;

    /** The method of multipliers is for a few constraints on many unknowns; more make a general KKT system. */
    private static final double MULTIPLIER_SHARE = 0.125;

    private final Subproblem subproblem;
    private final Instance problem;
    private final MatrixCache operator;
    final Costs costs;

    Router(Subproblem subproblem) {
        this.subproblem = subproblem;
        problem = subproblem.problem;
        operator = subproblem.operator;
        costs = new Costs(subproblem);
    }

    boolean isSmall() {
        return subproblem.size() <= DIRECT_SIZE;
    }

    /** Tells whether sweeps should go first: they need no set-up, and solve a dominant diagonal at once. */
    boolean startsWithSweeps() {
        return !isSmall() && !Fill.isComplete(problem.matrix);
    }

    /** Each call books one solve in the operator's backoff. */
    Route choose() {
        if (isSmall()) {
            return Route.SMALL;
        } else if (Fill.isComplete(problem.matrix)) {
            return !mustFactor() && isDenseMinimization() ? Route.DENSE : direct();
        } else if (operator.isCondensedFor(problem)) {
            return Route.CONDENSATION;
        }
        Route route = byStructure();
        if (route != Route.AGGREGATION && route != Route.MULTIGRID) {
            return route;
        }
        Backoff backoff = operator.backoff();
        if (backoff.isWaiting()) {
            backoff.elapse(costs.factorization().seconds());
        }
        return backoff.isWaiting() || condensationPaysOff(backoff) ? direct() : route;
    }

    private Route byStructure() {
        if (hasFewMultipliers() && operator.nodes().isPresent() && isElastic()) {
            return mustFactor() ? direct() : Route.AGGREGATION;
        } else if (!operator.hasPositiveDiagonal()) {
            return direct();
        }
        // An inner problem of a coupled map is solved only roughly, which a cycle or two do for less.
        return mustFactor() || (subproblem.enough() < 0 && operator.hasNoFill())
                ? Route.MULTILEVEL_START
                : Route.MULTIGRID;
    }

    /** Returns the route for when the first has failed, or none applies. */
    Route direct() {
        if (!operator.hasPositiveDiagonal()) {
            return operator.hasPairedRows() ? Route.PAIRED_ROWS : Route.INTERIOR_POINT;
        }
        return costs.favourCondensation() ? Route.CONDENSATION : Route.FACTORIZATIONS;
    }

    /** A user who names SuiteSparse gets it for every step on the finest level. */
    boolean mustFactor() {
        return subproblem.monitor.settings.backend == Backend.SUITESPARSE;
    }

    private boolean hasFewMultipliers() {
        return operator.multipliers().length <= MULTIPLIER_SHARE * subproblem.size();
    }

    private boolean isDenseMinimization() {
        return hasFewMultipliers()
                && operator.saddle(subproblem.monitor.workers)
                        .filter(saddle ->
                                !saddle.lacksSkewPart && saddle.hasOnlyEquations(problem.lower, problem.upper))
                        .isPresent();
    }

    /** The augmentation must not outweigh the matrix, as a constraint on the sum of all unknowns would. */
    private boolean isElastic() {
        return operator.saddle(subproblem.monitor.workers)
                .filter(saddle -> saddle.isConvex(problem.lower, problem.upper))
                .filter(saddle -> saddle.augmentationEntries() <= problem.matrix.entries())
                .isPresent();
    }

    /** Load steps go over to one factorization once it would have paid for itself on the steps so far. */
    private boolean condensationPaysOff(Backoff backoff) {
        return backoff.spentOnMatrix() > CycleBudget.CHEAPEST_DIRECT * costs.analysis()
                && costs.favourCondensation()
                && backoff.spentOnMatrix() * (1 - costs.condensedSolve() / backoff.lastSolve()) > costs.condensing();
    }
}
