package dev.fillet.cli.arguments;

import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.reading.DataFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A data file as the user names it: FILE, or FILE:VARIABLE. */
public record FileName(Path path, @Nullable String variable) {
    /** A colon stays part of the name unless it follows an existing file, or one of a kind that holds variables. */
    public static FileName of(String text) {
        int colon = text.lastIndexOf(':');
        if (colon > 0 && colon < text.length() - 1) {
            String file = text.substring(0, colon);
            String variable = text.substring(colon + 1);
            String lower = file.toLowerCase(Locale.ROOT);
            boolean holdsVariables = lower.endsWith(".mat") || lower.endsWith(".npz");
            if ((holdsVariables || Files.isRegularFile(Path.of(file))) && !exists(text)) {
                return new FileName(Path.of(file), variable);
            }
        }
        return new FileName(Path.of(text), null);
    }

    /** Unlike {@link Path}, {@link File} accepts a name that this system forbids. */
    private static boolean exists(String text) {
        return new File(text).exists();
    }

    public DataFile read(Wanted wanted) throws IOException {
        return DataFile.read(path, variable, wanted);
    }
}
