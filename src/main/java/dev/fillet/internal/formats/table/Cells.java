package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the text of a cell suggests about it. */
final class Cells {
    /** What programs write where a number is missing. Such a cell is bad data, and never a heading. */
    private static final Pattern MARKER = Pattern.compile("(?iu)[+-]?[qs]?nan(\\(.*)?|<?n/?a>?|null|none|missing"
            + "|true|false|err:\\d+|#(n/a|nv|[\\p{L}_/0]+[!?])");

    /** What people write there. These may also be names. */
    private static final Pattern MISSING =
            Pattern.compile(MARKER.pattern() + "|<?n[./]?[ad]\\.?>?|nil|undef(ined)?|tb[acd]|k\\.a\\.|нет|н/д|无");

    /** A word that may be a mistyped number: 1.2.3, -x, $5, (4), O.5. */
    private static final Pattern NUMBER_LIKE = Pattern.compile("[^\\p{L}]*|[^\\p{L}]*\\p{Nd}.*|[OoIl][.,]\\d.*");

    /** Words without a letter at the start: 2nd floor, 3D, and what becomes of a word in another code page. */
    private static final Pattern ODD_WORD = Pattern.compile(
            "\\d+(st|nd|rd|th|D)\\b.*|(?=\\P{Nd}*$).*([^\\p{ASCII}\\p{P}\\p{Z}\\p{Sc}\\p{N}]|[\\xa1-\\xff]{2}).*");

    private static final Pattern AMOUNT = Pattern.compile("[\\p{Sc}~<>\\p{Pd}+]*[\\d.]*");
    private static final Pattern DASH = Pattern.compile("\\p{Pd}?");

    private static final String SYMBOL =
            "(1|[pnµμumckMG]?(N|Pa|m|g|s|J|W|V|A|K|Hz|Nm|l|L|bar|mol)|rad|deg|°[CF]?|%|psi|ksi|lbf?|kip|in|ft|t|h|min"
                    + "|EUR|USD|\\p{Sc}|[кМм]?(Н|Па|м|г|с))(\\^?-?\\d|[²³])?";
    private static final Pattern UNIT =
            Pattern.compile("\\[.*|\\(\\D.*\\)|(in )?" + SYMBOL + "([/*·. -]" + SYMBOL + "){0,5}");
    private static final Pattern UNITS_LABEL = Pattern.compile("(?iu)\\W*(units?|einheit|unités?|ед\\..*|单位)\\W*");

    private static final Pattern USUAL_LABEL_HEADING =
            Pattern.compile("(?i)(name|label|node|row|id|index|dof|item|key|point|variable)s?");
    private static final Pattern INDEX_HEADING =
            Pattern.compile("(?iu)(node|row|index|dof|point|vertex|variable|unknown"
                    + "|equation|knoten|zeile|n(oe|œ)ud|ligne|nodo|fila|узел|节点|節点)s?([ _.-]?(id|index|no|nr|num|number))?\\.?"
                    + "|i|id|idx|no\\.?|nr\\.?|#|№|unnamed: 0");
    private static final Pattern USUAL_VALUE_HEADING = Pattern.compile("(?i)q|z|value|load|force|rhs|lower|upper");

    /** A longer cell is a damaged row rather than a heading. */
    private static final int LONGEST_HEADING = 1000;

    private Cells() {}

    static boolean isWord(String cell) {
        return !Numerals.isNumber(cell)
                && (!NUMBER_LIKE.matcher(cell).matches()
                        || ODD_WORD.matcher(cell).matches())
                && !marksAGap(cell);
    }

    /** A row's label may also be 2a, 10-20 or a date. */
    static boolean isLabel(String cell) {
        return !Numerals.isNumber(cell) && (isWord(cell) || !(isMissing(cell) || isAmount(cell)));
    }

    private static boolean isAmount(String cell) {
        return AMOUNT.matcher(cell).matches() && cell.indexOf('.') == cell.lastIndexOf('.');
    }

    /** Finds "about 7.5". */
    static boolean mentionsADecimal(String cell) {
        return Lines.words(cell).stream().anyMatch(word -> word.indexOf('.') >= 0 && Numerals.isNumber(word));
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    static boolean marksAGap(String cell) {
        return MARKER.matcher(cell).matches();
    }

    /** A word that may stand where a heading or a unit does, and does not say that a value is missing. */
    static boolean isOrdinaryWord(String cell) {
        return cell.length() <= LONGEST_HEADING
                && isWord(cell)
                && !isMissing(cell)
                && !cell.equalsIgnoreCase("unknown")
                && !mentionsADecimal(cell);
    }

    static boolean headsAnIndex(String cell) {
        return INDEX_HEADING.matcher(cell).matches();
    }

    /** In a row of units, a dash stands for none. */
    static boolean isEmptyOrDash(String cell) {
        return DASH.matcher(cell).matches();
    }

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches() && !Numerals.isNumber(cell);
    }

    static boolean labelsUnits(String cell) {
        return UNITS_LABEL.matcher(cell).matches();
    }

    static boolean usuallyHeadsLabels(String cell) {
        return USUAL_LABEL_HEADING.matcher(cell).matches();
    }

    static boolean usuallyHeadsValues(String cell) {
        return USUAL_VALUE_HEADING.matcher(cell).matches();
    }

    /** Tells whether the cells read 0, 1, 2 and so on, as pandas names columns. */
    static boolean count(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
    }

    /** Returns a name in each form that {@link Lines#decode} gives it if the file is in a common code page. */
    static Set<String> spellings(String name) {
        Set<String> spellings = new HashSet<>(List.of(name, name.replace("\"\"", "\"")));
        for (String page : List.of("windows-1250", "windows-1251", "GBK", "Big5", "Shift_JIS", "EUC-KR")) {
            if (name.chars().anyMatch(character -> character > 0x7f)
                    && Charset.isSupported(page)
                    && Charset.forName(page).newEncoder().canEncode(name)) {
                byte[] bytes = name.getBytes(Charset.forName(page));
                spellings.add(Lines.strip(Lines.decode(bytes, 0, bytes.length)));
            }
        }
        return spellings;
    }
}
