package dev.fillet.internal.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops over rows on several threads, for one caller. A loop is always cut into the same chunks and their results
 * are combined in order, so no result depends on the thread count.
 *
 * <p>A multigrid cycle has a dozen loops of some 50 µs, which is what waking a pool's thread takes. So a helper stays
 * awake for a moment after each loop, and the caller does whatever no helper has begun.
 */
public final class Workers implements AutoCloseable {
    /** The most rows in a chunk: a few of its vectors stay in the cache, and a native call is small beside it. */
    private static final int CHUNK = 8192;

    /** The floats of the widest vector. */
    private static final int VECTOR = 16;

    /** Fewer rows do not repay loading the native kernels. */
    private static final int NATIVE_ROWS = 1000;

    /** Below this many rows, sharing a light loop costs more than it saves. */
    private static final int LIGHT_LOOP_ROWS = 16_000;

    /** Enough for the vectors that Anderson's acceleration drops at once. */
    private static final int MOST_SPARE = 24;

    private static final long SPIN_NANOS = 20_000;
    private static final long AWAKE_NANOS = 3_000_000;
    private static final long LONG_WAIT_NANOS = 1_000_000;

    /** After waiting for a helper, the caller works alone for this many times as long. */
    private static final int BACK_OFF = 20;

    private final int threads;
    private final boolean mayLoadKernels;
    private final List<Thread> helpers = new ArrayList<>();
    private final List<double[]> spare = new ArrayList<>();
    private volatile @Nullable Job current;
    private volatile boolean closed;
    private volatile @Nullable Supervision supervision;
    private long aloneUntil = System.nanoTime();

    /** A loop body for the rows from {@code from} below {@code to}. */
    public interface Range {
        double run(int from, int to);
    }

    /** The same without a result. */
    public interface Loop {
        void run(int from, int to);
    }

    /** One of several independent tasks. */
    public interface Piece {
        void run(int index);
    }

    /** The caller takes tasks from the front and helpers from the back, so rows tend to stay in one core's cache. */
    private static final class Job {
        final Piece piece;
        final AtomicInteger unclaimed;
        final AtomicInteger back;
        final AtomicInteger unfinished;
        volatile @Nullable Throwable failure;

        Job(int count, Piece piece) {
            this.piece = piece;
            unclaimed = new AtomicInteger(count);
            back = new AtomicInteger(count);
            unfinished = new AtomicInteger(count);
        }

        void drain(boolean fromFront) {
            for (int front = 0; unclaimed.getAndDecrement() > 0; front++) {
                try {
                    piece.run(fromFront ? front : back.decrementAndGet());
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    unfinished.decrementAndGet();
                }
            }
        }
    }

    /** Only the caller may ask the checkpoint. The helpers learn from it that the work has been stopped. */
    private record Supervision(Thread caller, Runnable checkpoint, AtomicReference<RuntimeException> stop) {}

    public Workers(int threads) {
        this(threads, true);
    }

    public Workers(int threads, boolean mayLoadKernels) {
        this.threads = threads;
        this.mayLoadKernels = mayLoadKernels;
    }

    /** Tells whether work on this many rows should use the C kernels, and loads them if so. */
    public boolean usesNativeKernels(int rows) {
        return mayLoadKernels && rows >= NATIVE_ROWS && KernelLibrary.isLoaded();
    }

    public ArrayKernels kernels(int rows) {
        return ArrayKernels.of(usesNativeKernels(rows));
    }

    /** Returns an array with any content. Stages that follow each other share their scratch space in this way. */
    public double[] borrow(int length) {
        for (int k = spare.size() - 1; k >= 0; k--) {
            if (spare.get(k).length == length) {
                return spare.remove(k);
            }
        }
        return new double[length];
    }

    /** Takes an array that nobody will read again. */
    public void giveBack(double[] array) {
        if (spare.size() == MOST_SPARE) {
            spare.remove(0);
        }
        spare.add(array);
    }

    public int threads() {
        return threads;
    }

