package dev.fillet.internal.multigrid;

/** One matrix of a {@link Hierarchy}. It owns its storage, its precision, its smoother, and a right side and an x. */
public interface Level {
    /** Returns the number of entries of the matrix, which stands for the cost of a visit. */
    long entries();

    /** Improves x, or sets it as if it had been 0. */
    void presmooth(boolean fromZero);

    /** Improves x by the adjoint of {@link #presmooth}, which keeps a cycle symmetric. */
    void postsmooth();

    /** Does what can be done for x without a coarser level. */
    default void solve(boolean fromZero) {
        presmooth(fromZero);
        postsmooth();
    }
}
