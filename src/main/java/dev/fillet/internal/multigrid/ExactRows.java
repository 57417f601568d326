package dev.fillet.internal.multigrid;

import org.jspecify.annotations.Nullable;

/** The finest matrix in double precision. */
public interface ExactRows {
    /** As {@link ScalarLevel#apply}, but Ax + b is in the units of the given matrix. */
    void apply(
            double[] x,
            double @Nullable [] b,
            float @Nullable [] inverse,
            double weight,
            double @Nullable [] lower,
            double @Nullable [] upper,
            double[] out,
            int from,
            int to);
}
