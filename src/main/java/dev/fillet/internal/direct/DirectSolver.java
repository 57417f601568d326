package dev.fillet.internal.direct;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Factors a sequence of square matrices and solves with the last. The symbolic analysis is kept for as long as the
 * pattern stays the same. One thread at a time may use an instance.
 */
public final class DirectSolver implements AutoCloseable {
    private final BackendChoice backends;
    private @Nullable Csr pattern;
    private int size;
    private final Map<Elimination, Factorization> analysed = new EnumMap<>(Elimination.class);

    /** Whichever holds the factors of the last matrix. */
    private @Nullable Factorization factored;

    private String backend = "none";
    private boolean closed;
    private int analyses;
    private int factorizations;
    private int solves;
    private long analysisNanos;
    private long factorNanos;
    private long solveNanos;

    /**
     * Loads nothing yet, unless SuiteSparse is demanded.
     *
     * @throws IllegalStateException if SuiteSparse is demanded and missing
     */
    public DirectSolver(Backend allowed) {
        this(new BackendChoice(allowed));
    }

    DirectSolver(BackendChoice backends) {
        this.backends = backends;
    }

    /**
     * Factors a matrix with sorted rows and a stored diagonal. Its values may change afterwards, its pattern may not.
     *
     * @param symmetric whether the matrix is symmetric up to rounding, so that Cholesky is worth trying before LU
     * @return false if an entry is not finite or a pivot is zero; rounding can let a singular matrix pass
     * @throws IllegalStateException if native memory runs out
     */
    public boolean factor(Csr a, boolean symmetric) {
        return factor(a, symmetric ? Elimination.CHOLESKY : Elimination.LU, Supervisor.NONE);
    }

    /** As {@link #factor(Csr, boolean)}. LU takes over from Cholesky, but not from LDLᵀ. */
    public boolean factor(Csr a, Elimination kind, Supervisor supervisor) {
        factored = null;
        use(a);
        factorizations++;
        if (!allFinite(a.value)) {
            return false;
        }
        if (kind != Elimination.CHOLESKY) {
            return factorBy(kind, a, supervisor);
        }
        return (hasPositiveDiagonal(a) && factorBy(kind, a, supervisor)) || factorBy(Elimination.LU, a, supervisor);
    }

    /** Analyses the pattern unless that has been done, and keeps the analysis for {@link #factor}. */
    public FactorCost predict(Csr a, Elimination kind, Supervisor supervisor) {
        use(a);
        return analysis(a, kind, supervisor).cost();
    }

    private void use(Csr a) {
        requireOpen();
        if (a.rows != a.columns || a.value.length != a.entries()) {
            throw new IllegalArgumentException("the matrix must be square, with one value for each entry");
        }
        if (pattern == null || !pattern.samePattern(a)) {
            release();
        }
        pattern = a;
        size = a.rows;
    }

    private Factorization analysis(Csr a, Elimination kind, Supervisor supervisor) {
        Factorization analysis = analysed.get(kind);
        if (analysis == null) {
            long begin = System.nanoTime();
            analysis = backends.analyse(a, kind, supervisor);
            analysed.put(kind, analysis);
            analysisNanos += System.nanoTime() - begin;
            analyses++;
        }
        return analysis;
    }

    private boolean factorBy(Elimination kind, Csr a, Supervisor supervisor) {
        Factorization factorization = analysis(a, kind, supervisor);
        supervisor.permit(factorization.cost());
        long begin = System.nanoTime();
        backend = factorization.backend();
        factored = releasingOnFailure(() -> factorization.factor(a.value, supervisor)) ? factorization : null;
        factorNanos += System.nanoTime() - begin;
        return factored != null;
    }

