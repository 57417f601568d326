package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A last row that is labelled as the sum of the others. It is left out, but only if it is that sum. */
record Totals(String row, long line) {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)\\W*((grand )?totals?|sum|summe|gesamt|somme|итого|всего|合计|总计|合計):?\"?[,;|\\s]+[\"\\p{Pd}\\u2212+.\\d]");

    /** A spreadsheet may show the sum, and each term, with as few as four digits. */
    private static final double ROUNDING = 1e-3;

    /** Returns null if the row has no such label. */
    static @Nullable Totals of(String row, long line) {
        return LABEL.matcher(row).lookingAt() ? new Totals(row, line) : null;
    }

    /** Takes the numbers of these columns, row after row. A column of indices need have no total. */
    void check(List<String> cells, int[] places, double[] numbers, char decimalMark) throws BadFile {
        int right = 0;
        int stated = 0;
        for (int place = 0; place < places.length; place++) {
            String total = places[place] < cells.size() ? Numerals.plain(cells.get(places[place]), decimalMark) : null;
            if (total != null) {
                double sum = 0;
                double size = 0;
                for (int k = place; k < numbers.length; k += places.length) {
                    sum += numbers[k];
                    size += Math.abs(numbers[k]);
                }
                stated++;
                right += Math.abs(sum - Double.parseDouble(total)) <= ROUNDING * size ? 1 : 0;
            }
        }
        if (stated == 0 || right < stated) {
            throw new BadFile(
                    line, BadFile.quote(Lines.strip(row)) + " is called a total, but is not the sum of the rows above");
        }
    }
}
