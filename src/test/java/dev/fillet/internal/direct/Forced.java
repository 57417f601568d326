package dev.fillet.internal.direct;

import dev.fillet.Backend;

/** Each back end, for every matrix whatever its shape. */
enum Forced {
    JAVA_SPARSE("java", "java"),
    JAVA_BAND("java", "java"),
    SUITESPARSE("cholmod", "umfpack"),
    LAPACK("lapack", "lapack");

    final String cholesky;
    final String lu;

    Forced(String cholesky, String lu) {
        this.cholesky = cholesky;
        this.lu = lu;
    }

    DirectSolver solver() {
        if (this == SUITESPARSE || this == LAPACK) {
            NativeAssumption.assumeNatives();
        }
        return switch (this) {
            case JAVA_SPARSE -> new DirectSolver(BackendChoice::sparseInJava);
            case JAVA_BAND -> new DirectSolver((a, kind) -> new JavaBandLu(a, Band.of(a)));
            case SUITESPARSE -> new DirectSolver(Backend.SUITESPARSE);
            case LAPACK ->
                new DirectSolver((a, kind) ->
                        new LapackFactors(Netlib.lapack().orElseThrow(), a, Band.of(a), kind == Elimination.CHOLESKY));
        };
    }
}
