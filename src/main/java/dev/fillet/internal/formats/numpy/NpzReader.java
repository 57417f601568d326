package dev.fillet.internal.formats.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.Choice;
import dev.fillet.internal.formats.Input;
import dev.fillet.internal.formats.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads a zip of .npy arrays: the parts of one SciPy sparse matrix, or variables saved by numpy.savez. */
public final class NpzReader {
    private static final String SUFFIX = ".npy";

    @FunctionalInterface
    interface Use<T> {
        T apply(NpyArray array) throws IOException;
    }

    private final ZipFile zip;
    private final long zipBytes;

    private NpzReader(ZipFile zip, long zipBytes) {
        this.zip = zip;
        this.zipBytes = zipBytes;
    }

    public static boolean recognises(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    }

    public static Block read(Path file, @Nullable String variable) throws IOException {
        // This charset applies to names not marked as UTF-8, and never fails.
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            return new NpzReader(zip, Files.size(file)).choose(variable);
        } catch (IllegalArgumentException malformedName) {
            throw new ZipException("a name in the zip directory is malformed");
        }
    }

    private Block choose(@Nullable String variable) throws IOException {
        if (has("format") && has("shape") && has("data")) {
            if (variable != null) {
                throw new BadFile("it holds one SciPy sparse matrix and no variables, so " + BadFile.quote(variable)
                        + " cannot be chosen");
            }
            return ScipySparse.read(this);
        }
        List<String> names = zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
        if (names.isEmpty()) {
            throw new BadFile(describeForeign());
        }
        Choice choice = new Choice(variable);
        for (String name : names) {
            if (peek(name, NpyArray::isText)) {
                choice.pass(name, "text");
            } else {
                choice.offer(name, peek(name, NpyArray::describe), () -> load(name, NpyArray::toBlock));
            }
        }
        return choice.result();
    }

    private String describeForeign() {
        if (zip.stream().anyMatch(entry -> entry.getName().startsWith("xl/workbook."))) {
            return BadFile.WORKBOOK;
        }
        return zip.getEntry("content.xml") != null
                ? "it is an OpenDocument file; save the sheet as CSV"
                : "it is a zip archive without NumPy arrays; unpack it";
    }

    boolean has(String name) {
        return zip.getEntry(name + SUFFIX) != null;
    }

    /** Looks at an array's header. */
    <T> T peek(String name, Use<T> use) throws IOException {
        ZipEntry entry = entry(name);
        try (InputStream stream = zip.getInputStream(entry)) {
            return use.apply(open(entry, stream));
        }
    }

    /** Reads an array to its end and compares its checksum, which ZipFile leaves undone. */
    <T> T load(String name, Use<T> use) throws IOException {
        ZipEntry entry = entry(name);
        try (CheckedInputStream stream = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            T result = use.apply(open(entry, stream));
            if (stream.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("the checksum of " + BadFile.quote(name) + " does not match");
            }
            return result;
        }
    }

    private ZipEntry entry(String name) throws BadFile {
        ZipEntry entry = zip.getEntry(name + SUFFIX);
        if (entry == null) {
            throw new BadFile("its array " + BadFile.quote(name) + " is missing");
        }
        return entry;
    }

    private NpyArray open(ZipEntry entry, InputStream stream) throws IOException {
        long possible = zipBytes * (entry.getMethod() == ZipEntry.STORED ? 1 : Limits.MAX_INFLATION);
        return NpyArray.read(Input.ofAtMost(stream, Math.min(entry.getSize(), possible)));
    }
}
