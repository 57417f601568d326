package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.table.Doubts.Question;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a table's rows from its comments, code fences, blank lines and the rows of bare separators of spreadsheets. */
final class Comments {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z_/0]{3,12}[!?])[ \\t]*([,;\\t].*)?");
    private static final Pattern NUMBERED_LABEL = Pattern.compile("#\\d");

    private Comments() {}

    /** The lines "** b,-2" and "#2,7" may be comments or labelled rows. */
    static boolean isRow(String line, long number, Doubts doubts) {
        if (isContent(line)) {
            return true;
        }
        String text = Lines.strip(line);
        boolean stars = text.startsWith("**");
        return (stars || NUMBERED_LABEL.matcher(text).lookingAt())
                && hasNumbersAfterALabel(text)
                && doubts.answer(stars ? Question.STARS_ARE_LABEL : Question.HASH_IS_LABEL, stars, number, text);
    }

    private static boolean hasNumbersAfterALabel(String text) {
        List<String> cells = Separator.of(text).split(text);
        return cells.size() > 1 && Numerals.isNumber(cells.get(1));
    }

    /** Tells whether the line is a row beyond doubt. */
    static boolean isContent(String line) {
        String text = Lines.strip(line);
        if (text.startsWith("#")) {
            return SPREADSHEET_ERROR.matcher(text).matches();
        }
        if (isComment(text) || Script.isStatement(text)) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (",;|[]\"".indexOf(text.charAt(i)) < 0 && !Lines.isBlank(text.charAt(i))) {
                return true;
            }
        }
        return text.equals("\"\"");
    }

    private static boolean isComment(String text) {
        return text.startsWith("%")
                || text.startsWith("//")
                || text.startsWith("```")
                || (text.startsWith("sep=") && text.length() <= "sep=,".length())
                || text.startsWith("** ")
                || text.equals("**");
    }
}
