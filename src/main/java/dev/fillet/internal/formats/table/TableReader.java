package dev.fillet.internal.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.DenseBlock;
import dev.fillet.internal.formats.Input;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.Reading;
import dev.fillet.internal.formats.Reading.Note;
import dev.fillet.internal.formats.Readings;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.formats.table.Doubts.Question;
import dev.fillet.internal.formats.triplets.EntryList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads CSV and plain text: finds the rectangle of numbers among titles, headings and row labels, or refuses. */
public final class TableReader {
    private final TextTable table;
    private final TableShape shape;
    private final Wanted wanted;

    private TableReader(TextTable table, Wanted wanted) throws IOException {
        this.table = table;
        this.shape = TableShape.of(table);
        this.wanted = wanted;
    }

    public static Readings read(Input in, @Nullable String column, Wanted wanted) throws IOException {
        byte[] text = text(in);
        Records lines = new Records(text);
        String first = nextContent(lines);
        long line = lines.number();
        List<String> rows = wanted == Wanted.VECTOR || first == null ? List.of() : Script.rowsOf(first);
        if (rows.isEmpty() || nextContent(lines) != null) {
            return read(text, column, wanted);
        }
        try {
            return read(String.join("\n", rows).getBytes(UTF_8), column, wanted);
        } catch (BadFile e) {
            throw e.within(line);
        }
    }

    private static @Nullable String nextContent(Records lines) throws IOException {
        String line = lines.next();
        while (line != null && !Comments.isContent(line)) {
            line = lines.next();
        }
        return line;
    }

    private static Readings read(byte[] text, @Nullable String column, Wanted wanted) throws IOException {
        Set<String> names = column == null ? Set.of() : Cells.spellings(column);
        return Doubts.explore(doubts -> {
            TextTable table = TextTable.of(text, names, doubts);
            try {
                Reading reading = column == null
                        ? readWhole(table, wanted, doubts)
                        : of(table, wanted).readColumn(column, names);
                wanted.checkShape(reading.block().rows(), reading.block().columns());
                return reading;
            } catch (BadFile e) {
                throw table.advised(e);
            }
        });
    }

    /** Reads a file called .mtx that has no banner. It can only be a list of entries, as Abaqus writes it. */
    public static Readings readEntries(Input in) throws IOException {
        byte[] text = text(in);
        return Doubts.explore(doubts -> {
            TextTable table = TextTable.of(text, Set.of(), doubts);
            EntryColumns columns = EntryColumns.find(table);
            EntryList entries = columns == null ? null : columns.read();
            if (columns == null || entries == null || entries.startsWithSizes()) {
                throw new BadFile(
                        1,
                        "a Matrix Market file must start with a banner such as"
                                + " \"%%MatrixMarket matrix coordinate real general\"");
            }
            return ofEntries(table, columns, columns.toBlock(entries, true));
        });
    }

    private static Reading readWhole(TextTable table, Wanted wanted, Doubts doubts) throws IOException {
        boolean square = wanted == Wanted.SQUARE_MATRIX;
        EntryColumns columns = EntryColumns.find(table);
        if (columns == null) {
            return of(table, wanted).readAll();
        }
        if (!saysEntries(table, columns, wanted, doubts)) {
            // With one row more than columns, the first may be pandas's headings.
            if (!square || !table.hasMoreRowsThan(columns.width() + 1)) {
                Reading dense = of(table, wanted).readAll();
                if (!square || dense.block().rows() == dense.block().columns()) {
                    return dense;
                }
            }
        }
        return ofEntries(table, columns, columns.toBlock(columns.read(), square));
    }

    /** Under the headings i, j and v, three rows may also be a dense matrix, and one row a vector. */
    private static boolean saysEntries(TextTable table, EntryColumns columns, Wanted wanted, Doubts doubts)
            throws IOException {
        int denseRows = wanted == Wanted.VECTOR ? 1 : EntryList.TRIPLET;
        if (columns.hasNamedIndices()
                && !columns.hasHeaderOrStatement()
                && table.hasMoreRowsThan(denseRows - 1)
                && !table.hasMoreRowsThan(denseRows)) {
            boolean usually = columns.isDeclared()
                    && wanted != Wanted.VECTOR
                    && !table.form().isLabelled();
            String names = table.heading().isEmpty() ? table.comment() : String.join(", ", table.heading());
            return doubts.answer(Question.HEADS_ENTRIES, usually, table.headingLine(), names);
        }
        return columns.isDeclared();
    }

    private static Reading ofEntries(TextTable table, EntryColumns columns, Block block) {
        List<Note> notes =
                Stream.concat(table.notes().stream(), columns.notes().stream()).toList();
        return new Reading(block, List.of(), notes, List.of(), table.usedLastResort());
    }

