package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.Decimals;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Values;
import org.jspecify.annotations.Nullable;

/** Parses rows of plain numbers straight from the bytes, many times faster than cell by cell. */
final class PlainRows {
    private final byte[] text;
    private final boolean commas;
    private int at;

    private PlainRows(byte[] text, boolean commas) {
        this.text = text;
        this.commas = commas;
    }

    /** Returns the finite numbers from that line on, or null at anything else, which is left to the careful way. */
    static double @Nullable [] parse(byte[] text, long firstLine, Separator separator, int width) {
        PlainRows rows = new PlainRows(text, separator == Separator.COMMA);
        for (long line = 1; line < firstLine && rows.at < text.length; line++) {
            rows.skipLine();
        }
        Values values = new Values(Limits.MAX_ENTRIES);
        try {
            while (rows.at < text.length) {
                if (!rows.atLineEnd() && !rows.parseRow(width, values)) {
                    return null;
                }
                rows.skipLine();
            }
        } catch (NumberFormatException e) {
            return null;
        }
        return values.toArray();
    }

    private boolean parseRow(int width, Values values) {
        for (int place = 0; place < width; place++) {
            if (atLineEnd() || (commas && place > 0 && (text[at++] != ',' || atLineEnd()))) {
                return false;
            }
            int from = at;
            while (at < text.length && isPartOfNumber(text[at])) {
                at++;
            }
            double value = Decimals.parse(text, from, at - from);
            if (Double.isInfinite(value)) {
                return false;
            }
            values.add(value);
        }
        return atLineEnd();
    }

    private static boolean isPartOfNumber(byte character) {
        return (character >= '0' && character <= '9') || "+-.eE".indexOf(character) >= 0;
    }

    /** Moves past blanks first. */
    private boolean atLineEnd() {
        while (at < text.length && (text[at] == ' ' || text[at] == '\t')) {
            at++;
        }
        return at == text.length || Lines.isLineEnd(text[at]);
    }

    private void skipLine() {
        while (at < text.length && !Lines.isLineEnd(text[at])) {
            at++;
        }
        at += at + 1 < text.length && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1;
    }
}
