package dev.fillet.internal.direct;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import java.util.Optional;

/** Picks the fastest back end that the caller allows. */
final class BackendChoice implements Backends {
    /** Up to here even a dense matrix takes Java far less time than loading the natives would. */
    private static final int TINY_SIZE = 100;

    /** Up to this distance from the diagonal, plain loops are as fast as LAPACK and much faster than a sparse method. */
    private static final int NARROW_REACH = 8;

    /** The share of its band that a pattern must fill for a band factorization to beat a sparse one. */
    private static final double FILLED_BAND = 0.3;

    /** Multiplications below which LAPACK gains too little, under a millisecond, to repay the loading of netlib. */
    private static final double LAPACK_WORK = 2e6;

    private final Backend allowed;
    private Optional<String> fallbackReason = Optional.empty();

    BackendChoice(Backend allowed) {
        this.allowed = allowed;
        if (allowed == Backend.SUITESPARSE && Natives.get() instanceof Natives.Missing missing) {
            throw new IllegalStateException("SuiteSparse is unavailable: " + missing.reason());
        }
    }

    @Override
    public Factorization analyse(Csr a, Elimination kind) {
        if (kind == Elimination.PRECISE) {
            return new DoubleDoubleLdl(a);
        }
        // UMFPACK refuses an empty matrix.
        if (allowed == Backend.SUITESPARSE && a.rows > 0) {
            return NativeFactors.analyse(a, kind);
        }
        if (kind == Elimination.QUASI_DEFINITE) {
            // It outruns CHOLMOD's, which has no supernodes, and it mends pivots that rounding has spoilt.
            return new JavaLdl(a, false);
        }
        boolean cholesky = kind == Elimination.CHOLESKY;
        Band band = Band.of(a);
        boolean filled = a.entries() >= FILLED_BAND * band.area();
        boolean cheapBand =
                a.rows <= TINY_SIZE || band.reach() <= NARROW_REACH || (filled && band.work() <= LAPACK_WORK);
        if (cheapBand && BandStorage.fits(band, false)) {
            return new JavaBandLu(a, band);
        }
        Optional<int[]> borderedOrder = cholesky ? Optional.empty() : BorderedBand.order(a);
        if (borderedOrder.isPresent()) {
            return new JavaLu(a, borderedOrder.get());
        }
        if (!mayUseNatives()) {
            return filled && BandStorage.fits(band, false) ? new JavaBandLu(a, band) : sparseInJava(a, kind);
        }
        return filled && BandStorage.fits(band, cholesky) && Netlib.lapack().isPresent()
                ? new LapackFactors(Netlib.lapack().orElseThrow(), a, band, cholesky)
                : NativeFactors.analyse(a, kind);
    }

    private boolean mayUseNatives() {
        if (allowed == Backend.JAVA) {
            return false;
        }
        if (Natives.get() instanceof Natives.Missing missing) {
            fallbackReason = Optional.of(missing.reason());
            return false;
        }
        return true;
    }

    static Factorization sparseInJava(Csr a, Elimination kind) {
        return kind == Elimination.LU
                ? new JavaLu(a, MinimumDegree.order(a))
                : new JavaLdl(a, kind == Elimination.CHOLESKY);
    }

    @Override
    public Optional<String> fallbackReason() {
        return fallbackReason;
    }
}
