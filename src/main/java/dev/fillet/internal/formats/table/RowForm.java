package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.table.Doubts.Question;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a table's rows of data look like. Its last rows show it, as they are the least likely to be titles. */
final class RowForm {
    /** Enough rows for a column of numbers to show one, although some are missing. */
    static final int SAMPLED = 32;

    /** Cut at its comma, such a number would leave a label that ends in -2, or the value 05. */
    private static final Pattern UNLIKE_A_LABEL = Pattern.compile("-.*|.*,0\\d+");

    final Separator separator;

    /** The count of cells up to the last that is filled, and with the empty ones after it. */
    final int width;

    final int paddedWidth;

    /** The most cells that such a row fills, as the last one may have a gap at its end. */
    private int fullWidth;

    private final BitSet valueColumns = new BitSet();
    private int labelColumn = -1;

    private RowForm(Separator separator, String sample, List<String> rows) {
        this.separator = separator;
        width = separator.split(sample).size();
        paddedWidth = separator.paddedWidth(sample);
        for (String row : rows) {
            List<String> cells = separator.split(row);
            if ((cells.size() == width || separator.paddedWidth(row) == paddedWidth)
                    && cells.stream().anyMatch(Numerals::isNumber)) {
                IntStream.range(0, cells.size())
                        .filter(at -> Numerals.isNumber(cells.get(at)))
                        .forEach(valueColumns::set);
                fullWidth = Math.max(fullWidth, cells.size());
                int first = (int) cells.stream().takeWhile(String::isEmpty).count();
                labelColumn = Cells.isLabel(cells.get(first)) ? first : labelColumn;
            }
        }
        if (labelColumn >= 0) {
            valueColumns.clear(labelColumn);
        }
    }

    static RowForm ofOneColumn(Separator separator) {
        return new RowForm(separator, "0", List.of("0"));
    }

    /** Takes the first and the last rows, up to {@link #SAMPLED} of each. */
    static RowForm of(List<String> first, List<String> last, long lastLine, Doubts doubts) throws BadFile {
        List<String> numeric = last.stream()
                .filter(row -> Separator.of(row).split(row).stream().anyMatch(Numerals::isNumber))
                .toList();
        if (numeric.isEmpty()) {
            String sample = last.isEmpty() ? "" : last.get(last.size() - 1);
            return new RowForm(Separator.of(sample), sample, List.of());
        }
        String sample = numeric.get(numeric.size() - 1);
        Separator separator = Separator.of(sample);
        if (separator == Separator.COMMA && hasLabelsAndDecimalCommas(sample, first, last, lastLine, doubts)) {
            separator = Separator.BLANKS;
        }
        return new RowForm(separator, sample, last);
    }

    /** "left 1,5" may be a label and 1.5, or the label "left 1" and 5. A row without a comma speaks for the first. */
    private static boolean hasLabelsAndDecimalCommas(
            String sample, List<String> first, List<String> last, long line, Doubts doubts) throws BadFile {
        List<String> rows =
                Stream.concat(first.stream(), last.stream()).distinct().toList();
        List<List<String>> withCommas =
                rows.stream().filter(row -> row.contains(",")).map(Lines::words).toList();
        if (!withCommas.stream().allMatch(RowForm::isLabelAndNumbers)
                || withCommas.stream().map(words -> words.get(0)).distinct().count() < withCommas.size()) {
            return false;
        }
        int words = Lines.words(sample).size();
        boolean likely = rows.stream()
                .anyMatch(row -> !row.contains(",") && Lines.words(row).size() == words);
        if (!likely
                && withCommas.stream()
                        .anyMatch(row -> UNLIKE_A_LABEL.matcher(row.get(1)).matches())) {
            throw new BadFile(BadFile.quote(Lines.strip(sample)) + " is ambiguous: its comma may be a separator or a"
                    + " decimal mark; add a heading row");
        }
        return doubts.answer(Question.IS_DECIMAL_COMMA, likely, line, sample);
    }

    private static boolean isLabelAndNumbers(List<String> words) {
        return words.size() > 1
                && !words.get(0).contains(",")
                && Cells.isLabel(words.get(0))
                && words.stream().skip(1).allMatch(word -> !word.endsWith(",") && Numerals.isNumber(word));
    }

    int fullWidth() {
        return fullWidth;
    }

    boolean isLabelled() {
        return labelColumn >= 0;
    }

    int[] valueColumns() {
        return valueColumns.stream().toArray();
    }

    /** Returns the cell where the data has its label; empty if it has none. */
    String label(List<String> cells) {
        return cell(cells, labelColumn);
    }

    /** Returns the cells where the data has numbers. */
    List<String> values(List<String> cells) {
        return valueColumns.stream().mapToObj(at -> cell(cells, at)).toList();
    }

    private static String cell(List<String> cells, int at) {
        return at >= 0 && at < cells.size() ? cells.get(at) : "";
    }
}
