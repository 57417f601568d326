package dev.fillet.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;

/**
 * Hears by what factor each multigrid cycle changed the residual, and says whether going on is the cheaper way. Weak
 * cycles show at once. A crawling active set, which takes back what the cycles gain, shows only after a while.
 */
final class CycleBudget implements DoublePredicate {
    /** No direct solve costs less than this many analyses, so faster cycles need no estimate of one. */
    static final double CHEAPEST_DIRECT = 4;

    /** The logarithm of what a whole solve must gain. */
    private static final double WHOLE_GAIN = 28;

    /** A solve that is not over has at least this much to go. */
    private static final double LEAST_LEFT = 5;

    /** The first cycles remove the rough part of the error, which even a useless hierarchy does. */
    private static final int FIRST_CYCLES = 6;

    /** Krylov residuals are erratic, so the cycles get this share of the direct solve's cost to show their rate. */
    private static final double HEARING = 0.12;

    /** Even a healthy active set moves for a few steps. The cycles that it undoes may cost this share. */
    private static final double WASTE = 0.3;

    /** Building a hierarchy costs about this many cycles. */
    private static final int SET_UP = 10;

    private final double cycle;
    private final double analysis;
    private final DoubleSupplier estimate;
    private final DoubleSupplier residual;
    private double direct = Double.NaN;
    private double highestResidual;
    private double lastResidual = Double.NaN;

    /** After each cycle, the logarithm of what the cycles have gained. */
    private final List<Double> gains = new ArrayList<>(List.of(0.0));

    /** How much of that has lasted. */
    private double kept;

    /** How far the residual has risen above this step's lowest, as it does while CG finds a stray eigenvalue. */
    private double setback;

    /**
     * All costs are in one unit.
     *
     * @param estimate the cost of a direct solve, which is asked for at most once, as that takes an analysis
     * @param residual that of the whole problem, as measured before the current Newton step
     */
    CycleBudget(double cycle, double analysis, DoubleSupplier estimate, DoubleSupplier residual) {
        this.cycle = cycle;
        this.analysis = analysis;
        this.estimate = estimate;
        this.residual = residual;
    }

    @Override
    public boolean test(double factor) {
        double measured = residual.getAsDouble();
        if (measured != lastResidual && measured > 0 && measured < Double.POSITIVE_INFINITY) {
            lastResidual = measured;
            highestResidual = Math.max(highestResidual, measured);
            kept = Math.log(highestResidual / measured);
            gains.set(cycles(), gained() - setback);
            setback = 0;
        }
        setback += Math.log(Math.max(factor, Math.ulp(1.0)));
        double gain = Math.max(-setback, 0);
        setback += gain;
        gains.add(gained() + gain);
        kept += gain;
        if (!Double.isFinite(setback)) {
            return false;
        } else if (cycles() < FIRST_CYCLES) {
            return true;
        }
        boolean tooSlow = exceedsDirect(Math.min(outlook(), spentOnCycles() / HEARING));
        return !tooSlow && !exceedsDirect(undone() * spentOnCycles() / WASTE);
    }

    /** Returns what the rest would cost at the rate of the later half of the cycles. */
    private double outlook() {
        int half = cycles() / 2;
        double rate = (gained() - gains.get(half)) / (cycles() - half);
        return Math.max(WHOLE_GAIN - kept, LEAST_LEFT) / Math.max(rate, 0) * cycle;
    }

    /** Returns the share of the cycles' gain that changes of the active set have taken back. */
    private double undone() {
        return gained() > kept ? 1 - kept / gained() : 0;
    }

    private boolean exceedsDirect(double cost) {
        if (cost <= CHEAPEST_DIRECT * analysis) {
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

    /** Tells whether the steps got far enough for their active set to be a good guess. */
    boolean cameNear() {
        return kept > WHOLE_GAIN / 2;
    }

    /** Tells whether the active set is on the move, so that a few exact steps would not settle it either. */
    boolean sawCrawl() {
        return undone() > WASTE;
    }

    double spentOnCycles() {
        return cycles() * cycle;
    }

    double spentWithSetUp() {
        return spentOnCycles() + SET_UP * cycle;
    }
}
