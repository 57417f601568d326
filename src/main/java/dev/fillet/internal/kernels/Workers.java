package dev.fillet.internal.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops over rows on several threads. A loop is always cut into the same chunks and their results are combined in
 * order, so no result depends on the thread count.
 */
public final class Workers implements AutoCloseable {
    private static final int CHUNK = 8192;

    /** Below this many rows, waking a thread costs more than it saves on a light loop. */
    private static final int LIGHT_LOOP_ROWS = 60_000;

    private final int threads;
    private @Nullable ForkJoinPool pool;

    /** A loop body for the rows from {@code from} below {@code to}. */
    public interface Range {
        double run(int from, int to);
    }

    /** One of several independent tasks. */
    public interface Task {
        void run(int index);
    }

    public Workers(int threads) {
        this.threads = threads;
    }

    public int threads() {
        return threads;
    }

    /** Returns the sum of the body's results. */
    public double sum(int rows, Range body) {
        if (rows <= CHUNK) {
            return body.run(0, rows);
        }
        double sum = 0;
        for (double part : chunks(rows, body)) {
            sum += part;
        }
        return sum;
    }

    /** Returns the largest of the body's results, or NaN if there is one. */
    public double max(int rows, Range body) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double part : chunks(rows, body)) {
            largest = Math.max(largest, part);
        }
        return largest;
    }

    private double[] chunks(int rows, Range body) {
        double[] parts = new double[(rows - 1) / CHUNK + 1];
        Task chunk = c -> parts[c] = body.run(c * CHUNK, (int) Math.min(rows, (c + 1L) * CHUNK));
        run(parts.length, rows < LIGHT_LOOP_ROWS ? 1 : threads, chunk);
        return parts;
    }

    /** Runs tasks that are each worth a thread. */
    public void each(int count, Task task) {
        run(count, threads, task);
    }

    private void run(int count, int wanted, Task task) {
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                task.run(i);
            }
        };
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        for (int t = 1; t < Math.min(wanted, count); t++) {
            helpers.add(pool().submit(drain));
        }
        drain.run();
        for (ForkJoinTask<?> helper : helpers) {
            helper.join();
        }
    }

    private ForkJoinPool pool() {
        if (pool == null) {
            pool = new ForkJoinPool(threads - 1);
        }
        return pool;
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
            pool = null;
        }
    }
}
