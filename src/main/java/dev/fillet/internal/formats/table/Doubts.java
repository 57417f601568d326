package dev.fillet.internal.formats.table;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Lines;
import dev.fillet.internal.formats.Reading;
import dev.fillet.internal.formats.Reading.Note;
import dev.fillet.internal.formats.Readings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The questions that a table's text leaves open, and their answers during one attempt to read it. The first attempt
 * gives each its usual answer. Further ones reverse those that came up, so that the caller can choose by the size.
 */
final class Doubts {
    enum Question {
        IS_TOTAL("a total", "a row of data"),
        STARS_ARE_LABEL("a row of data", "a comment"),
        HASH_IS_LABEL("a row of data", "a comment"),
        HEADS_ENTRIES("the headings of a list of entries", "the headings of a dense table"),
        IS_DECIMAL_COMMA("a label and a number with a decimal comma", "a label, a comma and a number"),
        IS_HEADING("a title or heading", "a row that lacks a value"),
        NUMBERS_ARE_HEADINGS("headings", "a row of data");

        private final String yes;
        private final String no;

        Question(String yes, String no) {
            this.yes = yes;
            this.no = no;
        }

        /** A row that reads well as data is never left out to make a size fit. */
        private boolean isLastResort() {
            return this == IS_HEADING || this == NUMBERS_ARE_HEADINGS;
        }

        Note note(boolean answer, long line, String text) {
            return new Note(
                    line,
                    BadFile.quote(Lines.strip(text)) + " is taken for " + (answer ? yes : no) + ", not for "
                            + (answer ? no : yes));
        }
    }

    @FunctionalInterface
    interface Attempt {
        Reading read(Doubts doubts) throws IOException;
    }

    private final Set<Question> reversed;
    private final Map<Question, Note> asked = new EnumMap<>(Question.class);

    private Doubts(Set<Question> reversed) {
        this.reversed = reversed;
    }

    boolean answer(Question question, boolean usually, long line, String text) {
        boolean answer = usually != reversed.contains(question);
        asked.computeIfAbsent(question, key -> key.note(answer, line, text));
        return answer;
    }

    boolean usedLastResort() {
        return reversed.stream().anyMatch(Question::isLastResort);
    }

    static Readings explore(Attempt attempt) throws IOException {
        Map<Doubts, Reading> found = new LinkedHashMap<>();
        BadFile fault = null;
        Set<Set<Question>> seen = new HashSet<>();
        Deque<Set<Question>> open = new ArrayDeque<>(List.of(EnumSet.noneOf(Question.class)));
        while (!open.isEmpty()) {
            Doubts doubts = new Doubts(open.remove());
            try {
                found.put(doubts, attempt.read(doubts));
            } catch (BadFile e) {
                fault = doubts.reversed.isEmpty() ? e : fault;
            }
            for (Question question : doubts.asked.keySet()) {
                Set<Question> next = doubts.reversing(question);
                if (!(question.isLastResort() && found.containsKey(doubts)) && seen.add(next)) {
                    open.add(next);
                }
            }
        }
        if (fault != null && found.isEmpty()) {
            throw fault;
        }
        List<Reading> readings = new ArrayList<>();
        found.forEach((doubts, reading) -> readings.add(doubts.noted(reading, found.keySet())));
        return new Readings(readings, fault);
    }

    private Set<Question> reversing(Question question) {
        Set<Question> more = EnumSet.of(question);
        more.addAll(reversed);
        return more;
    }

    /** A usual answer needs a note only if the other one gives a reading too. */
    private Reading noted(Reading reading, Set<Doubts> successful) {
        List<Note> notes = new ArrayList<>(reading.notes());
        asked.forEach((question, note) -> {
            if (successful.stream().anyMatch(other -> other.reversed.equals(reversing(question)))) {
                notes.add(note);
            }
        });
        return new Reading(reading.block(), reading.labels(), notes, reading.sizeHints(), reading.needsSize());
    }
}
