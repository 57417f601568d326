package dev.fillet.internal.formats;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of one number. {@link DecimalMarks} settles what commas and points mean in a whole file. */
public final class Numerals {
    /** Fortran drops the letter when the exponent needs three digits: 0.5-100. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("[+-]?\\d*\\.\\d+[+-]\\d{3}");

    private static final Pattern GROUPED_BEFORE_POINT = grouped(',', '.');
    private static final Pattern GROUPED_BEFORE_COMMA = grouped('.', ',');
    private static final char MINUS_SIGN = 0x2212;
    private static final char EN_DASH = 0x2013;
    private static final char FULL_WIDTH_MINUS = 0xff0d;
    private static final char FULL_WIDTH_POINT = 0xff0e;
    private static final char ARABIC_DECIMAL_MARK = 0x066b;
    private static final char TYPOGRAPHIC_APOSTROPHE = 0x2019;

    private Numerals() {}

    private static Pattern grouped(char group, char decimal) {
        return Pattern.compile(
                "[+-]?[1-9]\\d{0,2}([" + group + " '])\\d{3}(?:\\1\\d{3}){0,20}(?:[" + decimal + "]\\d*)?");
    }

    /** Tells whether the text is a number with either decimal mark. NaN is not. */
    public static boolean isNumber(String text) {
        return plain(text, '.') != null || plain(text, ',') != null;
    }

    public static double parse(String text, char decimalMark, Wanted wanted, long line) throws BadFile {
        String plain = plain(text, decimalMark);
        if (plain == null) {
            throw new BadFile(line, text.isEmpty() ? "a value is missing" : BadFile.quote(text) + " is not a number");
        }
        double value = Decimals.parse(plain);
        if (Double.isInfinite(value) && !plain.endsWith("Infinity")) {
            throw new BadFile(line, BadFile.quote(text) + " is too large for double precision");
        }
        if (!wanted.allows(value)) {
            throw wanted.refusal(line, BadFile.quote(text), value);
        }
        return value;
    }

    /** Parses a size or an index, which programs that know only reals write as 3.0 or 3e0. */
    public static long parseWhole(String text, String what, long line) throws BadFile {
        String plain = plain(text, '.');
        double value = plain == null || text.indexOf(',') >= 0 ? Double.NaN : Decimals.parse(plain);
        if (value != Math.rint(value) || value < 0) {
            throw new BadFile(line, what + " must be a whole number, at least 0, but is " + BadFile.quote(text));
        }
        if (value > 1e15) {
            throw new BadFile(line, what + ", " + BadFile.quote(text) + ", is above the limit");
        }
        return (long) value;
    }

    /** Returns the number as Java spells it, or null if the text is none under this decimal mark. */
    public static @Nullable String plain(String text, char decimalMark) {
        if (isPlain(text)) {
            return decimalMark == '.' || text.indexOf('.') < 0 ? text : ungrouped(text, decimalMark);
        }
        String ascii = ascii(text, decimalMark);
        if (decimalMark == '.' || ascii.indexOf('.') < 0) {
            String pointed = ascii.replace(decimalMark, '.');
            String lettered = pointed.replace('d', 'e').replace('q', 'e');
            if (isPlain(lettered)) {
                return lettered;
            }
            if (BARE_EXPONENT.matcher(pointed).matches()) {
                return new StringBuilder(pointed)
                        .insert(pointed.length() - 4, 'e')
                        .toString();
            }
        }
        return switch (ascii.substring(afterSign(ascii, 0))) {
            case "inf", "infinity", "\u221e" -> ascii.startsWith("-") ? "-Infinity" : "Infinity";
            default -> ungrouped(ascii, decimalMark);
        };
    }

    private static @Nullable String ungrouped(String text, char decimalMark) {
        var match = (decimalMark == '.' ? GROUPED_BEFORE_POINT : GROUPED_BEFORE_COMMA).matcher(text);
        return match.matches() ? text.replace(match.group(1), "").replace(decimalMark, '.') : null;
    }

    private static String ascii(String text, char decimalMark) {
        char[] characters = text.toLowerCase(Locale.ROOT).toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char character = characters[i];
            if (character >= 0x80) {
                characters[i] = switch (character) {
                    case MINUS_SIGN, EN_DASH, FULL_WIDTH_MINUS -> '-';
                    case FULL_WIDTH_POINT -> '.';
                    case ARABIC_DECIMAL_MARK -> decimalMark;
                    case TYPOGRAPHIC_APOSTROPHE -> '\'';
                    default ->
                        Character.isDigit(character)
                                ? Character.forDigit(Character.digit(character, 10), 10)
                                : Character.isSpaceChar(character) ? ' ' : character;
                };
            }
        }
        return new String(characters);
    }

    /** Accepts [sign] digits [. digits] [e [sign] digits], and none of Java's suffixes. */
    private static boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int at = afterDigits(text, start);
        int digits = at - start;
        if (text.startsWith(".", at)) {
            int fractionEnd = afterDigits(text, at + 1);
            digits += fractionEnd - at - 1;
            at = fractionEnd;
        }
        if (digits > 0 && (text.startsWith("e", at) || text.startsWith("E", at))) {
            int exponent = afterSign(text, at + 1);
            at = afterDigits(text, exponent);
            digits = at - exponent;
        }
        return digits > 0 && at == text.length();
    }

    private static int afterSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Spells a number so that it parses back to the same bits, also in NumPy, Octave and R. */
    public static String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        return Double.toString(value);
    }
}