    private static TableReader of(TextTable table, Wanted wanted) throws IOException {
        TableReader reader = new TableReader(table, wanted);
        if (reader.isColumnOfDecimalCommas()) {
            reader = new TableReader(table.asOneColumn(Separator.BLANKS), wanted);
        } else if (wanted != Wanted.VECTOR && reader.shape.width == 1) {
            // The rows 1,2 and 3 are a matrix cut short rather than a column with a decimal comma.
            reader = new TableReader(table.asOneColumn(Separator.COMMA), wanted);
        }
        if (reader.shape.ragged != null) {
            throw reader.shape.ragged;
        }
        return reader;
    }

    private static byte[] text(Input in) throws IOException {
        if (in.isExact()) {
            checkBytes(in.maxBytes());
        }
        byte[] text = in.readNBytes(Limits.MAX_ENTRIES + 1);
        checkBytes(text.length);
        return text;
    }

    private static void checkBytes(long bytes) throws BadFile {
        if (bytes > Limits.MAX_ENTRIES) {
            throw new BadFile("a table is limited to 2 GB; use Matrix Market or .npy");
        }
        Limits.checkHeap(0, 2 * bytes);
    }

    /** Lines such as 2,5 are pairs or decimals. Two columns make no vector, unless the first is an index. */
    private boolean isColumnOfDecimalCommas() throws BadFile {
        if (wanted != Wanted.VECTOR || !table.hasCommas() || !shape.commaNumbers || table.headingHasCommas()) {
            return false;
        }
        if (table.form().paddedWidth > table.form().width) {
            // Commas that end a row are separators.
            return false;
        }
        String first = String.join(",", shape.firstRow);
        boolean bare = table.heading().isEmpty();
        if (shape.rows == 1) {
            if (bare && Numerals.plain(first, '.') != null && shape.width > 1) {
                throw new BadFile(
                        shape.firstLine,
                        BadFile.quote(first) + " is ambiguous: it may be one number or " + shape.width
                                + "; put each value on a line of its own, without commas");
            }
            return false;
        }

        if (shape.counts && shape.ragged == null && bare) {
            throw new BadFile(
                    shape.firstLine,
                    BadFile.quote(first) + " is ambiguous: it may be an index and a value, or have a decimal comma;"
                            + " add a heading row, or save one column with decimal points");
        }
        return true;
    }

    private Reading readAll() throws IOException {
        int from = shape.margin + (hasRowLabels() ? 1 : 0);
        int columns = shape.width - from;
        List<String> headings = columnHeadings();
        if (wanted == Wanted.VECTOR && columns > 1 && shape.rows > 1 && !headings.isEmpty()) {
            throw new BadFile("expected a vector, but it holds a " + shape.rows + " x " + columns
                    + " matrix; name one of its columns, as in FILE:HEADING: "
                    + BadFile.quote(String.join(", ", headings.subList(from, shape.width))));
        }
        // Asked for no index, pandas still names the columns 0, 1, 2 and so on.
        boolean numberedHeading = wanted != Wanted.VECTOR
                && table.heading().isEmpty()
                && columns > 1
                && shape.rows == columns + 1
                && Cells.count(shape.firstRow);
        return parse(numberedHeading ? 1 : 0, from, shape.width);
    }

    private boolean hasRowLabels() throws IOException {
        if (shape.columns() < 2) {
            if (shape.counts && table.hasRemarks() && table.heading().stream().anyMatch(Cells::usuallyHeadsLabels)) {
                throw new BadFile(shape.firstLine, "beside its index, the table holds no numbers");
            }
            return false;
        }
        List<String> heading = table.heading();
        boolean emptyCorner =
                heading.size() == shape.width && heading.get(shape.margin).isEmpty();
        boolean labels = startsWithLabels(emptyCorner);
        if (emptyCorner && !shape.counts && !labels) {
            throw new BadFile(
                    shape.firstLine,
                    "the first column has no heading, so it may be an index, but it does not count up from 0 or 1;"
                            + " sort the rows, or save without it (index=False, row.names=FALSE)");
        }
        return emptyCorner || firstColumnIsOneTooMany(labels);
    }

    private boolean startsWithLabels(boolean emptyCorner) {
        List<String> heading = table.heading();
        return shape.isMostlyLabels()
                || (shape.labels > 0
                        && heading.size() == shape.width
                        && (emptyCorner || Cells.usuallyHeadsLabels(heading.get(shape.margin))));
    }

    private boolean firstColumnIsOneTooMany(boolean labels) throws IOException {
        boolean vector = wanted == Wanted.VECTOR;
        if (shape.rows < 2 || shape.columns() != (vector ? 2 : shape.rows + 1)) {
            return labels && vector && shape.rows > 1 && !columnHeadings().isEmpty();
        }
        // A line that starts with stars may be a heading too.
        if (!table.heading().isEmpty() || table.comment().startsWith("** ")) {
            return labels || shape.counts || startsWithASortedIndex();
        }
        if (shape.counts && vector) {
            throw new BadFile(
                    shape.firstLine,
                    "expected a vector, but there are two columns; if the first is an index, remove it or add a"
                            + " heading row");
        }
        return labels;
    }

