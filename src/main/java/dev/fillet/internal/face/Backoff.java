package dev.fillet.internal.face;

/** Exponential backoff from multigrid, for the matrices of one pattern. Time is counted in estimated seconds. */
public final class Backoff {
    /** After a failure, factorizations go first until they have cost this many times what was lost. */
    private static final int FIRST_PENALTY = 4;

    /** Each further failure doubles that, up to here: a verdict on multigrid must never become final. */
    private static final int LAST_PENALTY = 32;

    private int penalty = FIRST_PENALTY;
    private double delay;
    private double spentOnMatrix;
    private double lastSolve;

    public void noteSuccess(double seconds) {
        penalty = FIRST_PENALTY;
        spentOnMatrix += seconds;
        lastSolve = seconds;
    }

    public void noteFailure(double seconds) {
        delay = penalty * seconds;
        penalty = Math.min(2 * penalty, LAST_PENALTY);
    }

    public boolean isWaiting() {
        return delay > 0;
    }

    /** Counts the cost of one solve without multigrid against the delay. */
    public void elapse(double seconds) {
        delay -= seconds;
    }

    /** Returns what the successful solves with the current values have cost. */
    public double spentOnMatrix() {
        return spentOnMatrix;
    }

    public double lastSolve() {
        return lastSolve;
    }

    void noteNewValues() {
        spentOnMatrix = 0;
    }
}
