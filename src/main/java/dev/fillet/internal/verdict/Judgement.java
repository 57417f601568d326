package dev.fillet.internal.verdict;

import org.jspecify.annotations.Nullable;

/** The verdict on one z. Its arrays are its own, except the bound, which nobody may change. */
public final class Judgement {
    /** The largest relative residual. With a {@link #doubt} it holds only once that has been dispelled. */
    public final double residual;

    /** The row that has it, or −1 if there are no rows. */
    public final int worstRow;

    public final double[] w;

    /** The bound from below. */
    public final double[] bound;

    /** The {@link dev.fillet.internal.sets.BoundStatus} whose bound each row touches. */
    public final byte[] contacts;

    /** Is there if z passes, but only by an allowance for rounding that is not small beside the loads. */
    public final @Nullable Doubt doubt;

    Judgement(double residual, int worstRow, double[] w, double[] bound, byte[] contacts, @Nullable Doubt doubt) {
        this.residual = residual;
        this.worstRow = worstRow;
        this.w = w;
        this.bound = bound;
        this.contacts = contacts;
        this.doubt = doubt;
    }

    /** Returns the judgement for the case that the doubt is dispelled, or that it stays and z gets no allowance. */
    public Judgement decided(boolean confirmed) {
        return doubt == null || confirmed
                ? new Judgement(residual, worstRow, w, bound, contacts, null)
                : new Judgement(doubt.residual, doubt.worstRow, w, bound, contacts, null);
    }
}
