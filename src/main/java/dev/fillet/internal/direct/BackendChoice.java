package dev.fillet.internal.direct;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.ordering.BorderedBand;
import dev.fillet.internal.ordering.MinimumDegree;
import java.util.Optional;

/** Picks the fastest back end that the caller allows. */
class BackendChoice {
    /** Up to here even a dense matrix takes Java far less time than loading the natives would. */
    private static final int TINY_SIZE = 100;

    /** Up to this distance from the diagonal, plain loops are as fast as LAPACK and much faster than a sparse method. */
    private static final int NARROW_BAND = 8;

    /** The share of its band that a pattern must fill for a band factorization to beat a sparse one, which needs indices and an ordering. */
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

    Factorization analyse(Csr a, Elimination kind, Supervisor supervisor) {
        if (kind == Elimination.PRECISE) {
            return new DoubleDoubleLdl(a, supervisor);
        }
        // UMFPACK refuses an empty matrix.
        if (allowed == Backend.SUITESPARSE && a.rows > 0) {
            return new NativeFactors(a, kind, supervisor);
        }
        if (kind == Elimination.QUASI_DEFINITE) {
            // It outruns CHOLMOD's, which has no supernodes, and it replaces pivots that rounding has spoilt.
            return sparseInJava(a, kind, supervisor);
        }
        Band band = Band.of(a);
        boolean filled = a.entries() >= FILLED_BAND * band.area();
        if (isCheap(band, filled) && band.fits(false)) {
            return new JavaBandLu(a, band);
        }
        Optional<int[]> borderedOrder = kind == Elimination.LU ? BorderedBand.order(a) : Optional.empty();
        if (borderedOrder.isPresent()) {
            return new JavaLu(a, borderedOrder.get(), supervisor);
        }
        if (mayUseNatives()) {
            return byNatives(a, kind, band, filled, supervisor);
        }
        return filled && band.fits(false) ? new JavaBandLu(a, band) : sparseInJava(a, kind, supervisor);
    }

    private static boolean isCheap(Band band, boolean filled) {
        return band.size() <= TINY_SIZE || band.bandwidth() <= NARROW_BAND || (filled && band.work() <= LAPACK_WORK);
    }

    private Factorization byNatives(Csr a, Elimination kind, Band band, boolean filled, Supervisor supervisor) {
        boolean cholesky = kind == Elimination.CHOLESKY;
        if (filled && band.fits(cholesky)) {
            Optional<Blas> lapack = Netlib.lapack();
            if (lapack.isPresent()) {
                return new LapackFactors(lapack.get(), a, band, cholesky);
            }
            fallbackReason = Netlib.whyMissing();
        }
        return new NativeFactors(a, kind, supervisor);
    }

    private boolean mayUseNatives() {
        if (allowed == Backend.JAVA) {
            return false;
        }
        if (Natives.get() instanceof Natives.Missing missing) {
            fallbackReason = Optional.of(missing.fallback());
            return false;
        }
        return true;
    }

    static Factorization sparseInJava(Csr a, Elimination kind, Supervisor supervisor) {
        return kind == Elimination.LU
                ? new JavaLu(a, MinimumDegree.order(a, supervisor::checkpoint), supervisor)
                : new JavaLdl(a, kind == Elimination.CHOLESKY, supervisor);
    }

    Optional<String> fallbackReason() {
        return fallbackReason;
    }
}