    /** The heading or the need for a square must show it, as a column of data may hold such numbers by chance. */
    private boolean startsWithASortedIndex() throws IOException {
        List<String> headings = columnHeadings();
        return !headings.isEmpty()
                && (wanted == Wanted.SQUARE_MATRIX || Cells.headsAnIndex(headings.get(shape.margin)))
                && RowOrder.isIndex(table.column(shape.margin));
    }

    /** Returns a heading for each column, or none. R's write.table and pandas's print give the row names no heading. */
    private List<String> columnHeadings() {
        List<String> heading = table.heading();
        if (heading.size() == shape.width - 1 && !heading.isEmpty()) {
            return Stream.concat(Stream.of(""), heading.stream()).toList();
        }
        return heading.size() == shape.width ? heading : List.of();
    }

    private Reading readColumn(String name, Set<String> spellings) throws IOException {
        Set<Integer> exact = columnsHeaded(spellings::contains);
        Set<Integer> found = exact.isEmpty() ? columnsHeaded(name::equalsIgnoreCase) : exact;
        if (found.size() != 1) {
            throw new BadFile("it has no single column of numbers headed " + BadFile.quote(name) + "; "
                    + (table.heading().isEmpty()
                            ? "it has no headings"
                            : "its headings are " + BadFile.quote(String.join(", ", table.heading()))));
        }
        int at = found.iterator().next();
        return parse(0, at, at + 1);
    }

    /** The lowest row that has the name decides, as those above it may be titles. */
    private Set<Integer> columnsHeaded(Predicate<String> isName) throws IOException {
        Set<Integer> found = Set.of();
        for (List<String> heading : table.headings()) {
            int shift = heading.size() == shape.width - 1 && lacksTheCorner(heading) ? 1 : 0;
            if (heading.size() + shift == shape.width && heading.stream().anyMatch(isName)) {
                found = IntStream.range(shift, shape.width)
                        .filter(at -> isName.test(heading.get(at - shift)))
                        .boxed()
                        .collect(Collectors.toSet());
            }
        }
        return found;
    }

    private boolean lacksTheCorner(List<String> heading) throws IOException {
        // Below pandas's headings stands the name of the index.
        boolean names = heading.equals(table.heading())
                || (shape.isMostlyLabels() && table.heading().size() == 1);
        return names && (shape.isMostlyLabels() || RowOrder.isIndex(table.column(0)));
    }

    private Reading parse(int skippedRows, int from, int to) throws IOException {
        int rows = shape.rows - skippedRows;
        int columns = to - from;
        Limits.checkDense(0, rows, columns);
        double[] values = table.numbers(
                IntStream.range(from, to).toArray(),
                shape.firstLine + skippedRows,
                (cell, place, mark, line) -> number(cell, from + place, mark, line));
        List<String> headings = columnHeadings();
        List<String> names = headings.isEmpty() ? headings : headings.subList(from, to);
        RowOrder order = new RowOrder(shape.firstLine);
        if (skippedRows == 0) {
            order.observe(table, shape, headings, from, to);
        }
        boolean square = rows == columns && rows > 1;
        if (square) {
            order.followColumns(from > shape.margin ? table.column(shape.margin) : order.labels(), names);
        }
        List<Note> notes = new ArrayList<>(table.notes());
        notes.addAll(order.notes);
        boolean headedRows = order.labels().isEmpty() && columns > 1 && (square || rows == 1);
        return new Reading(
                new DenseBlock(rows, columns, DenseBlock.Order.BY_ROW, order.arrange(values, columns)),
                headedRows && names.stream().allMatch(Cells::isLabel) ? names : order.labels(),
                notes,
                sizeHints(),
                table.usedLastResort() && !square);
    }

    private double number(String cell, int column, char decimalMark, long line) throws BadFile {
        if (cell.isEmpty()) {
            List<String> headings = columnHeadings();
            throw new BadFile(
                    line,
                    "a value is missing: the cell in column " + (column + 1)
                            + (headings.isEmpty() ? "" : ", " + BadFile.quote(headings.get(column)) + ",")
                            + " is empty; write "
                            + (wanted == Wanted.VECTOR ? "a number, or inf or -inf for no bound" : "0 for a zero"));
        }
        return Numerals.parse(cell, decimalMark, wanted, line);
    }

    /** A first value of 0 is too common to be left out for the sake of a size. */
    private List<Note> sizeHints() {
        return wanted == Wanted.VECTOR && table.heading().isEmpty() && shape.firstRow.equals(List.of("0"))
                ? List.of(new Note(
                        shape.firstLine,
                        "\"0\" is taken for a value; if it is pandas's heading, save with header=False"))
                : List.of();
    }
}
