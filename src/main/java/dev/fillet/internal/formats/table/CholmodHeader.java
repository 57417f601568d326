package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.triplets.EntryList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line above CHOLMOD's triplets: rows, columns, entries, and −1 or 1 if they are half of a symmetric matrix. */
final class CholmodHeader {
    private static final Pattern FORM = Pattern.compile("(\\d{1,10} ){3}(0|-?1)");

    private CholmodHeader() {}

    static EntryList.@Nullable Sizes of(List<String> cells) {
        if (cells.size() != 4 || !FORM.matcher(String.join(" ", cells)).matches()) {
            return null;
        }
        long[] numbers = cells.stream().mapToLong(Long::parseLong).toArray();
        return new EntryList.Sizes(numbers[0], numbers[1], numbers[2], numbers[3] != 0);
    }
}
