package dev.fillet.internal.direct;

import java.lang.ref.Cleaner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongToIntFunction;

/**
 * The one owner of an object in native memory, and the way to call it. The lock keeps both a call of close from another
 * thread and the cleaner from freeing the object during a call.
 *
 * <p>The libraries cannot be interrupted. So a call that may be long runs on a thread of its own, while the caller goes
 * on asking its supervisor. If that throws, the caller leaves at once. The call ends at its next product of matrices,
 * or else when it is done, and its thread then frees the object.
 */
final class NativeCalls implements AutoCloseable {
    /** Far below the second within which a limit holds, and long enough for the waiting to cost nothing. */
    private static final long POLL_MILLIS = 20;

    private static final Cleaner CLEANER = Cleaner.create();

    private final String backend;
    private final int rows;
    private final long handle;
    private final Cleaner.Cleanable memory;
    private boolean closed;

    /** The handle is 0 if there was no memory for the object. The back end and the rows serve the messages. */
    NativeCalls(long handle, String backend, int rows) {
        if (handle == 0) {
            throw failure(backend, rows, SuiteSparse.OUT_OF_MEMORY);
        }
        this.handle = handle;
        this.backend = backend;
        this.rows = rows;
        memory = CLEANER.register(this, () -> SuiteSparse.destroy(handle));
    }

    /** Runs a call that is sure to be brief. Returns its status, or throws if that is negative. */
    synchronized int brief(LongToIntFunction call) {
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
        return checked(call.applyAsInt(handle));
    }

    /** The same for a call of any length. If the supervisor throws, this object is closed. */
    synchronized int supervised(LongToIntFunction call, Supervisor supervisor) {
        CompletableFuture<Integer> status;
        try {
            status = CompletableFuture.supplyAsync(() -> call.applyAsInt(handle), this::startThread);
        } catch (OutOfMemoryError noThread) {
            return brief(call);
        }
        try {
            return checked(await(status, supervisor));
        } finally {
            if (!status.isDone()) {
                closed = true;
                SuiteSparse.stop(handle);
                var unused = status.whenComplete((result, failure) -> memory.clean());
            }
        }
    }

    private void startThread(Runnable call) {
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
        Thread thread = new Thread(call, "fillet-" + backend);
        thread.setDaemon(true);
        thread.start();
    }

    private static int await(CompletableFuture<Integer> status, Supervisor supervisor) {
        while (true) {
            try {
                return status.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                supervisor.checkpoint();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                supervisor.checkpoint();
                return status.join();
            } catch (ExecutionException e) {
                throw new IllegalStateException(e.getCause());
            }
        }
    }

    private int checked(int status) {
        if (status < 0) {
            throw failure(backend, rows, status);
        }
        return status;
    }

    static IllegalStateException failure(String backend, int rows, int status) {
        String cause = switch (status) {
            case SuiteSparse.OUT_OF_MEMORY -> "ran out of native memory";
            case SuiteSparse.TOO_LARGE -> "overflowed its integer sizes";
            default -> "failed with status " + status;
        };
        return new IllegalStateException(backend + " " + cause + " on a matrix of " + rows + " rows");
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            memory.clean();
        }
    }
}
