package dev.fillet.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Recognises a file's format and hands it to its reader. */
final class Formats {
    private Formats() {}

    static Block read(Path file, @Nullable String variable, Wanted wanted) throws IOException {
        if (variable != null) {
            throw new BadFile("a Matrix Market file has no variables");
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return MarketReader.read(TextEncoding.toUtf8(Input.ofAtMost(stream, Input.UNKNOWN)), wanted);
        }
    }
}
