package dev.fillet.internal.text;

import dev.fillet.internal.access.Transport;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The user's names of the rows, or none, and how messages show them. */
public final class RowNames implements Serializable {
    public static final RowNames NONE = new RowNames(List.of());

    private static final long serialVersionUID = Transport.VERSION;
    private static final Pattern ROW = Pattern.compile("\\b[Rr]ow (\\d{1,9})\\b");

    private final String[] names;

    public RowNames(List<String> names) {
        this.names = List.copyOf(names).toArray(String[]::new);
    }

    public List<String> all() {
        return List.of(names);
    }

    /** Returns a row's number, counted from 1, and its name in brackets. */
    public String label(int row) {
        return (row + 1) + suffix(row);
    }

    private String suffix(int row) {
        return row < 0 || row >= names.length || names[row].isEmpty() ? "" : " (" + Text.printable(names[row]) + ")";
    }

    /** Puts the name after each "row N" of a message that holds no text of the user's. */
    public String insertInto(String message) {
        return names.length == 0
                ? message
                : ROW.matcher(message)
                        .replaceAll(row -> "$0" + Matcher.quoteReplacement(suffix(Integer.parseInt(row.group(1)) - 1)));
    }
}
