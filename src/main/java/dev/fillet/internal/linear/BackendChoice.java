package dev.fillet.internal.linear;

import dev.fillet.internal.kernels.Csr;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Optional;

/** Picks the fastest back end that the caller allows. */
final class BackendChoice implements Backends {
    /** Up to here even a dense matrix takes Java far less time than loading the natives would. */
    private static final int TINY_SIZE = 100;

    /** The share of its band that a pattern must fill for LAPACK to beat a sparse factorization. */
    private static final double FILLED_BAND = 0.3;

    /** On a narrower band CHOLMOD is as fast as LAPACK, and spares loading it. */
    private static final int CHOLESKY_WIDTH = 3;

    private final Library library;
    private Optional<String> fallbackReason = Optional.empty();

    BackendChoice(Library library) {
        this.library = library;
        if (library == Library.SUITESPARSE && Natives.get() instanceof Natives.Missing missing) {
            throw new IllegalStateException("SuiteSparse is unavailable: " + missing.reason());
        }
    }

    @Override
    public Factorization analyse(Csr a, boolean cholesky) {
        // UMFPACK refuses an empty matrix.
        if (library == Library.SUITESPARSE && a.rows > 0) {
            return NativeFactors.analyse(a, cholesky);
        }
        Optional<int[]> borderedOrder = cholesky ? Optional.empty() : BorderedBand.order(a);
        if (borderedOrder.isPresent()) {
            return new JavaLu(a, borderedOrder.get());
        }
        if (library == Library.JAVA || a.rows <= TINY_SIZE) {
            return inJava(a, cholesky);
        }
        if (Natives.get() instanceof Natives.Missing missing) {
            fallbackReason = Optional.of(missing.reason());
            return inJava(a, cholesky);
        }
        Band band = Band.of(a);
        if (suitsLapack(a, band, cholesky)) {
            Optional<LAPACK> lapack = Netlib.lapack();
            if (lapack.isPresent()) {
                return new LapackFactors(lapack.get(), a, band, cholesky);
            }
        }
        return NativeFactors.analyse(a, cholesky);
    }

    private static boolean suitsLapack(Csr a, Band band, boolean cholesky) {
        return a.entries() >= FILLED_BAND * band.area()
                && (!cholesky || band.above() >= CHOLESKY_WIDTH)
                && LapackFactors.fits(band, cholesky);
    }

    static Factorization inJava(Csr a, boolean cholesky) {
        return cholesky ? new JavaCholesky(a) : new JavaLu(a, MinimumDegree.order(a));
    }

    @Override
    public Optional<String> fallbackReason() {
        return fallbackReason;
    }
}
