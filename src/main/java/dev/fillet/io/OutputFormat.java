package dev.fillet.io;

import dev.fillet.internal.files.AtomicFile;
import dev.fillet.internal.formats.Output;
import dev.fillet.internal.formats.market.MarketWriter;
import dev.fillet.internal.formats.matlab.Mat5Writer;
import dev.fillet.internal.formats.numpy.NpyWriter;
import dev.fillet.internal.formats.table.TableWriter;
import dev.fillet.internal.matrix.Csr;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** The formats that can be written, each named after its extension. */
enum OutputFormat {
    MTX,
    CSV,
    TXT,
    NPY,
    MAT;

    /** Keeps a large sparse matrix from filling the disk with zeros. */
    private static final long MAX_DENSE_ENTRIES = 100_000_000;

    static OutputFormat of(Path file) throws IOException {
        for (OutputFormat format : values()) {
            if (hasExtension(file, format.name())) {
                return format;
            }
        }
        if (AtomicFile.isStream(file)) {
            return MTX;
        }
        throw new IOException("cannot write " + file
                + ": its extension must be .mtx, .csv, .txt, .npy or .mat, which selects the format");
    }

    /** Ignores letter case and a last .gz. */
    private static boolean hasExtension(Path file, String extension) {
        return upperCase(file).endsWith("." + extension + (isGzip(file) ? ".GZ" : ""));
    }

    static boolean isGzip(Path file) {
        return upperCase(file).endsWith(".GZ");
    }

    private static String upperCase(Path file) {
        return file.toString().toUpperCase(Locale.ROOT);
    }

    void write(Output out, double[] vector, String variable) throws IOException {
        switch (this) {
            case MTX -> MarketWriter.write(out, vector);
            case CSV, TXT -> out.column(vector);
            case NPY -> NpyWriter.write(out, vector);
            case MAT -> Mat5Writer.write(out, vector, variable);
        }
    }

    void write(Output out, Csr matrix, String variable) throws IOException {
        if (this != MTX && this != MAT && (long) matrix.rows * matrix.columns > MAX_DENSE_ENTRIES) {
            throw new IOException("this format stores every zero, and " + matrix.rows + " x " + matrix.columns
                    + " is above its limit of " + MAX_DENSE_ENTRIES + " entries; use .mtx or .mat");
        }
        switch (this) {
            case MTX -> MarketWriter.write(out, matrix);
            case CSV -> TableWriter.write(out, matrix, ',');
            case TXT -> TableWriter.write(out, matrix, ' ');
            case NPY -> NpyWriter.write(out, matrix);
            case MAT -> Mat5Writer.write(out, matrix, variable);
        }
    }
}
