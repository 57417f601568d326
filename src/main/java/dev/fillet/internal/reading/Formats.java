package dev.fillet.internal.reading;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Input;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.Readings;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.formats.harwell.BoeingReader;
import dev.fillet.internal.formats.market.MarketReader;
import dev.fillet.internal.formats.matlab.Mat4Reader;
import dev.fillet.internal.formats.matlab.Mat5Variables;
import dev.fillet.internal.formats.matlab.Mat73Variables;
import dev.fillet.internal.formats.matlab.MatVersion;
import dev.fillet.internal.formats.numpy.NpyArray;
import dev.fillet.internal.formats.numpy.NpzReader;
import dev.fillet.internal.formats.octave.OctaveReader;
import dev.fillet.internal.formats.petsc.PetscReader;
import dev.fillet.internal.formats.table.TableReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Recognises a file's format by its content, and hands it to its reader. */
final class Formats {
    private static final String GZIP = "\u001f\u008b";
    private static final String SAVE_AS_V7 = "; in MATLAB or Octave, load it and save('file.mat', '-v7')";
    private static final String UNPACK = ", which cannot be read; unpack it first (only gzip is read directly)";

    /** The first bytes of files that users have but that are not read, and what to do about each. */
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry("\u0089HDF", "it is an HDF5 file that MATLAB did not write, which cannot be read" + SAVE_AS_V7),
            Map.entry("Octave-1-", "it is in Octave's own binary format, which cannot be read" + SAVE_AS_V7),
            Map.entry("BZh", "it is compressed with bzip2" + UNPACK),
            Map.entry("\u00fd7zXZ", "it is compressed with xz" + UNPACK),
            Map.entry("(\u00b5/\u00fd", "it is compressed with zstd" + UNPACK),
            Map.entry(GZIP, "it is compressed with gzip twice; unpack it once"),
            Map.entry("\u0080\4\u0095", "it is a Python pickle, which is never loaded; use numpy.save"),
            Map.entry("\u0080\5\u0095", "it is a Python pickle, which is never loaded; use numpy.save"),
            Map.entry("\u00d0\u00cf\21\u00e0", BadFile.WORKBOOK));

    private static final int TAR_MARK_OFFSET = 257;

    private Formats() {}

    static Readings read(Path file, @Nullable String variable, Wanted wanted) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadFile("it is a folder, not a file");
        }
        try (InputStream stream = Files.newInputStream(file)) {
            // The files under /proc call themselves regular and empty.
            boolean stored = Files.isRegularFile(file) && Files.size(file) > 0;
            Input in = stored ? Input.ofLength(stream, Files.size(file)) : Input.ofAtMost(stream, Input.UNKNOWN);
            if (in.head().startsWith(GZIP)) {
                try (InputStream unpacked = new GZIPInputStream(in, 1 << 16)) {
                    return read(in.decodedBy(unpacked, Limits.MAX_INFLATION), file, variable, wanted);
                }
            }
            Input.StoredReader seeking = seekingReader(in.head(), variable);
            return stored && seeking != null ? Readings.of(seeking.read(file)) : read(in, file, variable, wanted);
        }
    }

    /** Returns the reader of a format that is not read from front to back, or null for any other. */
    private static Input.@Nullable StoredReader seekingReader(String head, @Nullable String variable) {
        if (NpzReader.recognises(head)) {
            return file -> NpzReader.read(file, variable);
        }
        return MatVersion.is73(head) ? file -> Mat73Variables.read(file, variable) : null;
    }

    private static Readings read(Input in, Path file, @Nullable String variable, Wanted wanted) throws IOException {
        String head = in.head();
        refuseKnownForeign(head);
        if (NpyArray.recognises(head)) {
            refuseVariable(variable, "a .npy file");
            return Readings.of(NpyArray.read(in).toBlock());
        }
        Input.StoredReader seeking = seekingReader(head, variable);
        if (seeking != null) {
            return Readings.of(in.readAsFile(seeking));
        }
        if (PetscReader.recognises(head)) {
            return Readings.of(PetscReader.read(in, variable, wanted));
        }
        if (MatVersion.is5(head)) {
            return Readings.of(Mat5Variables.read(in, variable));
        }
        if (Mat4Reader.recognises(head)) {
            return Readings.of(Mat4Reader.read(in, variable));
        }
        return readText(TextEncoding.toUtf8(in), file, variable, wanted);
    }

    private static Readings readText(Input in, Path file, @Nullable String variable, Wanted wanted) throws IOException {
        // Abaqus calls its triplets .mtx too. Nothing of that name is a dense table.
        boolean mtx = file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.mtx(\\.gz)?");
        boolean bannerMayFollow = in.head().lines().allMatch(line -> line.isBlank() || line.startsWith("%"));
        if (MarketReader.recognises(in.head())
                || (mtx && (bannerMayFollow || wanted == Wanted.VECTOR || variable != null))) {
            refuseVariable(variable, "a Matrix Market file");
            return Readings.of(MarketReader.read(in, wanted));
        }
        if (OctaveReader.recognises(in.head())) {
            return Readings.of(OctaveReader.read(in, variable));
        }
        if (BoeingReader.recognises(in.head())) {
            refuseVariable(variable, "a Harwell-Boeing file");
            return Readings.of(BoeingReader.read(in, wanted));
        }
        return mtx ? TableReader.readEntries(in) : TableReader.read(in, variable, wanted);
    }

    private static void refuseKnownForeign(String head) throws BadFile {
        if (head.isEmpty()) {
            throw new BadFile("the file is empty");
        }
        for (Map.Entry<String, String> foreign : REFUSED.entrySet()) {
            if (head.startsWith(foreign.getKey())) {
                throw new BadFile(foreign.getValue());
            }
        }
        if (head.startsWith("ustar", TAR_MARK_OFFSET) && head.indexOf(0) >= 0) {
            throw new BadFile("it is a tar archive" + UNPACK);
        }
    }

    private static void refuseVariable(@Nullable String variable, String format) throws BadFile {
        if (variable != null) {
            throw new BadFile(format + " has no variables, so " + BadFile.quote(variable) + " cannot be chosen");
        }
    }
}
