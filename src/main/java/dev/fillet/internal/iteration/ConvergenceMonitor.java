package dev.fillet.internal.iteration;

/**
 * Tells when an iteration has stalled. A step makes progress if its merit, such as a residual, is below a fixed share of
 * the merit at the last progress. So many small gains add up, and an iteration that oscillates or cycles is stopped.
 */
public final class ConvergenceMonitor {
    private final int patience;
    private final double reduction;
    private double reference = Double.POSITIVE_INFINITY;
    private int idleSteps;

    /** Stalls after {@code patience} successive steps that have not halved the merit. */
    public ConvergenceMonitor(int patience) {
        this(patience, 0.5);
    }

    /** The same, for steps that have not brought the merit below {@code reduction} times its value. */
    public ConvergenceMonitor(int patience, double reduction) {
        this.patience = patience;
        this.reduction = reduction;
    }

    /** Counts a step with this merit, and tells whether it made progress. NaN and infinity never do. */
    public boolean record(double merit) {
        boolean progress = merit < reduction * reference;
        if (progress) {
            restart(merit);
        } else {
            idleSteps++;
        }
        return progress;
    }

    /** Counts steps that have no merit to show, or makes a step that should have gained count for more. */
    public void addIdleSteps(int steps) {
        idleSteps += steps;
    }

    /** Measures progress from this merit on: that of the start, or the first on a new scale. */
    public void restart(double merit) {
        reference = merit;
        idleSteps = 0;
    }

    /** Returns the number of steps since the last progress. */
    public int idleSteps() {
        return idleSteps;
    }

    public boolean isStalled() {
        return idleSteps >= patience;
    }
}
