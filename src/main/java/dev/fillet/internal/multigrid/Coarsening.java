package dev.fillet.internal.multigrid;

import org.jspecify.annotations.Nullable;

/** Makes the levels of a {@link Hierarchy}, each from the one before it. */
public interface Coarsening<T extends Transfer> {
    /** Returns the transfer from the coarsest level so far to a new one, or null if none is needed or would pay. */
    @Nullable
    T next();
}
