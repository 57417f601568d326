package dev.fillet.internal.kernels;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.Optional;
import java.util.Properties;
import java.util.StringTokenizer;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Finds the parts of the platform jar, and puts each into a folder from which its libraries can be loaded. */
public final class PlatformJar {
    private static final String SYSTEM = System.getProperty("os.name") + " " + System.getProperty("os.arch");

    /** The classifier of this system's platform jar, if there is one. */
    private static final @Nullable String PLATFORM = platformOf(SYSTEM);

    private static final String ROOT = "dev/fillet/" + PLATFORM + "/";

    /** Where the command line keeps the platform jar's content. A folder on the class path would stop class sharing. */
    private static final @Nullable File UNPACKED = nativeFolderBesideThisJar();

    private PlatformJar() {}

    /** The folder holds all files of the part; the facts are those that the build noted. */
    public record Part(File folder, Properties facts) {
        public File file(String name) {
            return new File(folder, name);
        }
    }

    /** Says in one line why a part cannot be used. */
    public static final class Unavailable extends Exception {
        private static final long serialVersionUID = 1;

        private Unavailable(String reason) {
            super(reason);
        }
    }

    private static @Nullable String platformOf(String system) {
        return switch (system) {
            case "Linux amd64" -> "linux-x86_64";
            case "Linux aarch64" -> "linux-arm64";
            default -> system.startsWith("Windows") && system.endsWith(" amd64") ? "windows-x86_64" : null;
        };
    }

    /** Returns the reason, if the user wants no native code. */
    public static Optional<String> switchedOff() {
        return "off".equals(System.getProperty("fillet.native"))
                ? Optional.of("the native libraries are switched off by -Dfillet.native=off")
                : Optional.empty();
    }

    /** Loads the library of kernels, or returns the reason why it does not load. */
    public static Optional<String> loadKernels() {
        try {
            load("kernels");
            return Optional.empty();
        } catch (Unavailable e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Unpacks a part if need be, and loads the libraries that its facts list. */
    public static Part load(String name) throws Unavailable {
        Optional<String> off = switchedOff();
        if (off.isPresent()) {
            throw new Unavailable(off.get());
        }
        if (PLATFORM == null) {
            throw new Unavailable("the native libraries exist for Linux on x86-64 and arm64 and for Windows on x86-64,"
                    + " and this is " + SYSTEM);
        }
        // An interrupt would break the cache's file lock, and with it every later solve.
        boolean interrupted = Thread.interrupted();
        try {
            Part part = unpack(name);
            for (String library : part.facts().getProperty("load").split(" ", -1)) {
                System.load(part.file(library).getPath());
            }
            return part;
        } catch (IOException | URISyntaxException | LinkageError | RuntimeException e) {
            throw new Unavailable(
                    "the native libraries did not load. They are unpacked into ~/.javacpp/cache, which must be writable and"
                            + " not mounted noexec; -Dorg.bytedeco.javacpp.cachedir=FOLDER moves that: "
                            + rootCause(e));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns, in one line, the failure at the bottom of a chain of causes. */
    public static String rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure.toString().replace('\n', ' ') : rootCause(cause);
    }

    private static Part unpack(String name) throws Unavailable, IOException, URISyntaxException {
        URL index = find(name + ".properties");
        if (index == null) {
            throw new Unavailable(
                    UNPACKED == null
                            ? "the platform jar (classifier " + PLATFORM + ") is not on the class path"
                            : "this program was built without the native libraries for " + PLATFORM);
        }
        Properties facts = new Properties();
        try (InputStream content = index.openStream()) {
            facts.load(content);
        }
        StringTokenizer files = new StringTokenizer(facts.getProperty("files"));
        File last;
        do {
            last = asFile(facts.getProperty("folder") + "/" + files.nextToken());
        } while (files.hasMoreTokens());
        return new Part(new File(last.getParent()), facts);
    }

    private static File asFile(String resource) throws IOException, URISyntaxException {
        URL url = find(resource);
        if (url == null) {
            throw new IOException("the platform jar lacks " + resource);
        }
        if (url.getProtocol().equals("file")) {
            return new File(url.toURI());
        }
        return Loader.cacheResource(url);
    }

    private static @Nullable URL find(String resource) throws IOException {
        File file = UNPACKED == null ? null : new File(UNPACKED, ROOT + resource);
        return file != null && file.exists()
                ? file.toURI().toURL()
                : PlatformJar.class.getClassLoader().getResource(ROOT + resource);
    }

    private static @Nullable File nativeFolderBesideThisJar() {
        CodeSource source = PlatformJar.class.getProtectionDomain().getCodeSource();
        URL jar = source == null ? null : source.getLocation();
        try {
            return jar != null && jar.getPath().endsWith("/fillet.jar")
                    ? new File(new File(jar.toURI()).getParent(), "native")
                    : null;
        } catch (URISyntaxException | IllegalArgumentException notAPlainFile) {
            return null;
        }
    }
}
