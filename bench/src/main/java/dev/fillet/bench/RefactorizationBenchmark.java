package dev.fillet.bench;

import dev.fillet.Backend;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A refactorization of a five-point matrix with 42,025 rows through the binding. The cost of the binding is the ratio
 * of the two counters: the time of the whole call, and the time of the same call inside CHOLMOD or UMFPACK.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class RefactorizationBenchmark {
    private static final int SIDE = 205;

    @Param({"cholmod", "umfpack"})
    public String backend;

    private Csr matrix;
    private DirectSolver solver;

    /** Totals over the measured calls. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Clocks {
        public double wholeMillis;
        public double insideMillis;

        @Setup(Level.Iteration)
        public void reset() {
            wholeMillis = 0;
            insideMillis = 0;
        }
    }

    @Setup
    public void analyse() {
        matrix = fivePoint();
        solver = new DirectSolver(Backend.SUITESPARSE);
        if (!factor() || !solver.backend().equals(backend)) {
            throw new IllegalStateException(backend + " did not factor the matrix");
        }
    }

    @TearDown
    public void close() {
        solver.close();
    }

    @Benchmark
    public boolean refactor(Clocks clocks) {
        long begin = System.nanoTime();
        boolean factored = factor();
        clocks.wholeMillis += (System.nanoTime() - begin) / 1e6;
        clocks.insideMillis += solver.lastNativeFactorNanos() / 1e6;
        return factored;
    }

    private boolean factor() {
        return solver.factor(matrix, backend.equals("cholmod"));
    }

    private static Csr fivePoint() {
        int n = SIDE * SIDE;
        int[] start = new int[n + 1];
        int[] index = new int[5 * n];
        double[] value = new double[5 * n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            for (int j : new int[] {i - SIDE, i - 1, i, i + 1, i + SIDE}) {
                if (j >= 0 && j < n && (j / SIDE == i / SIDE || j % SIDE == i % SIDE)) {
                    index[count] = j;
                    value[count++] = j == i ? 4 : -1;
                }
            }
            start[i + 1] = count;
        }
        return new Csr(n, n, start, Arrays.copyOf(index, count), Arrays.copyOf(value, count));
    }
}
