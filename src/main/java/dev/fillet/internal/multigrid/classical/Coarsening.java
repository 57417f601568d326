package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;

/** Chooses the next coarser level of a matrix that has a symmetric pattern and a positive diagonal. */
public interface Coarsening {
    CoarseSpace coarsen(Csr fine, Workers workers);

    /** Coarse points from the strong negative couplings; {@code symmetric} tells of the values. */
    static Coarsening classical(boolean symmetric) {
        return (fine, workers) -> new ClassicalSplitting(fine, symmetric, workers);
    }
}
