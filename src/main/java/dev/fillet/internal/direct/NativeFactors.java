package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import java.lang.ref.Cleaner;

/**
 * CHOLMOD's or UMFPACK's factors, and the one owner of their native memory. The lock keeps both a call of close from
 * another thread and the cleaner from freeing it during a native call.
 */
final class NativeFactors implements Factorization {
    private static final Cleaner CLEANER = Cleaner.create();

    private final String backend;
    private final double flopsPerSecond;
    private final int size;
    private final long handle;
    private final Cleaner.Cleanable memory;
    private boolean closed;

    /** The natives must be loaded. */
    static NativeFactors analyse(Csr a, Elimination kind) {
        NativeFactors factors = new NativeFactors(a.rows, kind);
        int status = SuiteSparse.analyse(factors.handle, a.rows, a.start, a.index, a.value);
        if (status != SuiteSparse.OK) {
            factors.close();
            throw failure(factors.backend, a.rows, status);
        }
        return factors;
    }

    @SuppressWarnings("EnumOrdinal")
    private NativeFactors(int size, Elimination kind) {
        this.size = size;
        backend = kind == Elimination.LU ? "umfpack" : "cholmod";
        // CHOLMOD has no LDLᵀ on the BLAS.
        flopsPerSecond = switch (kind) {
            case LU -> 15e9;
            case CHOLESKY -> 30e9;
            case QUASI_DEFINITE, PRECISE -> 1.5e9;
        };
        handle = SuiteSparse.create(kind.ordinal());
        if (handle == 0) {
            throw failure(backend, size, SuiteSparse.OUT_OF_MEMORY);
        }
        memory = CLEANER.register(this, new Release(handle));
    }

    @Override
    public synchronized boolean factor(double[] values, Supervisor supervisor) {
        int status = SuiteSparse.factor(openHandle(), values);
        if (status != SuiteSparse.OK && status != SuiteSparse.BAD_PIVOT) {
            throw failure(backend, size, status);
        }
        return status == SuiteSparse.OK;
    }

    @Override
    public synchronized void solve(double[] b) {
        int status = SuiteSparse.solve(openHandle(), b);
        if (status != SuiteSparse.OK) {
            throw failure(backend, size, status);
        }
    }

    /** Fills a block of the inverse at the cost of the columns that its rows reach. Only supernodal factors can. */
    synchronized boolean inverseBlock(int[] rows, double[] block) {
        int status = SuiteSparse.inverseBlock(openHandle(), rows.length, rows, block);
        if (status != SuiteSparse.OK && status != SuiteSparse.UNSUPPORTED) {
            throw failure(backend, size, status);
        }
        return status == SuiteSparse.OK;
    }

    synchronized long factorNanos() {
        return SuiteSparse.factorNanos(openHandle());
    }

    @Override
    public synchronized FactorCost cost() {
        return FactorCost.at(flopsPerSecond, SuiteSparse.entries(openHandle()), SuiteSparse.flops(openHandle()));
    }

    @Override
    public String backend() {
        return backend;
    }

    @Override
    public synchronized void close() {
        closed = true;
        memory.clean();
    }

    private long openHandle() {
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
        return handle;
    }

    static IllegalStateException failure(String backend, int size, int status) {
        String cause = switch (status) {
            case SuiteSparse.OUT_OF_MEMORY -> "ran out of native memory";
            case SuiteSparse.TOO_LARGE -> "overflowed its integer sizes";
            default -> "failed with status " + status;
        };
        return new IllegalStateException(backend + " " + cause + " on a matrix of " + size + " rows");
    }

    private record Release(long handle) implements Runnable {
        @Override
        public void run() {
            SuiteSparse.destroy(handle);
        }
    }
}
