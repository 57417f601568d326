package dev.fillet.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Parses doubles as Java spells them. FastDoubleParser only adds speed, so the JDK stands in where it is missing. */
public final class Decimals {
    private static final boolean FAST = libraryLoads();

    private Decimals() {}

    private static boolean libraryLoads() {
        try {
            return JavaDoubleParser.parseDouble("1") == 1;
        } catch (NoClassDefFoundError e) {
            return false;
        }
    }

    public static double parse(String text) {
        return FAST ? JavaDoubleParser.parseDouble(text) : Double.parseDouble(text);
    }

    public static double parse(byte[] text, int from, int length) {
        return FAST
                ? JavaDoubleParser.parseDouble(text, from, length)
                : Double.parseDouble(new String(text, from, length, ISO_8859_1));
    }
}
