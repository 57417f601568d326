package dev.fillet.internal.kernels;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Scalar kernels, until their twin on the Vector API has proved faster. That twin is a hundred times slower until the
 * optimizing compiler has reached it, and for ever on a JVM or processor that lacks the instructions. So it warms up on a
 * thread of its own, where no solve waits for it. The two must give the same bits, as the moment of the change varies.
 */
public final class WarmingTwin<K> {
    /** Matrix entries after which the scalar kernels have cost about as much as the warm-up will: a second. */
    private static final long WARM_UP_WORK = 1_500_000_000;

    /** Compiling takes some tenths of a second. A twin that still loses after this long will not win. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** A scalar run may be interrupted, or not yet compiled itself, so one win proves nothing. */
    private static final int WINS_IN_A_ROW = 20;

    private final K scalar;
    private final Supplier<K> vector;
    private final Consumer<K> exercise;
    private final AtomicLong work = new AtomicLong();
    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile K chosen;

    /** The vector twin is asked for only if the Vector API is there. The exercise takes all its branches, briefly. */
    public WarmingTwin(K scalar, Supplier<K> vector, Consumer<K> exercise) {
        this.scalar = scalar;
        this.vector = vector;
        this.exercise = exercise;
        chosen = scalar;
    }

    /** Returns the kernels for a pass over this many entries. */
    public K forPass(long entries) {
        if (!begun.get() && work.addAndGet(entries) >= WARM_UP_WORK && !begun.getAndSet(true)) {
            Thread thread = new Thread(null, this::warmUp, "fillet-warm-up", 0, false);
            thread.setDaemon(true);
            // Without threads or memory to spare, the scalar kernels just go on.
            thread.setUncaughtExceptionHandler((ended, failure) -> chosen = scalar);
            try {
                thread.start();
            } catch (OutOfMemoryError noThread) {
                return scalar;
            }
        }
        return chosen;
    }

    private void warmUp() {
        if (KernelChoice.vector().isEmpty()) {
            return;
        }
        K twin = vector.get();
        long began = System.nanoTime();
        int wins = 0;
        while (wins < WINS_IN_A_ROW && System.nanoTime() - began < PATIENCE_NANOS) {
            wins = nanosOf(twin) < nanosOf(scalar) ? wins + 1 : 0;
        }
        chosen = wins == WINS_IN_A_ROW ? twin : scalar;
    }

    private long nanosOf(K kernels) {
        long began = System.nanoTime();
        exercise.accept(kernels);
        return System.nanoTime() - began;
    }
}
