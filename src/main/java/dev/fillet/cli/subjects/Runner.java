package dev.fillet.cli.subjects;

import dev.fillet.Options;
import dev.fillet.Status;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.ProgressDisplay;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Solves a subject as often as {@code --repeat} asks, with progress and cancellation attached. */
public final class Runner {
    private final Console console;
    private final ProgressDisplay progress;
    private final int repeats;
    private final double timeLimit;
    private double secondsLeft;
    private String label = "";

    public Runner(Arguments arguments, Console console, ProgressDisplay progress) {
        this.console = console;
        this.progress = progress;
        repeats = arguments.has(Flag.REPEAT) ? arguments.count(Flag.REPEAT, 1) : 1;
        timeLimit = arguments.has(Flag.TIME_LIMIT) ? arguments.number(Flag.TIME_LIMIT) : Double.POSITIVE_INFINITY;
    }

    /** The time limit is for all repeats together. A repeat that it cuts short gives way to the one before. */
    public TimedOutcome run(String name, Subject subject, Options options) {
        Options watched = options.withListener(progress).withCancellation(console::isCancelled);
        long started = System.nanoTime();
        secondsLeft = timeLimit;
        SubjectOutcome outcome = solve(name, 1, subject, watched);
        List<Double> seconds = new ArrayList<>(List.of(outcome.work().seconds()));
        while (seconds.size() < repeats && !isCancelled()) {
            secondsLeft = timeLimit - (System.nanoTime() - started) / 1e9;
            Duration left = Duration.ofNanos(Math.max(1, (long) (secondsLeft * 1e9)));
            SubjectOutcome next = secondsLeft > 0 && outcome.status() != Status.TIME_LIMIT
                    ? solve(name, seconds.size() + 1, subject, watched.withTimeLimit(left))
                    : null;
            if (next == null || next.status() == Status.TIME_LIMIT) {
                console.warn("the time limit ended the repeats after " + seconds.size() + " of " + repeats);
                break;
            }
            outcome = next;
            seconds.add(next.work().seconds());
        }
        if (outcome.warning() != null) {
            console.warn(outcome.warning());
        }
        return new TimedOutcome(outcome, seconds);
    }

    private SubjectOutcome solve(String name, int run, Subject subject, Options options) {
        label = repeats == 1 ? name : name + ", run " + run + "/" + repeats;
        progress.begin(label);
        SubjectOutcome outcome = subject.solve(options, this);
        console.reportFallback(outcome.solution());
        return outcome;
    }

    void beginPart(String part) {
        progress.begin(label + ", " + part);
    }

    public boolean isCancelled() {
        return console.isCancelled();
    }

    /** Returns the seconds that this repeat may take, which may be infinite. */
    double timeLimit() {
        return secondsLeft;
    }
}
