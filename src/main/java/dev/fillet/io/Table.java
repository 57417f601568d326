package dev.fillet.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** A text's rows of cells under one separator: first any titles and headings, then the data. */
final class Table {
    /** What programs write where a number is missing. Such a cell is bad data, and never a heading or a comment. */
    private static final Pattern MISSING = Pattern.compile(
            "(?i)[+-]?nan(\\(.*)?|<?n/?a>?|null|none|missing|true|false|err:\\d+|#(n/a|nv|[a-z_/0]+[!?])");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z_/0]{3,12}[!?])[ \\t]*([,;\\t].*)?");

    /** A word that may be a mistyped number: 1.2.3, -x, $5, (4), O.5. */
    private static final Pattern NUMBER_LIKE = Pattern.compile("[^\\p{L}]*|[^\\p{L}]*\\p{Nd}.*|[OoIl][.,]\\d.*");

    @FunctionalInterface
    interface Visitor {
        void visit(List<String> cells, long line) throws IOException;
    }

    private final byte[] text;
    private final Separator separator;
    private List<String> heading = List.of();
    private String headingText = "";
    private long firstDataLine = Long.MAX_VALUE;

    private Table(byte[] text, Separator separator, int width) throws IOException {
        this.text = text;
        this.separator = separator;
        Lines lines = lines(text);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (isContent(line)) {
                List<String> cells = separator.split(line);
                if (!isHeading(cells, width)) {
                    firstDataLine = lines.number();
                    break;
                }
                heading = cells;
                headingText = line;
            }
        }
    }

    /** The last row shows the separator, as it is the one least likely to be a title. */
    static Table of(byte[] text) throws IOException {
        String last = "";
        Lines lines = lines(text);
        for (String line = lines.next(); line != null; line = lines.next()) {
            last = isContent(line) ? line : last;
        }
        Separator separator = Separator.of(last);
        return new Table(text, separator, separator.split(last).size());
    }

    /** Returns the same text under another separator, where a single column is expected. */
    Table asOneColumn(Separator other) throws IOException {
        return new Table(text, other, 1);
    }

    /** Tells whether the cells are set apart by semicolons, the custom where the decimal mark is a comma. */
    boolean hasSemicolons() {
        return separator == Separator.SEMICOLON;
    }

    boolean hasCommas() {
        return separator == Separator.COMMA;
    }

    /** Returns the last row before the data; empty if there is none. */
    List<String> heading() {
        return heading;
    }

    /** Tells whether the heading was made for cells, so that its commas are separators. */
    boolean headingHasCommas() {
        return Separator.COMMA.split(headingText).size() > 1 && !headingText.contains(", ");
    }

    void forEachRow(Visitor visitor) throws IOException {
        Lines lines = lines(text);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (lines.number() >= firstDataLine && isContent(line)) {
                visitor.visit(separator.split(line), lines.number());
            }
        }
    }

    static boolean isWord(String cell) {
        return !Numerals.isNumber(cell)
                && !NUMBER_LIKE.matcher(cell).matches()
                && !MISSING.matcher(cell).matches();
    }

    /** A row as wide as the data must have no number at all, or it may be data with a fault. */
    private static boolean isHeading(List<String> cells, int width) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        if (filled.isEmpty()) {
            return false;
        }
        if (filled.stream().allMatch(cell -> cell.matches("[-=_*~:]{3,}"))) {
            return true;
        }
        boolean numbers = filled.stream().anyMatch(Numerals::isNumber);
        if (cells.size() > 1 && cells.get(0).isEmpty() && counts(filled)) {
            return cells.size() == width
                    && filled.size() == width - 1
                    && filled.get(0).equals("0");
        }
        return isWord(filled.get(0)) && (!numbers || cells.size() != width);
    }

    /** Tells whether the cells read 0, 1, 2 and so on, as pandas names columns. */
    static boolean counts(List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).equals(Integer.toString(i))) {
                return false;
            }
        }
        return true;
    }

    /** Rules out comments, blank lines, and the rows of bare separators that spreadsheets write. */
    private static boolean isContent(String line) {
        String text = Lines.strip(line);
        if (text.startsWith("#")) {
            return SPREADSHEET_ERROR.matcher(text).matches();
        }
        if (text.startsWith("%") || text.startsWith("//")) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (",;|[]\"".indexOf(text.charAt(i)) < 0 && !Lines.isBlank(text.charAt(i))) {
                return true;
            }
        }
        return text.equals("\"\"");
    }

    private static Lines lines(byte[] text) {
        return new Lines(new ByteArrayInputStream(text));
    }
}
