package dev.fillet.internal.formats.table;

import java.util.List;
import java.util.regex.Pattern;

/** What surrounds a matrix that is written as MATLAB or Python code. */
final class Script {
    private static final Pattern STATEMENT = Pattern.compile("\\w+\\s*=\\s*(\\[|(zeros|spconvert)\\([\\w, ]*\\);?)");
    private static final Pattern LITERAL = Pattern.compile("\\s*(\\w+\\s*=\\s*)?\\[.*][;\\s]*");
    private static final Pattern ROW_END = Pattern.compile(";|(?<=]),?\\s*(?=\\[)");

    private Script() {}

    /** Finds "M = [" alone, and the lines that PETSc puts before and after its entries. */
    static boolean isStatement(String text) {
        return text.indexOf('=') > 0 && STATEMENT.matcher(text).matches();
    }

    static boolean convertsEntries(String line) {
        return line.contains("spconvert") && isStatement(line.strip());
    }

    /** Returns the rows of "M = [4 -1; -1 4];" or "[[4, -1], [-1, 4]]", or none if the line is no such matrix. */
    static List<String> rowsOf(String line) {
        List<String> rows = LITERAL.matcher(line).matches() ? List.of(ROW_END.split(line.strip())) : List.of();
        return rows.size() > 1 && Separator.of(rows.get(0)).split(rows.get(0)).size() > 1 ? rows : List.of();
    }
}
