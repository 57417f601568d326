package dev.fillet.internal.kernels;

/** Runs a checkpoint at even intervals of work, for loops whose passes range from nanoseconds to seconds. */
public final class WorkMeter {
    /** Some 2 to 100 ms of an inner loop: far below the second within which a limit holds, far above a checkpoint's cost. */
    private static final long INTERVAL = 10_000_000;

    private final Runnable checkpoint;
    private long work;

    public WorkMeter(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    /** Counts passes of an innermost loop. Throws what the checkpoint throws. */
    public void add(long passes) {
        work += passes;
        if (work >= INTERVAL) {
            work = 0;
            checkpoint.run();
        }
    }
}
