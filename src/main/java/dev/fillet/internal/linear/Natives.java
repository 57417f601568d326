package dev.fillet.internal.linear;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Properties;
import java.util.StringTokenizer;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** The outcome of loading the platform jar's libraries, which is tried once, on first use. */
sealed interface Natives {
    /** The libraries are in the process; the strings name their versions. */
    record Loaded(String suiteSparse, String openBlas, File openBlasFile) implements Natives {}

    /** The reason is one line. */
    record Missing(String reason) implements Natives {}

    static Natives get() {
        if ("off".equals(System.getProperty("fillet.native"))) {
            return new Missing("the native libraries are switched off by -Dfillet.native=off");
        }
        return Bundle.OUTCOME;
    }

    /** Class initialization makes the loading lazy and safe among threads. */
    final class Bundle {
        private static final String ROOT = "dev/fillet/linux-x86_64/";
        /** Where the launcher keeps the platform jar's content. A folder on the class path would stop class sharing. */
        private static final @Nullable String UNPACKED = System.getProperty("fillet.internal.platform");

        private static final Natives OUTCOME = tryToLoad();

        private Bundle() {}

        private static Natives tryToLoad() {
            String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
            if (!platform.equals("Linux amd64")) {
                return new Missing("the native libraries exist for Linux on x86-64 only, and this is " + platform);
            }
            // An interrupt would break the cache's file lock, and with it every later solve.
            boolean interrupted = Thread.interrupted();
            try {
                URL index = find(ROOT + "bundle.properties");
                if (index != null) {
                    return load(index);
                }
                return new Missing(
                        UNPACKED == null
                                ? "the platform jar (classifier linux-x86_64) is not on the class path"
                                : "this program was built without the native libraries");
            } catch (IOException | URISyntaxException | LinkageError | RuntimeException e) {
                return new Missing(
                        "the native libraries did not load: " + e.toString().replace('\n', ' '));
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        private static Natives load(URL index) throws IOException, URISyntaxException {
            Properties bundle = new Properties();
            try (InputStream content = index.openStream()) {
                bundle.load(content);
            }
            String folder = ROOT + bundle.getProperty("folder") + "/";
            StringTokenizer libraries = new StringTokenizer(bundle.getProperty("libraries"));
            while (libraries.hasMoreTokens()) {
                asFile(folder + libraries.nextToken());
            }
            // The rest load as dependencies, in the order that lets the runtime stand in for parts of OpenBLAS.
            System.load(asFile(folder + "libjnifillet.so").getPath());
            SuiteSparse.start();
            return new Loaded(
                    bundle.getProperty("suitesparse", ""),
                    bundle.getProperty("openblas", ""),
                    asFile(folder + "libfillet_openblas.so"));
        }

        private static @Nullable URL find(String resource) throws IOException {
            if (UNPACKED == null) {
                return Bundle.class.getClassLoader().getResource(resource);
            }
            File file = new File(UNPACKED, resource);
            return file.exists() ? file.toURI().toURL() : null;
        }

        private static File asFile(String resource) throws IOException, URISyntaxException {
            URL url = find(resource);
            if (url == null) {
                throw new IOException("the platform jar lacks " + resource);
            }
            return url.getProtocol().equals("file") ? new File(url.toURI()) : Loader.cacheResource(url);
        }
    }
}
