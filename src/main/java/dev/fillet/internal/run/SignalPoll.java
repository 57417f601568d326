package dev.fillet.internal.run;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The cancellation of the Python package. Python handles a signal only while its main thread runs Python code, so that
 * thread returns there now and then, and what the handler raises ends the solve. Other threads never wait for the GIL.
 */
public final class SignalPoll implements BooleanSupplier {
    /** Too short for a user to notice, and ten times what a busy Python thread may keep the GIL for. */
    private static final long INTERVAL_NANOS = 50_000_000;

    private final Runnable python;
    private volatile @Nullable Thread main;
    private long last = System.nanoTime();

    public SignalPoll(Runnable python) {
        this.python = python;
    }

    /** Is called on Python's main thread. */
    public void claim() {
        main = Thread.currentThread();
    }

    @Override
    public boolean getAsBoolean() {
        if (Thread.currentThread().equals(main) && System.nanoTime() - last > INTERVAL_NANOS) {
            last = System.nanoTime();
            python.run();
        }
        return false;
    }
}
