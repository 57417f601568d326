package dev.fillet.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/**
 * Hears by what factor each multigrid cycle changed the error, and says whether going on is the cheaper way. Weak cycles
 * show in their rate. A crawling active set may end at any step, so only what it has cost speaks against it.
 */
final class CycleBudget implements DoublePredicate {
    /** No direct solve costs less than this many analyses, so faster cycles need no estimate of one. */
    static final double CHEAPEST_DIRECT = 8;

    /** The logarithm of what a whole solve must gain. */
    private static final double WHOLE_GAIN = 25;

    /** CG's errors are erratic, so the cycles get this share of the direct solve's cost to show their rate. */
    private static final double TRIAL_SHARE = 0.12;

    /** The direct steps would crawl too, so a crawl may cost this many direct solves, as the interior-point method does. */
    private static final double LONGEST_CRAWL = 3;

    // In cycles: building a hierarchy, and the sweeps, products and coarse rows between two Newton steps.
    private static final int SET_UP = 10;
    private static final int STEP = 2;

    private final double cycle;
    private final double analysis;
    private final DoubleSupplier estimate;
    private final IntSupplier steps;
    private final int stepsBefore;
    private double direct = Double.NaN;

    /** After each cycle, the logarithm of the most that the cycles have gained. */
    private final List<Double> gains = new ArrayList<>(List.of(0.0));

    private double gain;
    private boolean hasCrawled;

    /**
     * All costs are in one unit.
     *
     * @param estimate the cost of a direct solve, which is asked for at most once, as that takes an analysis
     * @param steps counts the Newton steps
     */
    CycleBudget(double cycle, double analysis, DoubleSupplier estimate, IntSupplier steps) {
        this.cycle = cycle;
        this.analysis = analysis;
        this.estimate = estimate;
        this.steps = steps;
        stepsBefore = steps.getAsInt();
    }

    @Override
    public boolean test(double factor) {
        gain -= Math.log(Math.max(factor, Math.ulp(1.0)));
        gains.add(Math.max(gain, gained()));
        hasCrawled = exceedsDirect(spentOnCycles() / LONGEST_CRAWL);
        return Double.isFinite(gain)
                && !hasCrawled
                && !exceedsDirect(Math.min(outlook(), spentOnCycles() / TRIAL_SHARE));
    }

    /**
     * Returns what the rest would cost at the rate of the later half of the cycles. Past halfway it takes that of all of
     * them: cycles that got so far pause only while CG finds a stray eigenvalue.
     */
    private double outlook() {
        int half = gained() > WHOLE_GAIN / 2 ? 0 : cycles() / 2;
        double rate = (gained() - gains.get(half)) / (cycles() - half);
        return gained() >= WHOLE_GAIN ? 0 : (WHOLE_GAIN - gained()) / rate * cycle;
    }

    private boolean exceedsDirect(double cost) {
        if (!(cost > CHEAPEST_DIRECT * analysis)) {
            return false;
        }
        direct = Double.isNaN(direct) ? estimate.getAsDouble() : direct;
        return cost > direct;
    }

    private int cycles() {
        return gains.size() - 1;
    }

    private double gained() {
        return gains.get(cycles());
    }

    /** Tells whether the steps got far enough for their active set to be the best guess. */
    boolean cameNear() {
        return hasCrawled || gained() > WHOLE_GAIN / 2;
    }

    double spentOnCycles() {
        return (cycles() + STEP * (steps.getAsInt() - stepsBefore)) * cycle;
    }

    double spentWithSetUp() {
        return spentOnCycles() + SET_UP * cycle;
    }
}
