package dev.fillet.internal.driver;

import dev.fillet.Status;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.RowRoots;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Solver;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Reduces a pointwise map to a fixed bound. Only the sign of g matters, so on a branch that rises from the root r the
 * problem is the one with z ≥ r. A row whose answer leaves its branch goes on with the next one. If that
 * fails, rows are rested on the roots where g falls or only touches zero.
 */
final class Branches {
    private static final int MAX_ROUNDS = 100;

    /** How often the rows around a wrong sign may choose other roots. */
    private static final int MAX_TRADES = 40;

    private final Subproblem subproblem;
    private final Instance problem;
    private final RowRoots roots;
    private final Solver solver;

    /** How a solve between fixed bounds has ended. */
    private enum Round {
        SOLVED,
        /** Its answer has left a branch. */
        STRAYED,
        FAILED
    }

    Branches(Subproblem subproblem, RowRoots roots, Solver solver) {
        this.subproblem = subproblem;
        this.roots = roots;
        this.solver = solver;
        problem = subproblem.problem;
    }

    boolean solve(double[] z, boolean warm) {
        subproblem.monitor.explain("pointwise map reduced to the root of its branch");
        double[] start = z.clone();
        double[] nearest = roots.nearestRising(z, problem.upper);
        subproblem.monitor.workers.raise(nearest, problem.lower);
        // Most problems end with the first round, so the bounds are copied only for a second.
        Round first = solveBetween(nearest, problem.upper, z, warm);
        if (first == Round.SOLVED) {
            return true;
        }
        double[] lower = nearest.clone();
        double[] upper = problem.upper.clone();
        if (first == Round.STRAYED && moveStrayRows(z, lower, upper) && climb(lower, upper, z, warm)) {
            return true;
        }
        double[] lowest = lowestBranches();
        if (!Arrays.equals(lowest, nearest)) {
            subproblem.monitor.explain("again from the lowest branch, as the nearest gave no solution");
            if (climb(lowest, problem.upper.clone(), start, false)) {
                Vectors.copy(start, z);
                return true;
            }
        }
        RootChoices choices = new RootChoices(subproblem, roots);
        if (choices.enumerate(z)) {
            return true;
        }
        for (int trade = 0; trade < MAX_TRADES && choices.trade(z, lower, upper); trade++) {
            subproblem.monitor.explain("other roots for the rows around those with a wrong sign");
            if (climb(lower, upper, z, false)) {
                return true;
            }
        }
        if (IntStream.range(0, z.length).noneMatch(i -> roots.inRow(i).hasRoot())) {
            throw new Stopped(Status.STALLED, "No solution was found, and z - m(z) seems to have no root");
        }
        return false;
    }

    private double[] lowestBranches() {
        double[] lowest = problem.lower.clone();
        for (int i = 0; i < lowest.length; i++) {
            subproblem.monitor.checkpoint();
            lowest[i] = Math.min(Math.max(lowest[i], roots.inRow(i).lowestBranch()), problem.upper[i]);
        }
        return lowest;
    }

    /** Leaves the bounds of the last round in the arrays. */
    private boolean climb(double[] lower, double[] upper, double[] z, boolean warm) {
        for (int count = 0; count < MAX_ROUNDS; count++) {
            Round round = solveBetween(lower.clone(), upper.clone(), z, warm);
            if (round != Round.STRAYED || !moveStrayRows(z, lower, upper)) {
                return round == Round.SOLVED;
            }
        }
        return false;
    }

    /** The bounds must not change afterwards. */
    private Round solveBetween(double[] lower, double[] upper, double[] z, boolean warm) {
        Subproblem reduced = subproblem.derive(problem.reducedTo(lower, upper), false);
        reduced.reducedFrom = roots instanceof RowRoots.Uniform uniform ? uniform.roots() : null;
        double faithful = faithfulBelow(lower, upper);
        reduced.usersResidual =
                at -> subproblem.monitor.workers.maxNorm(at) <= faithful ? 0 : subproblem.estimate.measure(at);
        if (!solver.solve(reduced, z, warm)) {
            return Round.FAILED;
        }
        subproblem.monitor.enter("verdict");
        return subproblem.judge(z) ? Round.SOLVED : Round.STRAYED;
    }

    /** Returns a size of z up to which these bounds are known to mean what the map does, or −∞. */
    private double faithfulBelow(double[] lower, double[] upper) {
        double least = Double.POSITIVE_INFINITY;
        for (double bound : lower) {
            least = bound < least ? bound : least;
        }
        if (!(roots instanceof RowRoots.Uniform uniform
                && Arrays.equals(upper, problem.upper)
                && Double.isFinite(least)
                && uniform.roots().signedDistance(least) >= 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        return uniform.roots().fallingAbove(least);
    }

    /** Where g(z) is negative, takes the next branch up, or else rests the row on the root where its branch ends. */
    private boolean moveStrayRows(double[] z, double[] lower, double[] upper) {
        boolean moved = false;
        double[] gaps = new double[z.length];
        problem.measureGaps(z, gaps, subproblem.monitor.workers);
        for (int i = 0; i < z.length; i++) {
            if (lower[i] == upper[i] || gaps[i] >= -subproblem.estimate.nearness(z[i])) {
                continue;
            }
            subproblem.monitor.checkpoint();
            double next = roots.inRow(i).risingAbove(z[i]);
            double end = roots.inRow(i).fallingBelow(z[i]);
            if (Double.isFinite(next) && next <= upper[i]) {
                lower[i] = next;
                moved = true;
            } else if (Double.isFinite(end) && end >= problem.lower[i]) {
                lower[i] = end;
                upper[i] = end;
                moved = true;
            }
        }
        if (moved) {
            subproblem.monitor.explain("other branches, where the answer left the first");
        }
        return moved;
    }
}
