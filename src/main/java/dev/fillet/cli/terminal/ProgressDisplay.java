package dev.fillet.cli.terminal;

import dev.fillet.Progress;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows on stderr what a long command is doing. A thread of its own does the showing, so the clock runs on while a file
 * is read or a matrix factorized.
 */
public final class ProgressDisplay implements Consumer<Progress>, Runnable, AutoCloseable {
    /** Work that ends sooner than this needs no progress. */
    private static final Duration SILENCE = Duration.ofSeconds(1);

    private static final long LIVE_MILLIS = 100;
    private static final long PLAIN_MILLIS = 2000;

    private final Console console;
    private final boolean verbose;
    private final Duration silence;
    private final long started = System.nanoTime();
    private final CountDownLatch closed = new CountDownLatch(1);
    private String activity = "starting";
    private @Nullable Progress latest;

    public ProgressDisplay(Console console, boolean verbose, Duration silence) {
        this.console = console;
        this.verbose = verbose;
        this.silence = silence;
    }

    public static ProgressDisplay open(Console console, boolean quiet, boolean verbose) {
        ProgressDisplay display = new ProgressDisplay(console, verbose, SILENCE);
        if (!quiet && !verbose) {
            Thread ticker = new Thread(display, "fillet-progress");
            ticker.setDaemon(true);
            ticker.start();
        }
        return display;
    }

    public synchronized void begin(String newActivity) {
        activity = newActivity;
        latest = null;
        if (verbose) {
            console.printError(line());
        }
    }

    /** Tells the user of something that does not stop the command. */
    public void warn(String message) {
        console.warn(message);
    }

    @Override
    public synchronized void accept(Progress event) {
        latest = event;
        if (verbose) {
            console.printError(line());
        }
    }

    @Override
    public void run() {
        try {
            if (closed.await(silence.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
            boolean live = console.isTerminal();
            do {
                show(live);
            } while (!closed.await(live ? LIVE_MILLIS : PLAIN_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException | OutOfMemoryError e) {
            // The command reports its own failure; progress just ends.
            console.wipeLiveLine();
        }
    }

    private synchronized void show(boolean live) {
        if (closed.getCount() == 0) {
            return;
        }
        if (live) {
            console.showLiveLine(line());
        } else {
            console.printError(line());
        }
    }

    private String line() {
        long tenths = (System.nanoTime() - started) / 100_000_000;
        String line = "[" + tenths / 10 + "." + tenths % 10 + " s] " + Text.printable(activity);
        return latest == null
                ? line
                : line + ": step " + (latest.step() + 1) + ", " + latest.phase() + ", residual "
                        + Numbers.scientific(latest.residual(), 2);
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        console.wipeLiveLine();
    }
}
