package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Labels;
import dev.fillet.internal.formats.Reading.Note;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the columns beside the numbers say of the rows: their names, and their order, which sorting may have changed. */
final class RowOrder {
    private static final Pattern WHOLE = Pattern.compile("\\d{1,15}(\\.0)?");

    /** The whole numbers of a column that may be an index. It is certain if its heading says so. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Index(String heading, List<String> cells, long[] numbers, boolean certain) {
        boolean ascends() {
            return IntStream.range(1, numbers.length).allMatch(k -> numbers[k - 1] <= numbers[k]);
        }

        String describe() {
            return heading.isEmpty() ? "the first column" : "the column " + BadFile.quote(heading);
        }
    }

    final List<Note> notes = new ArrayList<>();

    private final long line;
    private List<String> labels = List.of();

    /** For each place, the row of the file that belongs there; null for the file's own order. */
    private int @Nullable [] sources;

    RowOrder(long line) {
        this.line = line;
    }

    /** Looks at the columns outside {@code from} to {@code to}. Takes a heading for each column, or none. */
    void observe(TextTable table, TableShape shape, List<String> headings, int from, int to) throws IOException {
        List<Index> indices = new ArrayList<>();
        for (int at = shape.margin; at < shape.width; at++) {
            String heading = headings.isEmpty() ? "" : headings.get(at);
            boolean first = at == shape.margin;
            if ((at < from || at >= to) && (first || Cells.headsAnIndex(heading))) {
                List<String> cells = table.column(at);
                long[] numbers = wholeNumbers(cells);
                if (numbers != null) {
                    indices.add(new Index(heading, cells, numbers, heading.isEmpty() || Cells.headsAnIndex(heading)));
                } else if (labels.isEmpty() && cells.stream().anyMatch(Cells::isLabel)) {
                    labels = cells;
                }
            }
        }
        labels = labels.isEmpty() ? table.lastLabels() : labels;
        obey(indices);
    }

    /** An index with a name counts for more than the one that pandas adds. Of two with names, one in order prevails. */
    private void obey(List<Index> indices) {
        boolean settled = indices.stream()
                .anyMatch(
                        index -> index.certain && !index.heading.isEmpty() && index.ascends() && isIndex(index.cells));
        for (Index index : indices.stream().filter(index -> !index.ascends()).toList()) {
            int[] sorting = sorting(index.numbers);
            if (sorting != null && index.certain && !settled) {
                sources = sorting;
                settled = true;
                notes.add(new Note(line, "the rows are put in the order of " + index.describe()));
            } else if (sorting != null || (index.certain && !settled && Labels.areDistinct(index.cells))) {
                notes.add(new Note(
                        line,
                        index.describe() + " may number the rows in another order, but they are read as they stand"));
            }
        }
    }

    /** The rows of a matrix follow its columns, if both have the same names. */
    void followColumns(List<String> rowNames, List<String> columnNames) {
        int[] matching = Labels.sources(rowNames, columnNames);
        if (matching != null && !rowNames.equals(columnNames)) {
            sources = matching;
            notes.clear();
            notes.add(new Note(line, "the rows are put in the order of the columns' headings"));
        }
    }

    List<String> labels() {
        return sources == null || labels.isEmpty()
                ? labels
                : Arrays.stream(sources).mapToObj(labels::get).toList();
    }

    double[] arrange(double[] values, int width) {
        return sources == null ? values : Labels.arrange(values, width, sources);
    }

    /** Tells whether the cells are the numbers from 0 or 1 up, in any order. */
    static boolean isIndex(List<String> cells) {
        long[] numbers = wholeNumbers(cells);
        return numbers != null && sorting(numbers) != null;
    }

    private static long @Nullable [] wholeNumbers(List<String> cells) {
        return cells.stream().allMatch(WHOLE.asMatchPredicate())
                ? cells.stream()
                        .mapToLong(cell -> (long) Double.parseDouble(cell))
                        .toArray()
                : null;
    }

    private static int @Nullable [] sorting(long[] numbers) {
        int base = Arrays.stream(numbers).anyMatch(number -> number == 0) ? 0 : 1;
        int[] rows = new int[numbers.length];
        Arrays.fill(rows, -1);
        for (int row = 0; row < rows.length; row++) {
            long place = numbers[row] - base;
            if (place >= rows.length || rows[(int) place] >= 0) {
                return null;
            }
            rows[(int) place] = row;
        }
        return rows;
    }
}
