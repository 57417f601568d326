package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.DecimalMarks;
import dev.fillet.internal.formats.Labels;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.Reading.Note;
import dev.fillet.internal.formats.Values;
import dev.fillet.internal.formats.table.Doubts.Question;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A text's rows of cells under one separator: first any titles and headings, then the data. */
final class TextTable {
    private static final int ALL_COLUMNS = Integer.MAX_VALUE;

    @FunctionalInterface
    interface Visitor {
        void visit(List<String> cells, long line) throws IOException;
    }

    @FunctionalInterface
    interface CellParser {
        double parse(String cell, int place, char decimalMark, long line) throws BadFile;
    }

    private final byte[] text;
    private final RowForm form;
    private final Separator separator;
    private final Set<String> askedFor;
    private final Preamble preamble;
    private final Doubts doubts;
    private final Ends ends;

    /** How many columns come before those that hold only remarks. */
    private int columns = ALL_COLUMNS;

    /** How the text ends: its last row of data, a total below that, and whether a statement makes a matrix of it. */
    private record Ends(String lastRow, @Nullable Totals totals, boolean convertsEntries) {}

    private TextTable(byte[] text, RowForm form, Set<String> askedFor, Ends ends, Doubts doubts) throws IOException {
        this.text = text;
        this.form = form;
        this.askedFor = askedFor;
        this.ends = ends;
        this.doubts = doubts;
        separator = form.separator;
        preamble = new Preamble(new Records(text), form, askedFor, doubts);
    }

