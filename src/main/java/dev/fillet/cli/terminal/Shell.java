package dev.fillet.cli.terminal;

import java.io.File;

/** The shell for which a command is spelled. */
public enum Shell {
    POSIX,
    /** Windows's cmd. PowerShell reads the same quotes. */
    CMD;

    public static Shell ofThisSystem() {
        return File.separatorChar == '\\' ? CMD : POSIX;
    }

    /** Quotes one word, if it needs that. */
    public String quote(String word) {
        if (this == POSIX) {
            return word.matches("[\\w./+,:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
        }
        if (word.matches("[\\w./\\\\+:=-]+")) {
            return word;
        }
        // Quotes do not stop cmd from expanding %NAME%, and backslashes before a quote count in pairs.
        String escaped = word.replaceAll("(\\\\+)(?=[\"%]|\\z)", "$1$1");
        return "\"" + escaped.replace("\"", "\"\"").replace("%", "\"^%\"") + "\"";
    }
}
