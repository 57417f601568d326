package dev.fillet.internal.multigrid;

import java.util.ArrayList;
import java.util.List;

/**
 * The levels of any kind of multigrid, and the cycle through them. Any level can be the top of a cycle for its free
 * rows: those below then hold PᵀAP with the other rows and columns cut out, so one set-up serves every active set. See
 * C. Gräser and R. Kornhuber, Multigrid methods for obstacle problems, J. Comput. Math. 27 (2009), 1–44.
 */
public final class Hierarchy<T extends Transfer> {
    /** A level with this many times the entries of a finer one shows a graph without small separators. */
    public static final double MOST_FILL = 2;

    /** A level is visited twice if it has this many times fewer entries than the top, */
    private static final int SMALL_LEVEL = 5;

    /** and this many times fewer than the level above, so that the cost still shrinks from level to level. */
    private static final int FAST_COARSENING = 3;

    /** Below this many entries a visit costs its calls rather than its work, which no longer shrinks. */
    private static final int TINY_LEVEL = 2000;

    /** From the finest down. */
    public final List<T> transfers = new ArrayList<>();

    private final Level finest;

    /** The checkpoint runs before each level is built, and may end the work by an exception. */
    public Hierarchy(Level finest, Coarsening<? extends T> coarsening, Runnable checkpoint) {
        this.finest = finest;
        checkpoint.run();
        for (T next = coarsening.next(); next != null; next = coarsening.next()) {
            transfers.add(next);
            checkpoint.run();
        }
    }

    private Level level(int index) {
        return index == 0 ? finest : transfers.get(index - 1).coarse();
    }

    /** Recomputes the levels below one whose free rows have changed. */
    public void refreshBelow(int top) {
        transfers.subList(top, transfers.size()).forEach(Transfer::refresh);
    }

    /** Sets the top level's x to an approximate solution on its free rows, and to 0 elsewhere. */
    public void cycle(int top) {
        visit(top, top, true);
    }

    private void visit(int top, int index, boolean fromZero) {
        Level level = level(index);
        if (index == transfers.size()) {
            level.solve(fromZero);
            return;
        }
        Transfer transfer = transfers.get(index);
        level.presmooth(fromZero);
        transfer.restrictResidual();
        visit(top, index + 1, true);
        // Small levels cost little, and solving them better keeps the rate from falling with the depth.
        long entries = transfer.coarse().entries();
        if (entries >= TINY_LEVEL
                && entries <= level(top).entries() / SMALL_LEVEL
                && entries <= level.entries() / FAST_COARSENING) {
            visit(top, index + 1, false);
        }
        transfer.addCorrection();
        level.postsmooth();
    }
}