    /** Takes the spellings of the heading that the caller asks for, if any. */
    static TextTable of(byte[] text, Set<String> askedFor, Doubts doubts) throws IOException {
        List<String> first = new ArrayList<>();
        Deque<String> last = new ArrayDeque<>();
        long lastLine = 0;
        boolean converts = false;
        Records lines = new Records(text);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (Comments.isRow(line, lines.number(), doubts)) {
                if (first.size() < RowForm.SAMPLED) {
                    first.add(line);
                } else {
                    last.removeFirst();
                }
                last.addLast(line);
                lastLine = lines.number();
            } else {
                converts |= Script.convertsEntries(line);
            }
        }
        // A sum has at least two terms.
        Totals totals = last.size() > 2 ? Totals.of(last.getLast(), lastLine) : null;
        if (totals != null && doubts.answer(Question.IS_TOTAL, true, lastLine, totals.row())) {
            last.removeLast();
        } else {
            totals = null;
        }
        Ends ends = new Ends(last.isEmpty() ? "" : last.getLast(), totals, converts);
        TextTable table =
                new TextTable(text, RowForm.of(first, List.copyOf(last), lastLine, doubts), askedFor, ends, doubts);
        table.dropRemarks();
        return table;
    }

    /** Returns the same text under another separator, where a single column is expected. */
    TextTable asOneColumn(Separator other) throws IOException {
        return new TextTable(text, RowForm.ofOneColumn(other), askedFor, ends, doubts);
    }

    /** Leaves out the last columns if each has a heading and holds nothing but words. */
    private void dropRemarks() throws IOException {
        int width = separator.paddedWidth(ends.lastRow);
        if (separator == Separator.BLANKS
                || !hasHeadingsFor(width)
                || beforeRemarks(separator.split(ends.lastRow)) == width) {
            return;
        }
        IntSummaryStatistics used = new IntSummaryStatistics();
        forEachRow((cells, line) -> used.accept(beforeRemarks(cells)));
        // In a single row, a word is as likely a fault as a remark.
        if (used.getCount() > 1 && used.getMax() > 0 && used.getMax() < width) {
            columns = used.getMax();
            preamble.headings.replaceAll(this::withoutRemarks);
        }
    }

    /** A last column of labels may have an empty heading. */
    private boolean hasHeadingsFor(int width) {
        return heading().size() == width
                || (heading().size() == width - 1 && separator.paddedWidth(preamble.headingText) == width);
    }

    private static int beforeRemarks(List<String> cells) {
        int count = cells.size();
        while (count > 0 && (cells.get(count - 1).isEmpty() || Cells.isWord(cells.get(count - 1)))) {
            count--;
        }
        return count;
    }

    private List<String> withoutRemarks(List<String> cells) {
        return cells.size() > columns ? cells.subList(0, columns) : cells;
    }

    RowForm form() {
        return form;
    }

    boolean lastRowIsNumbers() {
        return separator.split(ends.lastRow).stream().allMatch(Numerals::isNumber);
    }

    boolean hasRemarks() {
        return columns != ALL_COLUMNS;
    }

    boolean hasCommas() {
        return separator == Separator.COMMA;
    }

    boolean usedLastResort() {
        return doubts.usedLastResort();
    }

    boolean convertsEntries() {
        return ends.convertsEntries;
    }

    List<String> heading() {
        return preamble.heading();
    }

    long headingLine() {
        return preamble.headingLine;
    }

    List<Note> notes() {
        return preamble.notes;
    }

    /** Returns all rows before the data, since a row of units or a rule may follow the names. */
    List<List<String>> headings() {
        return preamble.headings;
    }

    String comment() {
        return preamble.comment;
    }

    long firstDataLine() {
        return preamble.firstDataLine;
    }

    /** Adds to a fault in the first row of data that the row may be none. */
    BadFile advised(BadFile fault) {
        return preamble.startsInDoubt
                ? fault.advisedAt(firstDataLine(), "if this row is no data, put # before it")
                : fault;
    }

    /** Tells whether the heading was made for cells, so that its commas are separators. */
    boolean headingHasCommas() {
        String heading = preamble.headingText;
        return hasRemarks() || (Separator.COMMA.split(heading).size() > 1 && !heading.contains(", "));
    }

    boolean hasMoreRowsThan(int count) throws IOException {
        int rows = 0;
        Records lines = new Records(text);
        for (String line = lines.next(); line != null && rows <= count; line = lines.next()) {
            rows += isData(line, lines.number()) ? 1 : 0;
        }
        return rows > count;
    }

    private boolean isData(String line, long number) {
        return number >= firstDataLine()
                && (ends.totals == null || number < ends.totals.line())
                && Comments.isRow(line, number, doubts);
    }

    /** A row keeps its empty last cells as far as they have headings or others fill them, so that its gap is found. */
    void forEachRow(Visitor visitor) throws IOException {
        int expected = heading().isEmpty()
                ? Math.max(form.width, form.fullWidth())
                : heading().size();
        Records lines = new Records(text);
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (isData(line, lines.number())) {
                List<String> cells = separator.split(line);
                if (cells.size() < expected
                        && expected <= form.paddedWidth
                        && separator.paddedWidth(line) >= expected) {
                    cells.addAll(Collections.nCopies(expected - cells.size(), ""));
                }
                visitor.visit(withoutRemarks(cells), lines.number());
            }
        }
    }

    /** Returns one cell of each row. No row may be shorter. */
    List<String> column(int at) throws IOException {
        List<String> column = new ArrayList<>();
        forEachRow((cells, line) -> column.add(cells.get(at)));
        return column;
    }

    /** Returns the first column of remarks if it has a word for each row, and so may name the rows; or else none. */
    List<String> lastLabels() throws IOException {
        List<String> labels = new ArrayList<>();
        Records lines = new Records(text);
        for (String line = lines.next(); line != null && hasRemarks(); line = lines.next()) {
            if (isData(line, lines.number())) {
                List<String> cells = separator.split(line);
                labels.add(cells.size() > columns ? cells.get(columns) : "");
            }
        }
        return labels.contains("") || !Labels.areDistinct(labels) ? List.of() : labels;
    }

    /** Parses these columns, row after row from that line on, under the decimal mark that they show. */
    double[] numbers(int[] places, long fromLine, CellParser parser) throws IOException {
        DecimalMarks marks = new DecimalMarks();
        forEachRow((cells, line) -> Arrays.stream(places).forEach(at -> marks.observe(cells.get(at), line)));
        char decimalMark = marks.decide(separator == Separator.SEMICOLON);
        Values values = new Values(Limits.MAX_ENTRIES);
        forEachRow((cells, line) -> {
            for (int place = 0; place < places.length && line >= fromLine; place++) {
                values.add(parser.parse(cells.get(places[place]), place, decimalMark, line));
            }
        });
        double[] numbers = values.toArray();
        if (ends.totals != null) {
            ends.totals.check(separator.split(ends.totals.row()), places, numbers, decimalMark);
        }
        return numbers;
    }

    /** Returns all numbers if each row is so many plain ones, or else null. */
    double @Nullable [] plainNumbers(int width) {
        return PlainRows.parse(text, firstDataLine(), separator, width);
    }
}
