package dev.fillet.internal.formats;

import java.io.IOException;
import java.nio.file.Path;

/** A fault in a file's content. Parsers know the line and the cause; {@code MatrixFiles} adds the path. */
public final class BadFile extends IOException {
    public static final String WORKBOOK = "it is an Excel workbook; save the sheet as CSV, with File > Save As";

    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 40;

    private final long line;
    private final String reason;

    public BadFile(String reason) {
        this(0, reason);
    }

    /** Lines count from 1; 0 means that the fault has no line. */
    public BadFile(long line, String reason) {
        super(reason);
        this.line = line;
        this.reason = reason;
    }

    public static BadFile complex(long line) {
        return new BadFile(line, "it holds complex numbers, but a complementarity problem needs real ones");
    }

    public static BadFile dimensions(String shape) {
        return new BadFile("it holds a " + shape + " array, but a matrix has at most two dimensions");
    }

    /** Returns this fault, with the advice added if it lies on the given line. */
    public BadFile advisedAt(long doubtfulLine, String advice) {
        return line == doubtfulLine ? new BadFile(line, reason + "; " + advice) : this;
    }

    /** Returns this fault, found in a part of the file that the given number of lines precede. */
    public BadFile after(long lines) {
        return new BadFile(line + lines, reason);
    }

    /** Returns this fault, found in a text that was made of the given line. */
    public BadFile within(long onlyLine) {
        return new BadFile(onlyLine, reason);
    }

    /** Returns the one-line message. Control characters from the file must not reach a terminal. */
    public String describe(Path file) {
        return (file + (line > 0 ? ", line " + line : "") + ": " + reason)
                .replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
