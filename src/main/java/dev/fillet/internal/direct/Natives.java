package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.PlatformJar;
import java.io.File;
import java.util.Optional;

/** The outcome of loading SuiteSparse and OpenBLAS, which is tried once, on first use. */
sealed interface Natives {
    /** The libraries are in the process; the strings name their versions. */
    record Loaded(String suiteSparse, String openBlas, File openBlasFile, File netlibFile) implements Natives {}

    /** The reason is one line. */
    record Missing(String reason) implements Natives {
        String fallback() {
            return "using the Java back end, as SuiteSparse is unavailable: " + reason;
        }
    }

    static Natives get() {
        Optional<String> off = PlatformJar.switchedOff();
        return off.isPresent() ? new Missing(off.get()) : Bundle.OUTCOME;
    }

    /** Class initialization makes the loading lazy and safe among threads. */
    final class Bundle {
        private static final Natives OUTCOME = tryToLoad();

        private Bundle() {}

        private static Natives tryToLoad() {
            try {
                PlatformJar.Part bundle = PlatformJar.load("bundle");
                SuiteSparse.start();
                return new Loaded(
                        bundle.facts().getProperty("suitesparse", ""),
                        bundle.facts().getProperty("openblas", ""),
                        bundle.file(bundle.facts().getProperty("blas")),
                        bundle.file("netlib.jar"));
            } catch (PlatformJar.Unavailable e) {
                return new Missing(String.valueOf(e.getMessage()));
            }
        }
    }
}
