package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Numerals;
import dev.fillet.internal.formats.Reading.Note;
import dev.fillet.internal.formats.table.Doubts.Question;
import dev.fillet.internal.formats.triplets.EntryList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The titles, headings and units above a table's data. No row of data may vanish among them: one that may be data with a
 * fault is passed over if a heading follows it, or with a note if it is more like a heading. Otherwise it starts the data,
 * where the fault is reported, unless the table's size shows that it is none.
 */
final class Preamble {
    private enum Kind {
        HEADING,
        UNITS_OR_RULE,
        DOUBTFUL,
        DATA
    }

    /** A row that may be a heading, or data with a fault. */
    private record Doubtful(
            List<String> cells, String text, long line, boolean likelyHeading, boolean possibleHeading) {}

    private static final long NONE = Long.MAX_VALUE;

    final List<List<String>> headings = new ArrayList<>();

    /** Which of the headings names the columns, or −1, and its text. */
    int namesAt = -1;

    String headingText = "";

    /** The last comment above the data, where NumPy and COMSOL put their headings. */
    String comment = "";

    long firstDataLine = NONE;

    /** Whether the first row of data is so only because it may be. */
    boolean startsInDoubt;

    final List<Note> notes = new ArrayList<>();

    /** The line of the headings that name the columns. */
    long headingLine;

    private final List<Doubtful> doubtful = new ArrayList<>();
    private final Doubts doubts;
    private final RowForm form;
    private final Set<String> askedFor;

    /** Whether the columns have been named for certain, and whether the line just above may have named them. */
    private boolean named;

    private boolean belowNames;

    /** Reads up to the data. A cell that is one of {@code askedFor}, in any letter case, marks its row as headings. */
    Preamble(Records lines, RowForm form, Set<String> askedFor, Doubts doubts) throws IOException {
        this.form = form;
        this.askedFor = askedFor;
        this.doubts = doubts;
        BadFile doubt = null;
        // Rows that differ from the last in their remarks are all doubtful, and they may be many.
        for (String line = lines.next(); line != null && doubtful.size() < RowForm.SAMPLED; line = lines.next()) {
            if (!Comments.isRow(line, lines.number(), doubts)) {
                comment = Lines.strip(line).isEmpty() ? comment : line;
                doubt = null;
                belowNames = false;
                continue;
            }
            List<String> cells = form.separator.split(line);
            Kind kind = isNumberedHeading(cells, line, lines.number()) || isCholmodHeader(cells)
                    ? Kind.HEADING
                    : kindOf(cells, form.separator.paddedWidth(line));
            if (kind == Kind.DATA) {
                if (doubt != null) {
                    throw doubt;
                }
                startData(lines.number());
                return;
            } else if (kind == Kind.DOUBTFUL) {
                doubtful.add(
                        new Doubtful(cells, line, lines.number(), isLikelyHeading(cells, line), mayBeHeading(cells)));
            } else {
                doubt = titleOrData(cells, line, lines.number());
                addHeading(cells, line, lines.number(), kind);
            }
        }
        startData(NONE);
    }

    private void startData(long certainLine) {
        int passed = certainLine == NONE
                ? 0
                : (int) doubtful.stream().takeWhile(Doubtful::likelyHeading).count();
        doubtful.subList(0, passed).forEach(row -> notes.add(Question.IS_HEADING.note(true, row.line, row.text)));
        if (certainLine != NONE && passed < doubtful.size() && doubtful.stream().allMatch(Doubtful::possibleHeading)) {
            Doubtful row = doubtful.get(passed);
            passed = doubts.answer(Question.IS_HEADING, false, row.line, row.text) ? doubtful.size() : passed;
        }
        for (Doubtful row : doubtful.subList(0, passed)) {
            if (namesAt < 0 || (row.cells.size() == form.width && heading().size() != form.width)) {
                name(row.text, row.line);
            }
            headings.add(row.cells);
        }
        startsInDoubt = passed < doubtful.size();
        firstDataLine = startsInDoubt ? doubtful.get(passed).line : certainLine;
    }

    /** Returns the row that names the columns: the last before the data, units and rules aside; empty if there is none. */
    List<String> heading() {
        return namesAt < 0 ? List.of() : headings.get(namesAt);
    }

