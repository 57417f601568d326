package dev.fillet.models;

import dev.fillet.Contact;
import dev.fillet.Problem;
import dev.fillet.Solution;
import java.util.Arrays;

/** Today's prices of an {@link AmericanPut}, or the time step at which pricing stopped. Immutable. */
public final class PutPrices {
    private static final int INTERPOLATION_NODES = 4;

    private final PutGrid space;
    private final Problem problem;
    private final Solution solution;
    private final int steps;

    PutPrices(PutGrid space, Problem problem, Solution solution, int steps) {
        this.space = space;
        this.problem = problem;
        this.solution = solution;
        this.steps = steps;
    }

    /** Tells whether every time step was solved. If not, {@link #lastSolution()} says why. */
    public boolean isSolved() {
        return solution.isSolved();
    }

    /** Returns the number of time steps tried, an unsolved one included. */
    public int steps() {
        return steps;
    }

    /** Returns the problem of the last time step tried, with its grid. It has no quantities of its own. */
    public Model lastStep() {
        return new Model(problem, space.layout(), (unused, into) -> {});
    }

    public Solution lastSolution() {
        return solution;
    }

    /**
     * Returns the put's price when the asset costs {@code spot}.
     *
     * @throws IllegalStateException if a time step was not solved
     */
    public double at(double spot) {
        Market.checkPositive("spot", spot);
        checkSolved();
        double[] spots = space.spots();
        if (spot > spots[spots.length - 1]) {
            return 0;
        }
        int found = Arrays.binarySearch(spots, spot);
        int above = found < 0 ? -found - 1 : found;
        int first = Math.max(0, Math.min(above - INTERPOLATION_NODES / 2, spots.length - INTERPOLATION_NODES));
        double[] z = solution.z();
        double price = 0;
        for (int i = first; i < first + INTERPOLATION_NODES; i++) {
            double lagrange = 1;
            for (int k = first; k < first + INTERPOLATION_NODES; k++) {
                lagrange *= k == i ? 1 : (spot - spots[k]) / (spots[i] - spots[k]);
            }
            price += lagrange * z[space.today() + i];
        }
        return Math.max(price, space.market().payoff(spot));
    }

    /**
     * Returns the highest node of the asset's price at which the put is best exercised today, or 0 if there is none.
     *
     * @throws IllegalStateException if a time step was not solved
     */
    public double exerciseBoundary() {
        checkSolved();
        Market market = space.market();
        double[] spots = space.spots();
        for (int i = spots.length - 1; i > 0; i--) {
            // Exercise gains only where the strike earns more than the asset; elsewhere contact is a tie in rounding.
            boolean gains =
                    spots[i] < market.strike() && market.rate() * market.strike() > market.dividendYield() * spots[i];
            if (gains && solution.contact(space.today() + i) == Contact.LOWER) {
                return spots[i];
            }
        }
        return 0;
    }

    private void checkSolved() {
        if (!isSolved()) {
            throw new IllegalStateException("time step " + steps + " was not solved: " + solution.message());
        }
    }
}
