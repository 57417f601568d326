package dev.fillet.internal.formats;

import java.nio.file.Path;
import java.util.List;

/**
 * One way to understand a file.
 *
 * @param labels a name for each row, or none
 * @param notes how each doubt was settled
 * @param sizeHints what to tell the user only if the size proves wrong
 * @param needsSize whether it leaves out what looks like faulty data, so that only the right size can vouch for it
 */
public record Reading(Block block, List<String> labels, List<Note> notes, List<Note> sizeHints, boolean needsSize) {
    public record Note(long line, String text) {
        public String describe(Path file) {
            return new BadFile(line, text).describe(file);
        }

        public String describe() {
            return "line " + line + ": " + text;
        }
    }

    public int size(Wanted wanted) {
        return wanted == Wanted.VECTOR ? Math.max(block.rows(), block.columns()) : block.rows();
    }
}
