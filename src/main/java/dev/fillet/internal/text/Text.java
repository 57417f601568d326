package dev.fillet.internal.text;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Names, and the quoting that keeps a user's text plain text wherever it is shown. */
public final class Text {
    /** Longer than any path that a person types, and short enough for a message to stay readable. */
    private static final Pattern LONG_WORD = Pattern.compile("(\\S{200})\\S{100,}(\\S{40})");

    private Text() {}

    /** Cuts the middle out of every word of absurd length. */
    public static String shortened(String message) {
        return LONG_WORD.matcher(message).replaceAll("$1...$2");
    }

    public static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the choice that prints as the name, in any letter case. */
    public static <T> T choose(String kind, String name, T[] choices) {
        StringJoiner known = new StringJoiner(", ");
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(name.strip())) {
                return choice;
            }
            known.add(choice.toString().toLowerCase(Locale.ROOT));
        }
        throw new IllegalArgumentException("unknown " + kind + " '" + name + "'; choose one of " + known);
    }

    /** Replaces control characters, which a terminal would obey. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i])) {
                characters[i] = Character.isWhitespace(characters[i]) ? ' ' : '?';
            }
        }
        return new String(characters);
    }

    public static String html(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