    /** Returns the sum of the body's results. */
    public double sum(int rows, Range body) {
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

    /** Runs a loop that has no result. */
    public void loop(int rows, Loop body) {
        chunks(rows, (from, to) -> {
            body.run(from, to);
            return 0;
        });
    }

    /** Runs a loop over items, such as a grid's lines, that hold this many rows together. */
    public void loop(int items, int rows, Loop body) {
        if (rows < LIGHT_LOOP_ROWS) {
            body.run(0, items);
        } else {
            int parts = Math.min(items, chunkCount(rows));
            each(parts, c -> body.run(share(items, c, parts), share(items, c + 1, parts)));
        }
    }

    public double dot(double[] x, double[] y) {
        ArrayKernels kernels = kernels(x.length);
        return sum(x.length, (from, to) -> kernels.dot(x, y, from, to));
    }

    /** Sets result = x + factor·y; the result may be either argument. */
    public void addScaled(double[] x, double factor, double[] y, double[] result) {
        ArrayKernels kernels = kernels(x.length);
        loop(x.length, (from, to) -> kernels.addScaled(x, factor, y, result, from, to));
    }

    /** Raises each element of x to that of y. NaN in either gives NaN. */
    public void raise(double[] x, double[] y) {
        ArrayKernels kernels = kernels(x.length);
        loop(x.length, (from, to) -> kernels.raiseTo(x, y, from, to));
    }

    /** Moves z into its bounds. */
    public void clamp(double[] z, double[] lower, double[] upper) {
        ArrayKernels kernels = kernels(z.length);
        loop(z.length, (from, to) -> kernels.clamp(z, lower, upper, from, to));
    }

    /** Returns x − y in an array that the caller may keep. */
    public double[] difference(double[] x, double[] y) {
        double[] result = borrow(x.length);
        addScaled(x, -1, y, result);
        return result;
    }

    /** Returns the largest |xᵢ − yᵢ|, or NaN if there is one. */
    public double distance(double[] x, double[] y) {
        ArrayKernels kernels = kernels(x.length);
        return max(x.length, (from, to) -> kernels.distance(x, y, from, to));
    }

    public double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** Adds a combination of vectors to x, while each chunk of it is in the cache. */
    public void addCombination(double[] factors, List<double[]> vectors, double[] x) {
        ArrayKernels kernels = kernels(x.length);
        loop(x.length, (from, to) -> {
            for (int k = 0; k < factors.length; k++) {
                kernels.addScaled(x, factors[k], vectors.get(k), x, from, to);
            }
        });
    }

    public void copy(double[] x, double[] result) {
        loop(x.length, (from, to) -> System.arraycopy(x, from, result, from, to - from));
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public double maxNorm(double[] x) {
        ArrayKernels kernels = kernels(x.length);
        return max(x.length, (from, to) -> kernels.maxNorm(x, from, to));
    }

    private double[] chunks(int rows, Range body) {
        if (rows < LIGHT_LOOP_ROWS) {
            return new double[] {body.run(0, rows)};
        }
        double[] parts = new double[chunkCount(rows)];
        each(parts.length, c -> parts[c] = body.run(share(rows, c, parts.length), share(rows, c + 1, parts.length)));
        return parts;
    }

    /** Even, so that two threads get equal shares. */
    private static int chunkCount(int rows) {
        return 2 * ((rows - 1) / (2 * CHUNK) + 1);
    }

    private static int share(int items, int part, int parts) {
        int end = (int) ((long) items * part / parts);
        // Long shares begin where a vector does.
        return part < parts && items / parts > 16 * VECTOR ? end - end % VECTOR : end;
    }

    /** Runs independent serial passes over this many rows, side by side if that pays. */
    public void together(int rows, Runnable... passes) {
        if (rows < LIGHT_LOOP_ROWS) {
            for (Runnable pass : passes) {
                pass.run();
            }
        } else {
            each(passes.length, index -> passes[index].run());
        }
    }

    /** Builds something that may be dropped half done: the checkpoint runs before each shared loop, and may throw. */
    public <T> T stoppably(Runnable checkpoint, Supplier<T> builder) {
        Supervision outer = supervision;
        supervision = new Supervision(Thread.currentThread(), checkpoint, new AtomicReference<>());
        try {
            return builder.get();
        } finally {
            supervision = outer;
        }
    }

    /** Lets {@link #stoppably} end a long task, on whichever thread that runs. Elsewhere it does nothing. */
    public void checkpoint() {
        Supervision now = supervision;
        if (now == null) {
            return;
        }
        RuntimeException stop = now.stop.get();
        if (stop != null) {
            throw stop;
        } else if (Thread.currentThread().equals(now.caller)) {
            try {
                now.checkpoint.run();
            } catch (RuntimeException e) {
                now.stop.set(e);
                throw e;
            }
        }
    }

    /** Runs tasks that are each worth a thread. */
    public void each(int count, Piece piece) {
        checkpoint();
        int wanted = Math.min(threads, count) - 1;
        if (wanted < 1 || System.nanoTime() - aloneUntil < 0) {
            for (int index = 0; index < count; index++) {
                piece.run(index);
            }
            return;
        }
        Job job = new Job(count, piece);
        runTogether(job, wanted);
        Throwable failure = job.failure;
        if (failure instanceof Error error) {
            throw error;
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void runTogether(Job job, int wanted) {
        current = job;
        wake(wanted);
        long begin = System.nanoTime();
        job.drain(true);
        long drained = System.nanoTime();
        while (job.unfinished.get() > 0) {
            if (!linger(drained)) {
                LockSupport.parkNanos(SPIN_NANOS);
            }
        }
        current = null;
        long waited = System.nanoTime() - drained;
        if (waited > LONG_WAIT_NANOS + 2 * (drained - begin)) {
            // The helper had lost its core, to the compiler or to another solve.
            aloneUntil = drained + BACK_OFF * waited;
        }
    }

    private void wake(int wanted) {
        for (int h = 0; h < wanted; h++) {
            if (h == helpers.size()) {
                Thread helper = new Thread(this::help, "fillet-worker");
                helper.setDaemon(true);
                helper.start();
                helpers.add(helper);
            }
            LockSupport.unpark(helpers.get(h));
        }
    }

    private void help() {
        long since = System.nanoTime();
        while (!closed) {
            Job job = current;
            if (job != null && job.unclaimed.get() > 0) {
                job.drain(false);
                since = System.nanoTime();
            } else if (!linger(since)) {
                LockSupport.park(this);
            }
        }
    }

    /** Lets a moment pass, and tells whether the wait is still short enough to stay awake for. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding leaves the core to the compiler, or to other solves.
    private static boolean linger(long since) {
        long waited = System.nanoTime() - since;
        if (waited < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
        return waited < AWAKE_NANOS;
    }

    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }
}
