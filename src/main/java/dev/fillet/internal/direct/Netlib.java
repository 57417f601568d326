package dev.fillet.internal.direct;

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

    private static final Optional<Blas> INSTANCE =
            Natives.get() instanceof Natives.Loaded natives ? load(natives) : Optional.empty();

    private Netlib() {}

    /** Is empty without the natives, or if netlib's own JNI library does not load. */
    public static Optional<Blas> lapack() {
        return INSTANCE;
    }

    private static Optional<Blas> load(Natives.Loaded natives) {
        System.setProperty(PATH_PROPERTY, natives.openBlasFile().getPath());
        try {
            Blas.Guard guard = Netlib::withBuffer;
            ClassLoader loader = new PrivateLoader(natives.netlibFile().toURI().toURL());
            Blas.class.getModule().addExports(Blas.class.getPackageName(), loader.getUnnamedModule());
            return Optional.of(loader.loadClass("dev.fillet.internal.netlib.NetlibBlas")
                    .asSubclass(Blas.class)
                    .getConstructor(Blas.Guard.class)
                    .newInstance(guard));
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            return Optional.empty();
        } finally {
            System.clearProperty(PATH_PROPERTY);
        }
    }

    private static void withBuffer(int rows, Runnable call) {
        if (!SuiteSparse.enterBlas()) {
            throw NativeFactors.failure("lapack", rows, SuiteSparse.OUT_OF_MEMORY);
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
