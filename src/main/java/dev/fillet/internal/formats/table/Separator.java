package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What stands between the cells of a table. */
enum Separator {
    SEMICOLON(';'),
    BAR('|'),
    TAB('\t'),
    COMMA(','),
    BLANKS(' ');

    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*\\w+\\s*=\\s*\\[");
    private static final Pattern BRACKETED_UNIT = Pattern.compile("(?i)\\[(-|(?!inf|nan)[\\p{L}%°][^\\[\\]]{0,40})]");

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    /** Judges by one row of data. Commas come late, since they may be decimal marks. */
    static Separator of(String row) {
        if (SEMICOLON.splitsOffANumber(row)) {
            return SEMICOLON;
        }
        if (BAR.splitsOffANumber(row)) {
            return BAR;
        }
        List<String> tabbed = TAB.split(row);
        if (tabbed.size() > 1 && tabbed.stream().noneMatch(Separator::holdsSeveralValues)) {
            return TAB;
        }
        List<String> words = BLANKS.split(row);
        boolean decimalCommas = words.size() > 1
                && words.stream().allMatch(word -> !word.startsWith(",") && !word.endsWith(","))
                && words.stream().allMatch(Numerals::isNumber);
        if (words.size() == 1 && Numerals.isNumber(words.get(0))) {
            Separator closing = closing(row.replace(" ", ""), words.get(0));
            if (closing != BLANKS) {
                return closing;
            }
        }
        return COMMA.split(row).size() > 1 && !decimalCommas ? COMMA : BLANKS;
    }

    /** The row "3," lacks its last value, and in "1,5;" the comma is no separator. */
    private static Separator closing(String row, String number) {
        return Stream.of(SEMICOLON, TAB, COMMA)
                .filter(last -> row.endsWith(String.valueOf(last.character)) && (last != TAB || !number.contains(",")))
                .findFirst()
                .orElse(BLANKS);
    }

    /** A label may hold the character, as may the second byte of a letter in GBK or Shift JIS. */
    private boolean splitsOffANumber(String row) {
        List<String> cells = split(row);
        return cells.size() > 1
                && (cells.stream().anyMatch(cell -> !cell.startsWith(",") && Numerals.isNumber(cell))
                        || Stream.of(TAB, COMMA, BLANKS)
                                .noneMatch(other -> other.split(row).stream().anyMatch(Numerals::isNumber)));
    }

    private static boolean holdsSeveralValues(String cell) {
        List<String> words = Lines.words(cell);
        return cell.endsWith(",") || (cell.indexOf(' ') > 0 && words.stream().allMatch(Numerals::isNumber));
    }

    /** Counts the cells with the empty ones that end the line. */
    int paddedWidth(String line) {
        return split(this == BLANKS ? line : line + "0").size();
    }

    /** Returns the cells without quotes, surrounding blanks, or the empty cells that end the line. */
    List<String> split(String line) {
        String text = withoutBrackets(line);
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || (!quoted && separates(text.charAt(at)))) {
                if (this != BLANKS || at > from) {
                    cells.add(unquote(Lines.strip(text.substring(from, at))));
                }
                from = at + 1;
            } else if (text.charAt(at) == '"' && startsWithQuote(text, from)) {
                // Inside a bare cell, a quote is an inch mark.
                quoted = !quoted;
            }
        }
        // A lone "" is how pandas writes a missing value in a single column, so it stays.
        int kept = cells.size() == 1 ? 1 : 0;
        while (cells.size() > kept && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static boolean startsWithQuote(String text, int from) {
        int at = from;
        while (Lines.isBlank(text.charAt(at))) {
            at++;
        }
        return text.charAt(at) == '"';
    }

    private boolean separates(char candidate) {
        return this == BLANKS ? Lines.isBlank(candidate) : candidate == character;
    }

    /** Rows pasted from MATLAB or Python look like "M = [1 2 3;" or " [4, 5, 6]]". Units keep their brackets. */
    private static String withoutBrackets(String line) {
        if (line.indexOf('[') >= 0 && BRACKETED_UNIT.matcher(line).find()) {
            return line;
        }
        int from = line.indexOf('[') > 0 && ASSIGNMENT.matcher(line).lookingAt() ? line.indexOf('[') : 0;
        int to = line.length();
        while (from < to && (line.charAt(from) == '[' || line.charAt(from) == ' ')) {
            from++;
        }
        while (to > from && "];, \t".indexOf(line.charAt(to - 1)) >= 0) {
            to--;
        }
        return line.substring(from, to);
    }

    private static String unquote(String cell) {
        boolean quoted = cell.length() > 1
                && (cell.charAt(0) == '"' || cell.charAt(0) == '\'')
                && cell.charAt(cell.length() - 1) == cell.charAt(0);
        return quoted ? Lines.strip(cell.substring(1, cell.length() - 1)).replace("\"\"", "\"") : cell;
    }
}
