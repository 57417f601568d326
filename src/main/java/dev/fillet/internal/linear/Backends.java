package dev.fillet.internal.linear;

import dev.fillet.internal.kernels.Csr;
import java.util.Optional;

/** Analyses a matrix with a back end of its choice. */
interface Backends {
    Factorization cholesky(Csr a);

    Factorization lu(Csr a);

    default Optional<String> fallbackReason() {
        return Optional.empty();
    }
}
