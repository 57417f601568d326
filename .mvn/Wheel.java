import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python package with the command line's libraries, so that the build needs no Python. There is one wheel in
 * pure Java, and one for each platform whose native libraries were built.
 *
 * <p>Usage, in the checkout: {@code Wheel VERSION LIBRARY_FOLDER OUTPUT_FOLDER}
 */
public final class Wheel {
    /** The earliest that a zip file holds; any fixed time makes the build reproducible. */
    private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private static final String NATIVE_LICENCES = "License: The bundled native libraries are under GPL-2.0-or-later AND"
            + " LGPL-2.1-or-later AND BSD-3-Clause AND Apache-2.0 AND MIT AND GPL-3.0-or-later WITH GCC-exception-3.1\n"
            + "Classifier: License :: OSI Approved :: GNU General Public License v2 or later (GPLv2+)\n";

    private final String version;
    private final Path libraries;
    private final String tag;
    private final String info;
    private final ZipOutputStream zip;
    private final StringBuilder record = new StringBuilder();

    private Wheel(String[] arguments, String platformTag) throws IOException {
        version = arguments[0];
        libraries = Path.of(arguments[1]);
        tag = "py3-none-" + platformTag;
        String name = "fillet_solver-" + version;
        info = name + ".dist-info/";
        zip = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[2], name + "-" + tag + ".whl")));
    }

    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        new Wheel(arguments, "any").finish("");
        for (String platform : List.of("linux-x86_64", "linux-arm64", "windows-x86_64")) {
            String place = "native/dev/fillet/" + platform + "/";
            Path natives = Path.of(arguments[1], place);
            if (Files.isDirectory(natives)) {
                Wheel wheel = new Wheel(arguments, platformTag(platform, natives));
                wheel.addFolder("fillet/lib/" + place, natives, ".*");
                wheel.finish(wheel.addLicences());
            }
        }
    }

    /** A tag for Linux names the newest glibc that any of the libraries asks for. */
    private static String platformTag(String platform, Path natives) throws IOException {
        if (platform.equals("windows-x86_64")) {
            return "win_amd64";
        }
        int glibc = 17;
        Pattern symbolVersion = Pattern.compile("GLIBC_2\\.(\\d+)");
        for (Path file : filesIn(natives)) {
            Matcher found = symbolVersion.matcher(new String(Files.readAllBytes(file), ISO_8859_1));
            while (found.find()) {
                glibc = Math.max(glibc, Integer.parseInt(found.group(1)));
            }
        }
        return "manylinux_2_" + glibc + (platform.equals("linux-arm64") ? "_aarch64" : "_x86_64");
    }

    /** Returns the lines of the metadata that declare them. */
    private String addLicences() throws IOException, NoSuchAlgorithmException {
        Path folder = libraries.resolve("native/META-INF/licenses");
        addFolder(info + "licenses/", folder, ".*");
        StringBuilder lines = new StringBuilder(NATIVE_LICENCES);
        filesIn(folder).forEach(file -> lines.append("License-File: " + file.getFileName() + "\n"));
        return lines.toString();
    }

    private void finish(String licences) throws IOException, NoSuchAlgorithmException {
        try (zip) {
            addFolder("fillet/", Path.of("src/python/fillet"), ".*\\.(py|typed)");
            addFolder("fillet/lib/", libraries, "(?!picocli)[^/]*");
            String metadata = Files.readString(Path.of("src/python/METADATA")).replace("@VERSION@", version);
            add(info + "METADATA", metadata + licences + "\n" + Files.readString(Path.of("docs/python.md")));
            add(
                    info + "WHEEL",
                    "Wheel-Version: 1.0\nGenerator: fillet\nRoot-Is-Purelib: " + licences.isEmpty() + "\nTag: " + tag
                            + "\n");
            write(info + "RECORD", (record + info + "RECORD,,\n").getBytes(UTF_8));
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private void addFolder(String prefix, Path folder, String names) throws IOException, NoSuchAlgorithmException {
        for (Path file : filesIn(folder)) {
            String name = folder.relativize(file).toString().replace('\\', '/');
            if (name.matches(names)) {
                add(prefix + name, Files.readAllBytes(file));
            }
        }
    }

    private void add(String name, String text) throws IOException, NoSuchAlgorithmException {
        add(name, text.getBytes(UTF_8));
    }

    private void add(String name, byte[] content) throws IOException, NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
        String hash = Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
        record.append(name + ",sha256=" + hash + "," + content.length + "\n");
        write(name, content);
    }

    private void write(String name, byte[] content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(TIME);
        zip.putNextEntry(entry);
        zip.write(content);
    }
}