    private void name(String line, long number) {
        namesAt = headings.size();
        headingText = line;
        headingLine = number;
    }

    private void addHeading(List<String> cells, String line, long number, Kind kind) {
        if (!named) {
            doubtful.clear();
        }
        if (kind == Kind.HEADING || !belowNames) {
            name(line, number);
        }
        headings.add(cells);
        boolean fits = cells.size() >= form.width && (form.separator != Separator.BLANKS || cells.size() == form.width);
        belowNames |= fits;
        // One cell may as well be a title.
        named |= fits && (isAskedFor(cells) || (cells.size() > 1 && Cells.usuallyHeadsLabels(cells.get(0))));
    }

    /** Finds "M,1,2" above the rows of a matrix. */
    private boolean isNumberedHeading(List<String> cells, String line, long number) {
        return !belowNames
                && cells.size() == form.width
                && cells.size() > 2
                && !Numerals.isNumber(cells.get(0))
                && RowOrder.isIndex(cells.subList(1, cells.size()))
                && doubts.answer(Question.NUMBERS_ARE_HEADINGS, false, number, line);
    }

    private boolean isCholmodHeader(List<String> cells) {
        return headings.isEmpty() && form.width == EntryList.TRIPLET && CholmodHeader.of(cells) != null;
    }

    /** Judges a doubtful row: a second row of headings or units, a title, or the name of pandas's index. */
    private boolean isLikelyHeading(List<String> cells, String line) {
        if (cells.size() != 1 || cells.get(0).isEmpty()) {
            List<String> values = form.values(cells);
            return !values.isEmpty()
                    && values.stream().allMatch(Cells::isOrdinaryWord)
                    && cells.stream().noneMatch(Cells::mentionsADecimal);
        }
        return form.isLabelled() ? isLoneHeading(cells.get(0), line) : Cells.isOrdinaryWord(cells.get(0));
    }

    /** Judges a row that has nothing but a word where the data has its label. */
    private boolean isLoneHeading(String word, String line) {
        boolean blanks = form.separator == Separator.BLANKS;
        boolean endsInAGap = blanks ? line.endsWith(" ") : form.separator.paddedWidth(line) > 1;
        if (named || belowNames) {
            return (blanks && !endsInAGap && (line.startsWith(" ") || Cells.isUnit(word))) || hasTiersOfHeadings();
        }
        // Nothing but its capital tells the title "Report," from the row "left,".
        return !endsInAGap
                || !Character.isLowerCase(word.charAt(0))
                || Cells.usuallyHeadsLabels(word)
                || (blanks && !(headings.isEmpty() && doubtful.isEmpty()));
    }

    /** Under headings of several levels, pandas gives the index's name a row of its own. */
    private boolean hasTiersOfHeadings() {
        return headings.size() > 1
                && headings.stream().allMatch(row -> form.label(row).isEmpty());
    }

    private boolean mayBeHeading(List<String> cells) {
        List<String> values = form.values(cells);
        return cells.stream().anyMatch(cell -> !cell.isEmpty())
                && values.stream().noneMatch(Cells::marksAGap)
                && !(belowNames && values.stream().anyMatch(Numerals::isNumber));
    }

