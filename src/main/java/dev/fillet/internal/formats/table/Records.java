package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.Lines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table's lines. Those that a quoted cell spans, as spreadsheets write a line break in a label, come as one. */
final class Records {
    /** A quote that stays open for longer is taken as a stray character. */
    private static final int MOST_LINES = 16;

    private static final Pattern OPENS = Pattern.compile("(^|[,;\\t])\"[^\"]*+(\"\"[^\"]*+){0,16}+$");
    private static final Pattern CLOSES = Pattern.compile("[^\"]*+(\"\"[^\"]*+){0,16}+\"([,;\\t]|$)");

    private final Lines lines;
    private final List<String> ahead = new ArrayList<>();
    private long taken;
    private long number;

    Records(byte[] text) {
        lines = new Lines(new ByteArrayInputStream(text));
    }

    /** Returns the number of the line on which the last record starts. */
    long number() {
        return number;
    }

    /** Returns the next record, or null after the last. */
    @Nullable
    String next() throws IOException {
        if (!has(0)) {
            return null;
        }
        String first = ahead.get(0);
        int count = 1;
        if (first.indexOf('"') >= 0
                && Comments.isContent(first)
                && OPENS.matcher(first).find()) {
            int last = 1;
            while (last < MOST_LINES
                    && has(last)
                    && ahead.get(last).replace("\"\"", "").indexOf('"') < 0) {
                last++;
            }
            count = has(last) && CLOSES.matcher(ahead.get(last)).lookingAt() ? last + 1 : 1;
        }
        String record = count == 1 ? first : String.join(" ", ahead.subList(0, count));
        ahead.subList(0, count).clear();
        number = taken + 1;
        taken += count;
        return record;
    }

    private boolean has(int index) throws IOException {
        String line = index < ahead.size() ? null : lines.next();
        if (line != null) {
            ahead.add(line);
        }
        return index < ahead.size();
    }
}
