package dev.fillet.internal.linear;

/** Each back end, for every matrix whatever its shape. */
enum Forced {
    JAVA("java", "java"),
    SUITESPARSE("cholmod", "umfpack"),
    LAPACK("lapack", "lapack");

    final String cholesky;
    final String lu;

    Forced(String cholesky, String lu) {
        this.cholesky = cholesky;
        this.lu = lu;
    }

    DirectSolver solver() {
        if (this != JAVA) {
            NativeAssumption.assumeNatives();
        }
        return switch (this) {
            case JAVA -> new DirectSolver(Library.JAVA);
            case SUITESPARSE -> new DirectSolver(Library.SUITESPARSE);
            case LAPACK ->
                new DirectSolver(
                        (a, definite) -> new LapackFactors(Netlib.lapack().orElseThrow(), a, Band.of(a), definite));
        };
    }
}
