package dev.fillet.internal.formats.market;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Decimals;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.formats.market.MarketHeader.Field;
import dev.fillet.internal.formats.market.MarketHeader.Symmetry;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some whole lines of a Matrix Market body, and their entries. Ordinary lines are parsed from the bytes. Any other line
 * goes to {@link #parseUnusualLine}, which knows every spelling and words every error. Lines count from the chunk's
 * start.
 */
final class MarketChunk {
    /** Small enough for the bytes and their entries to stay in a core's cache. */
    static final int BYTES = 1 << 18;

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    private static final int UNUSUAL = -1;

    final int[] rows;
    final int[] columns;
    final double[] values;
    int count;
    int lines;

    /** The first lines with an entry below and above the diagonal of a symmetric or skew matrix, or 0. */
    int lowerLine;

    int upperLine;

    /** The first line with a number such as 1,234, or 0, and whether another such as 0,5 shows what it means. */
    int doubtfulLine;

    String doubtfulText = "";
    boolean provesDecimalComma;

    @Nullable
    BadFile fault;

    private final MarketHeader header;
    private final Wanted wanted;
    private final byte[] bytes;
    private int length;
    private int allowed;
    private boolean libraryParses = true;

    MarketChunk(MarketHeader header, Wanted wanted, int capacity) {
        this.header = header;
        this.wanted = wanted;
        bytes = new byte[capacity + Long.BYTES];
        int most = capacity / header.bytesPerEntry() + 1;
        rows = new int[header.indices() > 0 ? most : 0];
        columns = new int[rows.length];
        values = new double[most];
    }

    /** Takes the next lines; returns false if there are none. */
    boolean fill(Lines source) throws IOException {
        length = source.nextChunk(bytes, bytes.length - Long.BYTES);
        return length != 0;
    }

    /** Parses the lines, of which at most {@code allowed} may be entries, and leaves any error in {@link #fault}. */
    MarketChunk parse(int allowed) {
        this.allowed = allowed;
        count = 0;
        lines = 0;
        lowerLine = 0;
        upperLine = 0;
        doubtfulLine = 0;
        fault = length < 0 ? new BadFile(1, "the line is longer than the limit of " + (BYTES >> 10) + " kB") : null;
        try {
            int at = 0;
            while (at < length) {
                lines++;
                int end = parseOrdinaryLine(at);
                end = end == UNUSUAL ? parseUnusualLine(at) : end;
                at = bytes[end] == '\r' && end + 1 < length && bytes[end + 1] == '\n' ? end + 2 : end + 1;
            }
        } catch (BadFile e) {
            fault = e;
        }
        return this;
    }

    /** Returns where the line ends, or UNUSUAL without having stored anything. */
    private int parseOrdinaryLine(int start) throws BadFile {
        int at = skipSpaces(start);
        long row = 1;
        long column = 1;
        if (header.indices() > 0) {
            long scanned = scanIndex(at);
            row = scanned >> 32;
            at = skipSpaces((int) scanned);
        }
        if (header.indices() > 1) {
            long scanned = scanIndex(at);
            column = scanned >> 32;
            at = skipSpaces((int) scanned);
        }
        double value = 1;
        if (header.field() != Field.PATTERN) {
            int end = wordEnd(at);
            value = end - at <= POWERS_OF_TEN.length ? parseShort(at, end) : parseLong(at, end);
            at = skipSpaces(end);
        }
        if (!Lines.isLineEnd(bytes[at]) || !Double.isFinite(value) || row < 1 || column < 1) {
            return UNUSUAL;
        }
        store(row, column, value);
        return at;
    }

    private int skipSpaces(int from) {
        int at = from;
        while (bytes[at] == ' ' || bytes[at] == '\t') {
            at++;
        }
        return at;
    }

    /** Returns the index in the high half, 0 if it is unusual, and where it ends in the low half. */
    private long scanIndex(int from) {
        int at = from;
        long index = 0;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            index = 10 * index + digit;
        }
        return at - from > 9 || bytes[at] > ' ' ? at : (index << 32) | at;
    }

    /** Finds the next space, line end or other control character, eight bytes at a time. */
    private int wordEnd(int from) {
        for (int at = from; ; at += Long.BYTES) {
            long eight = (long) EIGHT_BYTES.get(bytes, at);
            long below = (eight - 0x2121212121212121L) & ~eight & 0x8080808080808080L;
            if (below != 0) {
                return at + (Long.numberOfTrailingZeros(below) >> 3);
            }
        }
    }

    /** Both the digits and the power of ten are exact here, so their quotient is correctly rounded. */
    private double parseShort(int from, int to) {
        int first = bytes[from] == '-' ? from + 1 : from;
        int point = -1;
        int digits = 0;
        for (int at = first; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (bytes[at] == '.' && point < 0 && to - first > 1) {
                point = at;
            } else {
                return parseLong(from, to);
            }
        }
        double size = point < 0 ? digits : digits / POWERS_OF_TEN[to - 1 - point];
        return first == to ? Double.NaN : first > from ? -size : size;
    }

    private double parseLong(int from, int to) {
        // A last digit rules out Java's suffixes, as in 1d.
        if (libraryParses && bytes[to - 1] >= '0' && bytes[to - 1] <= '9') {
            try {
                return hasFortranExponent(from, to) ? parseFortran(from, to) : Decimals.parse(bytes, from, to - from);
            } catch (NumberFormatException e) {
                // A file of decimal commas would otherwise pay for an exception on every line.
                libraryParses = false;
            }
        }
        return Double.NaN;
    }

    /** Looks for the usual form, D+00. */
    private boolean hasFortranExponent(int from, int to) {
        return to - from > 4
                && (bytes[to - 4] == 'D' || bytes[to - 4] == 'd')
                && (bytes[to - 3] == '+' || bytes[to - 3] == '-');
    }

    /** Works on a copy, since an error must quote the line as it is. */
    private double parseFortran(int from, int to) {
        byte[] number = Arrays.copyOfRange(bytes, from, to);
        number[number.length - 4] = 'e';
        return Decimals.parse(number, 0, number.length);
    }

    private int parseUnusualLine(int start) throws BadFile {
        int end = start;
        while (!Lines.isLineEnd(bytes[end])) {
            end++;
        }
        String line = Lines.decode(bytes, start, end - start);
        List<String> words = Lines.wordsBeforeComment(line);
        if (header.indices() == 0 && Math.min(header.rows(), header.columns()) == 1) {
            // Only a vector may have several values on a line: for a matrix their order would be in doubt.
            for (String word : words) {
                store(1, 1, parseValue(word));
            }
        } else if (words.size() == header.numbersPerEntry()) {
            store(
                    header.indices() > 0 ? Numerals.parseWhole(words.get(0), "the row", lines) : 1,
                    header.indices() > 1 ? Numerals.parseWhole(words.get(1), "the column", lines) : 1,
                    header.field() == Field.PATTERN ? 1 : parseValue(words.get(header.indices())));
        } else if (!words.isEmpty()) {
            String form = List.of("", "index ", "row column ").get(header.indices())
                    + (header.field() == Field.PATTERN ? "" : "value");
            throw new BadFile(
                    lines, "expected \"" + form.strip() + "\", but found " + BadFile.quote(Lines.strip(line)));
        }
        return end;
    }

    /** A program that prints in its user's locale writes decimal commas, but does not group digits. */
    private double parseValue(String word) throws BadFile {
        boolean comma = word.indexOf(',') >= 0 && word.indexOf('.') < 0;
        double value = Numerals.parse(word, comma ? ',' : '.', wanted, lines);
        if (comma && Numerals.plain(word, '.') == null) {
            provesDecimalComma = true;
        } else if (comma && doubtfulLine == 0) {
            doubtfulLine = lines;
            doubtfulText = word;
        }
        return value;
    }

    private void store(long row, long column, double value) throws BadFile {
        if (count == allowed) {
            throw new BadFile(lines, "there are more entries than the " + header.entries() + " that the header claims");
        }
        if (row < 1 || row > header.rows() || column < 1 || column > header.columns()) {
            throw new BadFile(
                    lines,
                    "entry (" + row + ", " + column + ") lies outside the " + header.rows() + " x " + header.columns()
                            + " matrix; indices count from 1");
        }
        if (header.field() == Field.INTEGER && value != Math.rint(value)) {
            throw new BadFile(lines, "the banner says integer, but the value is " + value + "; change it to real");
        }
        if (header.symmetry() != Symmetry.GENERAL && header.indices() > 0) {
            noteTriangle(row, column, value);
        }
        if (header.indices() > 0) {
            rows[count] = (int) row - 1;
            columns[count] = (int) column - 1;
        }
        values[count++] = value;
    }

    private void noteTriangle(long row, long column, double value) throws BadFile {
        if (row > column && lowerLine == 0) {
            lowerLine = lines;
        } else if (row < column && upperLine == 0) {
            upperLine = lines;
        } else if (row == column && value != 0 && header.symmetry() == Symmetry.SKEW) {
            throw new BadFile(lines, "a skew-symmetric matrix has a zero diagonal, but this entry is " + value);
        }
    }
}
