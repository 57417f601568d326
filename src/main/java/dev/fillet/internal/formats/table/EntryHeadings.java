package dev.fillet.internal.formats.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which of three headings says row, which column and which value: a place for each, or −1. */
record EntryHeadings(int row, int column, int value) {
    static final EntryHeadings NONE = new EntryHeadings(-1, -1, -1);

    private static final List<Pattern> ROLES = Stream.of(
                    "rows?|[ir]|ii|i_?row|zeilen?|lignes?|fila|riga|linha|rij|wiersz|строка|行|행",
                    "col(umn)?s?|[jc]|jj|[ij]_?col|spalten?|colonnes?|colu[m]?na|colonna|kolom|kolumna|столбец|列|열",
                    "val(ue)?s?|v|data|entry|coef(f|ficient)?|[akm]_?ij|werte?|valeurs?|valore?|waarde|wartość|значение"
                            + "|值|値|값")
            .map(word -> Pattern.compile(
                    "(?iu)(" + word + ")([ _.-]?(index|idx|ind|id|number|nummer|num|no\\.?|nr\\.?))?( *[(\\[].*)?"))
            .toList();

    /** A single letter counts only if both indices are named: in "j, k, a" and "u, v, w", j and v mean something else. */
    static EntryHeadings of(List<String> names) {
        EntryHeadings found = find(names, 1);
        return found.namesIndices() ? found : find(names, 2);
    }

    private static EntryHeadings find(List<String> names, int shortest) {
        int[] places = ROLES.stream()
                .mapToInt(role -> IntStream.range(0, names.size())
                        .filter(at -> names.get(at).length() >= shortest
                                && role.matcher(names.get(at)).matches())
                        .findFirst()
                        .orElse(-1))
                .toArray();
        return new EntryHeadings(places[0], places[1], places[2]);
    }

    boolean namesIndices() {
        return row >= 0 && column >= 0;
    }

    int named() {
        return (int) IntStream.of(row, column, value).filter(at -> at >= 0).count();
    }

    /** Returns the places of row, column and value. Those without a name take the remaining places in turn. */
    int[] places() {
        var rest = IntStream.range(0, ROLES.size())
                .filter(at -> at != row && at != column && at != value)
                .iterator();
        return IntStream.of(row, column, value)
                .map(at -> at >= 0 ? at : rest.nextInt())
                .toArray();
    }
}
