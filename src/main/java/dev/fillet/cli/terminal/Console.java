package dev.fillet.cli.terminal;

import dev.fillet.Solution;
import dev.fillet.internal.text.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** The command's two output streams. Lines end in LF on every system, and first wipe the live progress line. */
public final class Console {
    private static final String WIPE_LINE = "\r\033[K";
    // A line that wrapped in a narrow window could not be wiped.
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final PrintStream out;
    private final PrintStream err;
    private final BooleanSupplier terminal;
    private final Interruption interruption = new Interruption();
    private boolean liveLineShown;
    private boolean fallbackReported;

    public Console(PrintStream out, PrintStream err, BooleanSupplier terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** Java 17 cannot ask about stderr itself, so this looks where it points, on systems that tell. */
    public static boolean stderrIsTerminal() {
        String type = System.getenv("TERM");
        if (type == null || type.equals("dumb")) {
            return false;
        }
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22
    private static boolean hasConsole() {
        return System.console() != null;
    }

    boolean isTerminal() {
        return terminal.getAsBoolean();
    }

    public Interruption interruption() {
        return interruption;
    }

    public boolean isCancelled() {
        return interruption.isRequested();
    }

    public synchronized void print(String text) {
        wipeLiveLine();
        out.print(lines(text));
    }

    public synchronized void printError(String text) {
        wipeLiveLine();
        err.print(lines(text));
    }

    /** picocli's help has the system's line ends. */
    private static String lines(String text) {
        return text.stripTrailing().replace(System.lineSeparator(), "\n") + "\n";
    }

    public void warn(String message) {
        printError("fillet: " + Text.shortened(Text.printable(message)));
    }

    /** Says once for each command that the native libraries were wanted but are missing. */
    public void reportFallback(Solution solution) {
        if (!fallbackReported && solution.fallbackReason().isPresent()) {
            fallbackReported = true;
            warn(solution.fallbackReason().get());
        }
    }

    synchronized void showLiveLine(String text) {
        if (!isCancelled()) {
            err.print(WIPE_LINE + WRAP_OFF + text + WRAP_ON);
            err.flush();
            liveLineShown = true;
        }
    }

    synchronized void wipeLiveLine() {
        if (liveLineShown) {
            err.print(WIPE_LINE);
            err.flush();
            liveLineShown = false;
        }
    }

    public void checkOutput() throws IOException {
        if (out.checkError()) {
            throw new IOException("cannot write to standard output");
        }
    }
}
