package dev.fillet.models;

import dev.fillet.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Steps back from expiry with the two-step backward difference formula (BDF2).
 *
 * <p>The exercise boundary moves like √t, so second order needs steps that grow like √t. They grow by doubling: the
 * matrix then changes only a few times, and the value two steps back keeps the formula's coefficients constant.
 */
final class TimeStepper {
    private final PutGrid space;
    private final int steps;
    private final double longestStep;
    private double[] latest;
    private double[] oneBack;
    private double[] twoBack;
    private @Nullable Problem problem;
    private int taken;
    private double yearsToExpiry;

    TimeStepper(PutGrid space, double maturity, int steps) {
        this.space = space;
        this.steps = steps;
        double total = 0;
        for (int end = steps, halved = 0; end > 0; halved++) {
            int begin = end / 2 < 2 ? 0 : end / 2;
            total += Math.scalb((double) (end - begin), -halved);
            end = begin;
        }
        longestStep = maturity / total;
        latest = space.payoff(0);
        oneBack = latest;
        twoBack = latest;
    }

    /** The last half of the steps have full length, the quarter before them half of it; each run has two or more. */
    private int halvings(int step) {
        return 31 - Integer.numberOfLeadingZeros(Math.max(1, steps / Math.max(step + 1, 2)));
    }

    Problem next() {
        boolean doubles = taken > 0 && halvings(taken) < halvings(taken - 1);
        double[] earlier = doubles ? twoBack : oneBack;
        double[] q = new double[latest.length];
        for (int i = 0; i < q.length; i++) {
            q[i] = (earlier[i] - 4 * latest[i]) / 3;
        }
        double length = Math.scalb(longestStep, -halvings(taken));
        yearsToExpiry += length;
        if (problem == null || taken == 1 || doubles) {
            // The first step has no history, and is an implicit Euler step: there earlier = latest, so q = −latest.
            double weight = taken == 0 ? 1 : 2.0 / 3;
            problem = Problem.of(space.implicitMatrix(weight * length), q).withLower(space.payoff(yearsToExpiry));
        } else if (space.travels()) {
            problem = problem.withQ(q).withLower(space.payoff(yearsToExpiry));
        } else {
            problem = problem.withQ(q);
        }
        return problem;
    }

    void accept(double[] values) {
        twoBack = oneBack;
        oneBack = latest;
        latest = values;
        taken++;
    }
}