    /** A call that was cut short may have left the factorization in any state. */
    private boolean releasingOnFailure(BooleanSupplier call) {
        try {
            return call.getAsBoolean();
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
    }

    private static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasPositiveDiagonal(Csr a) {
        for (int i = 0; i < a.rows; i++) {
            int k = a.find(i, i);
            if (k < 0 || a.value[k] <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Overwrites b with the solution of Ax = b, without iterative refinement. */
    public void solve(double[] b) {
        Factorization factorization = requireFactors();
        if (b.length != size) {
            throw new IllegalArgumentException(
                    "the right-hand side has " + b.length + " rows, but the matrix has " + size);
        }
        long begin = System.nanoTime();
        factorization.solve(b);
        solveNanos += System.nanoTime() - begin;
        solves++;
    }

    /** Returns the entries of A⁻¹ in these rows and columns, by rows. A must be symmetric. */
    public double[] inverseBlock(int[] rows, Supervisor supervisor) {
        Factorization factorization = requireFactors();
        double[] block = new double[Math.multiplyExact(rows.length, rows.length)];
        if (factorization instanceof NativeFactors factors
                && releasingOnFailure(() -> factors.inverseBlock(rows, block, supervisor))) {
            return block;
        }
        double[] column = new double[size];
        for (int k = 0; k < rows.length; k++) {
            supervisor.checkpoint();
            Arrays.fill(column, 0);
            column[rows[k]] = 1;
            solve(column);
            for (int j = 0; j < rows.length; j++) {
                block[k * rows.length + j] = column[rows[j]];
            }
        }
        return block;
    }

    /** Tells whether the last factors are Cholesky's, which proves the matrix definite. A narrow band gets LU anyway. */
    public boolean hasCholeskyFactors() {
        return factored != null
                && factored.equals(analysed.get(Elimination.CHOLESKY))
                && !(factored instanceof JavaBandLu);
    }

    /** Returns what made the last factors: "cholmod", "umfpack", "lapack", "java", or "none". */
    public String backend() {
        return backend;
    }

    /** Returns why a native library is missing, if a matrix would have gone to it. */
    public Optional<String> fallbackReason() {
        return backends.fallbackReason();
    }

    /** Counts symbolic analyses: one for each pattern and kind of elimination. */
    public int analyses() {
        return analyses;
    }

    /** Also counts each loss of the factors by other means, so while the count stays, so do they. */
    public int factorizations() {
        return factorizations;
    }

    public int solves() {
        return solves;
    }

    /** Includes the loading of libraries. */
    public long analysisNanos() {
        return analysisNanos;
    }

    public long factorNanos() {
        return factorNanos;
    }

    public long solveNanos() {
        return solveNanos;
    }

    /** Returns the time that the last factorization spent inside CHOLMOD or UMFPACK, or 0. */
    public long lastNativeFactorNanos() {
        return factored instanceof NativeFactors factors ? factors.factorNanos() : 0;
    }

    /** Loads the native libraries and returns, under "suitesparse" and "lapack", a version or why there is none. */
    public static Map<String, String> describe() {
        Map<String, String> description = new LinkedHashMap<>();
        Natives natives = Natives.get();
        if (natives instanceof Natives.Loaded loaded) {
            description.put("suitesparse", loaded.suiteSparse());
            description.put(
                    "lapack",
                    Netlib.whyMissing()
                            .map(reason -> "unavailable: " + reason)
                            .orElse(loaded.openBlas() + " through netlib"));
        } else if (natives instanceof Natives.Missing missing) {
            description.put("suitesparse", "unavailable: " + missing.reason());
            description.put("lapack", "unavailable: " + missing.reason());
        }
        return description;
    }

    @Override
    public void close() {
        closed = true;
        release();
    }

    private void release() {
        analysed.values().forEach(Factorization::close);
        analysed.clear();
        factorizations += factored == null ? 0 : 1;
        factored = null;
        pattern = null;
    }

    private Factorization requireFactors() {
        requireOpen();
        if (factored == null) {
            throw new IllegalStateException("there are no factors to solve with");
        }
        return factored;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
    }
}
