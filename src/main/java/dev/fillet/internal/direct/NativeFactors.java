package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import java.util.function.LongToIntFunction;

/**
 * The factors of CHOLMOD (Chen, Davis, Hager and Rajamanickam, Algorithm 887, ACM Trans. Math. Softw. 35, 2008) or of
 * UMFPACK (Davis, Algorithm 832, ACM Trans. Math. Softw. 30, 2004).
 */
final class NativeFactors implements Factorization {
    /**
     * Ordering and assembling take up to a microsecond for each entry of the matrix. So with at most this many, they are
     * too brief to need supervision, and a thread would cost more than a few percent.
     */
    private static final int BRIEF_ENTRIES = 200_000;

    /** The same for the arithmetic, as bounded for any choice of pivots. */
    private static final double BRIEF_SECONDS = 0.1;

    private final String backend;
    private final double flopsPerSecond;
    private final boolean fewEntries;
    private final NativeCalls calls;

    /** As {@link SuiteSparse#facts} last gave them. */
    private final double[] facts = new double[SuiteSparse.FACTS];

    /** The natives must be loaded. */
    @SuppressWarnings("EnumOrdinal")
    NativeFactors(Csr a, Elimination kind, Supervisor supervisor) {
        backend = kind == Elimination.LU ? "umfpack" : "cholmod";
        flopsPerSecond = switch (kind) {
            case LU -> FactorCost.BLAS_FLOPS / 2; // UMFPACK's updates have a rank of only 32.
            case CHOLESKY -> FactorCost.BLAS_FLOPS;
            case QUASI_DEFINITE, PRECISE -> 1.5 * FactorCost.INDEXED_FLOPS; // CHOLMOD has no LDLᵀ on the BLAS.
        };
        fewEntries = a.entries() <= BRIEF_ENTRIES;
        calls = new NativeCalls(SuiteSparse.create(kind.ordinal()), backend, a.rows);
        try {
            run(fewEntries, handle -> SuiteSparse.analyse(handle, a.rows, a.start, a.index, a.value), supervisor);
        } catch (RuntimeException | Error e) {
            calls.close();
            throw e;
        }
    }

    private int run(boolean brief, LongToIntFunction call, Supervisor supervisor) {
        int status = brief ? calls.brief(call) : calls.supervised(call, supervisor);
        calls.brief(handle -> SuiteSparse.facts(handle, facts));
        return status;
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        boolean brief = fewEntries && facts[SuiteSparse.MOST_FLOPS] <= BRIEF_SECONDS * flopsPerSecond;
        return run(brief, handle -> SuiteSparse.factor(handle, values), supervisor) == SuiteSparse.OK;
    }

    @Override
    public void solve(double[] b) {
        calls.brief(handle -> SuiteSparse.solve(handle, b));
    }

    /** Fills a block of the inverse at the cost of the columns that its rows reach. Only supernodal factors can. */
    boolean inverseBlock(int[] rows, double[] block, Supervisor supervisor) {
        return calls.supervised(handle -> SuiteSparse.inverseBlock(handle, rows.length, rows, block), supervisor)
                == SuiteSparse.OK;
    }

    long factorNanos() {
        return (long) facts[SuiteSparse.FACTOR_NANOS];
    }

    @Override
    public FactorCost cost() {
        return FactorCost.at(flopsPerSecond, facts[SuiteSparse.ENTRIES], facts[SuiteSparse.FLOPS]);
    }

    @Override
    public String backend() {
        return backend;
    }

    @Override
    public void close() {
        calls.close();
    }
}