    private Kind kindOf(List<String> cells, int paddedWidth) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        if (filled.isEmpty()) {
            return Kind.DOUBTFUL;
        }
        if (filled.stream().allMatch(cell -> cell.matches("[-=_*~:]{3,}"))) {
            return Kind.UNITS_OR_RULE;
        }
        if (cells.size() > 1 && cells.get(0).isEmpty() && Cells.count(filled)) {
            // So pandas heads its index and its nameless columns.
            return cells.size() == form.width && filled.size() == form.width - 1 && !named ? Kind.HEADING : Kind.DATA;
        }
        return kindByWords(cells, filled, paddedWidth);
    }

    private Kind kindByWords(List<String> cells, List<String> filled, int paddedWidth) {
        boolean numbers = filled.stream().anyMatch(Numerals::isNumber);
        if (!numbers && !headings.isEmpty() && isUnits(cells) && !isAskedFor(cells)) {
            return Kind.UNITS_OR_RULE;
        }
        if (numbers && cells.size() == form.width) {
            return Kind.DATA;
        }
        String first =
                filled.stream().dropWhile(Cells::isEmptyOrDash).findFirst().orElse("");
        if (!Cells.isWord(first)) {
            return Kind.DATA;
        }
        return mayBeData(cells, paddedWidth) ? Kind.DOUBTFUL : Kind.HEADING;
    }

    private boolean isUnits(List<String> cells) {
        List<String> values = form.values(cells);
        boolean nameless = belowNames && cells.size() > 1 && lacksALabel(cells);
        boolean dashes = values.stream().allMatch(Cells::isEmptyOrDash)
                && !values.stream().allMatch(String::isEmpty);
        return Cells.labelsUnits(form.label(cells))
                || (nameless
                        && (dashes || values.stream().anyMatch(Cells::isWord))
                        && values.stream().noneMatch(Cells::isMissing))
                || (values.stream().anyMatch(Cells::isUnit)
                        && values.stream().allMatch(cell -> Cells.isUnit(cell) || Cells.isEmptyOrDash(cell)));
    }

    /** A row without a label or an index is no data. With a dash there, it may be if the column holds values. */
    private boolean lacksALabel(List<String> cells) {
        if (form.isLabelled()) {
            return Cells.isEmptyOrDash(form.label(cells));
        }
        return cells.get(0).isEmpty()
                || (Cells.isEmptyOrDash(cells.get(0))
                        && Cells.usuallyHeadsLabels(heading().get(0)));
    }

    /** Judges a row that starts with a word, and is not plainly data. */
    private boolean mayBeData(List<String> cells, int paddedWidth) {
        List<String> values = form.values(cells);
        boolean blanks = form.separator == Separator.BLANKS;
        if (values.stream().anyMatch(Numerals::isNumber)) {
            // Between blanks, a title's numbers may fall into any column.
            return form.isLabelled()
                    || (!blanks
                            && (paddedWidth == form.paddedWidth
                                    || values.stream().allMatch(Numerals::isNumber)));
        }
        if (isAskedFor(cells) || values.isEmpty()) {
            return false;
        }
        if (values.stream().noneMatch(cell -> Cells.isWord(cell) && !Cells.isMissing(cell))) {
            boolean title = !blanks && paddedWidth == 1 && !named && !belowNames;
            return !title && !(isUsualHeading(cells) && values.stream().allMatch(Cells::isLabel));
        }
        return wordsMayBeData(cells, values);
    }

    private boolean wordsMayBeData(List<String> cells, List<String> values) {
        if (!form.isLabelled()) {
            return named && (values.size() == 1 || values.stream().anyMatch(Cells::isMissing));
        }
        if (isUsualHeading(cells)) {
            return false;
        }
        // Below the names, "left,unknown" looks like more headings.
        return cells.stream().skip(1).anyMatch(Cells::mentionsADecimal)
                || ((named || belowNames)
                        && !Cells.isEmptyOrDash(form.label(cells))
                        && values.stream().noneMatch(Cells::usuallyHeadsValues));
    }

    private boolean isUsualHeading(List<String> cells) {
        return Cells.usuallyHeadsLabels(form.label(cells)) && !named;
    }

    private boolean isAskedFor(List<String> cells) {
        return cells.stream().anyMatch(cell -> askedFor.stream().anyMatch(cell::equalsIgnoreCase));
    }

    /** "Run 7" on top is a title, but "about 7.5" is not, and neither is "about 7" below a heading. */
    private boolean isDataAfterAWord(List<String> cells) {
        return cells.size() == form.width + 1
                && !Numerals.isNumber(cells.get(0))
                && cells.stream().skip(1).allMatch(Numerals::isNumber)
                && (form.width > 1 || !headings.isEmpty() || !cells.get(1).matches("\\d+"));
    }

    private @Nullable BadFile titleOrData(List<String> cells, String line, long number) {
        String doubt = " is ambiguous: it may be a title or faulty data; put # before a title";
        return isDataAfterAWord(cells) ? new BadFile(number, BadFile.quote(Lines.strip(line)) + doubt) : null;
    }
}
