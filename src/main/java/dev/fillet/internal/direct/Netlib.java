package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.PlatformJar;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Optional;

/**
 * netlib on the bundled OpenBLAS, loaded on first use. netlib binds to one library for each class loader, so Fillet's
 * copy has a loader of its own, and the host's copy, of any version, is left alone.
 */
public final class Netlib {
    /** netlib.sh gives the bundled copy this name, which the host's netlib does not read. */
    private static final String PATH_PROPERTY = "dev.fillet.bundled.lapack.nativeLibPath";

    private static final Outcome OUTCOME = load(Natives.get());

    private record Outcome(Optional<Blas> lapack, Optional<String> whyMissing) {}

    private Netlib() {}

    /** Is empty without the natives, or if netlib's own JNI library does not load. */
    public static Optional<Blas> lapack() {
        return OUTCOME.lapack;
    }

    /** Returns one line if {@link #lapack} is empty. */
    public static Optional<String> whyMissing() {
        return OUTCOME.whyMissing;
    }

    private static Outcome load(Natives outcome) {
        if (!(outcome instanceof Natives.Loaded natives)) {
            return new Outcome(Optional.empty(), Optional.of(((Natives.Missing) outcome).fallback()));
        }
        System.setProperty(PATH_PROPERTY, natives.openBlasFile().getPath());
        try {
            Blas.Guard guard = Netlib::withBuffer;
            ClassLoader loader = new PrivateLoader(natives.netlibFile().toURI().toURL());
            Blas.class.getModule().addExports(Blas.class.getPackageName(), loader.getUnnamedModule());
            Blas lapack = loader.loadClass("dev.fillet.internal.netlib.NetlibBlas")
                    .asSubclass(Blas.class)
                    .getConstructor(Blas.Guard.class)
                    .newInstance(guard);
            return new Outcome(Optional.of(lapack), Optional.empty());
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            return new Outcome(
                    Optional.empty(),
                    Optional.of(
                            "LAPACK did not load. netlib unpacks a library into " + System.getProperty("java.io.tmpdir")
                                    + ", which must be writable and not mounted noexec; -Djava.io.tmpdir=FOLDER moves that: "
                                    + PlatformJar.rootCause(e)));
        } finally {
            System.clearProperty(PATH_PROPERTY);
        }
    }

    private static void withBuffer(int rows, Runnable call) {
        if (!SuiteSparse.enterBlas()) {
            throw NativeCalls.failure("lapack", rows, SuiteSparse.OUT_OF_MEMORY);
        }
        try {
            call.run();
        } finally {
            SuiteSparse.leaveBlas();
        }
    }

    /** Sees the JDK's base, its own jar and {@link Blas}, but nothing of the host. */
    private static final class PrivateLoader extends URLClassLoader {
        /** Even the platform loader, as a parent, would hand over the classes of a netlib on the module path. */
        PrivateLoader(URL jar) {
            super("fillet-netlib", new URL[] {jar}, null);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith(Blas.class.getName()) ? Class.forName(name) : super.findClass(name);
        }
    }
}
