package dev.fillet;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.text.RowNames;
import java.io.Serializable;

/** The verdict on a z from any source: the same one that decides whether a solve is called solved. */
public final class Check implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private final boolean solved;
    private final double residual;
    private final double errorEstimate;
    private final int worstRow;
    private final String message;

    Check(Outcome outcome, RowNames names) {
        solved = outcome.status == Status.SOLVED;
        residual = outcome.residual;
        errorEstimate = outcome.errorEstimate;
        worstRow = outcome.worstRow;
        message = solved ? "z is a solution." + outcome.remark : names.insertInto(outcome.finding);
    }

    /** Tells whether z solves the problem to the tolerance. */
    public boolean isSolved() {
        return solved;
    }

    /** Returns the relative natural residual, as {@link Solution#residual()} does. */
    public double residual() {
        return residual;
    }

    /**
     * Returns an estimate of max |z − z*| in the units of z, where z* is the solution next to z. It is measured for a z
     * that fails too, and is infinite if no solution was found near z.
     */
    public double errorEstimate() {
        return errorEstimate;
    }

    /** Returns the row with the largest residual, counted from 0, or −1 if there are no rows. */
    public int worstRow() {
        return worstRow;
    }

    /** Returns the verdict in words, with the worst row counted from 1. */
    public String message() {
        return message;
    }

    @Override
    public String toString() {
        return message;
    }
}
