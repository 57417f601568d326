package dev.fillet.internal.dense;

import dev.fillet.internal.direct.Blas;
import java.util.Optional;

/** What the dense methods need of the solve that they work for. Work counts the multiplications of a plain loop. */
public interface WorkBudget {
    /** Returns LAPACK, if it may be used and loads. */
    Optional<Blas> blas();

    /** Counts work, and may stop the solve. */
    void spend(double work);

    /** The same for a factorization that is about to begin. */
    void beginFactorization(double work, boolean byLapack);
}
