package dev.fillet.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Rows of text cells, shown as aligned text or as HTML. */
public final class DisplayTable {
    private final boolean[] alignsRight;
    private final List<List<String>> rows = new ArrayList<>();
    private final boolean hasHeadings;

    /** Each heading starts with its column's alignment, {@code <} or {@code >}. If all are blank, none is shown. */
    public DisplayTable(String... headings) {
        alignsRight = new boolean[headings.length];
        List<String> titles = new ArrayList<>();
        for (int column = 0; column < headings.length; column++) {
            alignsRight[column] = headings[column].startsWith(">");
            titles.add(headings[column].substring(1));
        }
        hasHeadings = !String.join("", titles).isEmpty();
        if (hasHeadings) {
            rows.add(titles);
        }
    }

    /** Returns an empty table of names and their values. */
    public static DisplayTable ofFacts() {
        return new DisplayTable("<", "<");
    }

    /** Adds a row, which may end early. */
    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** Adds a fact that takes a row for each of its lines. */
    public void addLines(String name, String[] lines) {
        for (int k = 0; k < lines.length; k++) {
            add(k == 0 ? name : "", lines[k].strip());
        }
    }

    public String text() {
        int[] widths = new int[alignsRight.length];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = Text.printable(row.get(column));
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(alignsRight[column] ? padding + cell : cell + padding)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    public String html() {
        StringBuilder html = new StringBuilder("<div class='scroll'><table>");
        for (int index = 0; index < rows.size(); index++) {
            html.append("<tr>");
            for (int column = 0; column < alignsRight.length; column++) {
                String tag = (hasHeadings ? index : column) == 0 ? "th" : "td";
                String cell = column < rows.get(index).size() ? rows.get(index).get(column) : "";
                html.append("<" + tag + (alignsRight[column] ? " class='number'>" : ">"))
                        .append(Text.html(cell))
                        .append("</" + tag + ">");
            }
            html.append("</tr>\n");
        }
        return html.append("</table></div>").toString();
    }
}
