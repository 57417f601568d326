package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.Reading.Note;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.formats.triplets.EntryList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that hold a sparse matrix's entries: their indices first, and then their values. */
final class EntryColumns {
    private final TextTable table;
    private final int[] places;
    private final EntryHeadings headings;

    private EntryColumns(TextTable table, int[] columns, EntryHeadings headings) {
        this.table = table;
        this.headings = headings;
        places = columns.length == EntryList.TRIPLET
                ? Arrays.stream(headings.places()).map(at -> columns[at]).toArray()
                : columns;
    }

    /** Finds three or five columns of numbers, in the order that any headings give; null if there are not so many. */
    static @Nullable EntryColumns find(TextTable table) {
        int[] columns = numberColumns(table);
        EntryHeadings headings = columns.length == EntryList.TRIPLET ? headingsOf(table, columns) : EntryHeadings.NONE;
        if (table.form().isLabelled() && !headings.namesIndices()) {
            // A faulty row number looks like a label, and is reported once the table is read as entries.
            columns = IntStream.range(0, table.lastRowIsNumbers() ? table.form().width : 0)
                    .toArray();
        }
        return columns.length == EntryList.TRIPLET || columns.length == EntryList.NODAL
                ? new EntryColumns(table, columns, headings)
                : null;
    }

    /** Takes the row above the data, or the comment, that names the most. */
    private static EntryHeadings headingsOf(TextTable table, int[] columns) {
        List<List<String>> rows = new ArrayList<>(table.headings());
        rows.add(Lines.words(table.comment().replaceAll("(?i)[#%/,;|\"]|\\(.*?\\)|\\b(index|number)\\b", " ")));
        EntryHeadings best = EntryHeadings.NONE;
        for (List<String> row : rows) {
            // A comment, and R's headings, have no cell for an index or a margin.
            EntryHeadings found = EntryHeadings.of(
                    row.size() == columns.length
                            ? row
                            : Arrays.stream(columns)
                                    .filter(at -> at < row.size())
                                    .mapToObj(row::get)
                                    .toList());
            // One word in a title or a comment proves nothing.
            boolean counts = found.named() > 1 || (row.equals(table.heading()) && row.size() == table.form().width);
            best = counts && found.named() > best.named() ? found : best;
        }
        return best;
    }

    /** Tells whether the file says that it lists entries, whatever its shape. */
    boolean isDeclared() {
        return headings.named() == EntryList.TRIPLET || hasHeaderOrStatement();
    }

    boolean hasHeaderOrStatement() {
        return statedSizes() != null || table.convertsEntries();
    }

    boolean hasNamedIndices() {
        return headings.namesIndices();
    }

    private EntryList.@Nullable Sizes statedSizes() {
        return places.length == EntryList.TRIPLET ? CholmodHeader.of(table.heading()) : null;
    }

    /** Questions headings that do not say which column is which. */
    List<Note> notes() {
        List<String> heading = table.heading();
        if (headings.named() > 1 || places.length != EntryList.TRIPLET || heading.size() != table.form().width) {
            return List.of();
        }
        List<String> names = Arrays.stream(places)
                .mapToObj(at -> BadFile.quote(at < heading.size() ? heading.get(at) : ""))
                .toList();
        return List.of(new Note(
                table.headingLine(),
                names.get(0) + " is taken for the row, " + names.get(1) + " for the column and " + names.get(2)
                        + " for the value; if that is wrong, head them row, column and value"));
    }

    Block toBlock(EntryList entries, boolean square) throws BadFile {
        EntryList.Sizes sizes = statedSizes();
        return sizes == null ? entries.toBlock(square) : entries.toBlock(sizes, table.headingLine());
    }

    /** Leaves out an index as pandas and R write it: with an empty heading or none. */
    private static int[] numberColumns(TextTable table) {
        int[] columns = table.form().valueColumns();
        List<String> heading = table.heading();
        boolean index = columns.length == EntryList.TRIPLET + 1
                && (heading.size() == columns.length ? heading.get(0).isEmpty() : heading.size() == EntryList.TRIPLET);
        return index ? Arrays.copyOfRange(columns, 1, columns.length) : columns;
    }

    int width() {
        return places.length;
    }

    EntryList read() throws IOException {
        boolean inOrder =
                Arrays.equals(places, IntStream.range(0, places.length).toArray());
        double[] numbers = inOrder ? table.plainNumbers(places.length) : null;
        if (numbers == null || numbers.length == 0 || !allIndices(numbers)) {
            numbers = parseCells();
        }
        if (table.heading().isEmpty() && inOrder && numbers[0] == 0 && numbers[1] == 1 && numbers[2] == 2) {
            throw new BadFile(
                    table.firstDataLine(),
                    "0, 1, 2 is ambiguous: it may be an entry or pandas's headings; head the columns row, column, value");
        }
        return new EntryList(numbers, places.length, table.firstDataLine());
    }

    private boolean allIndices(double[] numbers) {
        int width = places.length;
        return IntStream.range(0, numbers.length)
                .allMatch(k -> k % width == width - 1 || EntryList.isIndex(numbers[k], k % width, width));
    }

    private double[] parseCells() throws IOException {
        TableShape shape = TableShape.of(table);
        if (shape.ragged != null) {
            throw shape.ragged;
        }
        if (Arrays.stream(places).anyMatch(at -> at >= shape.width)) {
            throw new BadFile(shape.firstLine, "a value is missing");
        }
        int width = places.length;
        return table.numbers(places, shape.firstLine, (cell, place, mark, line) -> {
            double number = Numerals.parse(cell, mark, Wanted.MATRIX, line);
            if (place < width - 1 && !EntryList.isIndex(number, place, width)) {
                throw new BadFile(
                        line,
                        BadFile.quote(cell) + " must be " + EntryList.indexRule(place, width) + ", as these " + width
                                + " columns are read as a list of entries, not as a dense square matrix");
            }
            return number;
        });
    }
}
