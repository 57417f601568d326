package dev.fillet.internal.linear;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;

/** netlib's LAPACK on the bundled OpenBLAS, loaded on first use. */
final class Netlib {
    private static final String PATH_PROPERTY = "dev.ludovic.netlib.lapack.nativeLibPath";
    private static final Optional<LAPACK> INSTANCE =
            Natives.get() instanceof Natives.Loaded natives ? load(natives) : Optional.empty();

    private Netlib() {}

    /** Is empty if netlib's own JNI library does not load. Call only once the natives are known to be loaded. */
    static Optional<LAPACK> lapack() {
        return INSTANCE;
    }

    /** netlib has only global settings, so they are put back at once. */
    private static Optional<LAPACK> load(Natives.Loaded natives) {
        Logger logger = Logger.getLogger("dev.ludovic.netlib.lapack.InstanceBuilder");
        Level level = logger.getLevel();
        logger.setLevel(Level.OFF);
        String path = System.setProperty(PATH_PROPERTY, natives.openBlasFile().getPath());
        try {
            return Optional.of(NativeLAPACK.getInstance());
        } catch (RuntimeException | LinkageError e) {
            return Optional.empty();
        } finally {
            logger.setLevel(level);
            if (path == null) {
                System.clearProperty(PATH_PROPERTY);
            } else {
                System.setProperty(PATH_PROPERTY, path);
            }
        }
    }
}
