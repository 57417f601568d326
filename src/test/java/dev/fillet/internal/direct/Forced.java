package dev.fillet.internal.direct;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;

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
            case JAVA_SPARSE -> always(BackendChoice::sparseInJava);
            case JAVA_BAND -> always((a, kind, supervisor) -> new JavaBandLu(a, Band.of(a)));
            case SUITESPARSE -> new DirectSolver(Backend.SUITESPARSE);
            case LAPACK ->
                always((a, kind, supervisor) ->
                        new LapackFactors(Netlib.lapack().orElseThrow(), a, Band.of(a), kind == Elimination.CHOLESKY));
        };
    }

    private interface Analysis {
        Factorization of(Csr a, Elimination kind, Supervisor supervisor);
    }

    private static DirectSolver always(Analysis analysis) {
        return new DirectSolver(new BackendChoice(Backend.AUTO) {
            @Override
            Factorization analyse(Csr a, Elimination kind, Supervisor supervisor) {
                return analysis.of(a, kind, supervisor);
            }
        });
    }
}
