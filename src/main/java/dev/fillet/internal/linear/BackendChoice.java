package dev.fillet.internal.linear;

import dev.fillet.internal.kernels.Csr;

/** Picks the back end for each pattern. */
final class BackendChoice implements Backends {
    BackendChoice(Library library) {
        if (library == Library.SUITESPARSE) {
            throw new IllegalStateException("SuiteSparse is not built");
        }
    }

    @Override
    public Factorization cholesky(Csr a) {
        return new JavaCholesky(a);
    }

    @Override
    public Factorization lu(Csr a) {
        return new JavaLu(a);
    }
}
