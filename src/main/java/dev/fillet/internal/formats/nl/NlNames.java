package dev.fillet.internal.formats.nl;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The names in the files STUB.row and STUB.col, one a line. A list is empty if its file is missing or does not fit. */
record NlNames(List<String> constraints, List<String> variables) {
    static NlNames beside(Path model, NlHeader header) {
        String stub = String.valueOf(model.getFileName()).replaceFirst("(?i)\\.nl$", "");
        // The objectives' names follow those of the constraints.
        return new NlNames(
                read(model.resolveSibling(stub + ".row"), header.constraints(), header.objectives()),
                read(model.resolveSibling(stub + ".col"), header.variables(), 0));
    }

    /** Names only improve messages, so a file that cannot be read, or is left from another model, stops nothing. */
    private static List<String> read(Path file, int count, int mayFollow) {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        List<String> names = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = new Lines(in);
            for (String line = lines.next(); line != null && names.size() <= count + mayFollow; line = lines.next()) {
                if (!Lines.strip(line).isEmpty()) {
                    names.add(Lines.strip(line));
                }
            }
        } catch (IOException e) {
            return List.of();
        }
        return names.size() == count || names.size() == count + mayFollow
                ? List.copyOf(names.subList(0, count))
                : List.of();
    }

    String constraint(int row) {
        return describe("constraint ", constraints, row);
    }

    String variable(int column) {
        return describe("variable ", variables, column);
    }

    private static String describe(String noun, List<String> names, int index) {
        return noun + (names.isEmpty() ? Integer.toString(index + 1) : BadFile.quote(names.get(index)));
    }
}
