package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import java.util.Optional;

/** Gives each pattern to a back end. */
interface Backends {
    Factorization analyse(Csr a, Elimination kind);

    default Optional<String> fallbackReason() {
        return Optional.empty();
    }
}
