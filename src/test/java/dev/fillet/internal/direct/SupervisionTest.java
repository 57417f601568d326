package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every back end can be stopped in the midst of its arithmetic. No test here depends on the load of the machine. */
class SupervisionTest {
    /** Its factors are nearly dense: each back end would take seconds or minutes. */
    private static final Csr GRAPH = Matrices.randomGraph(8000);

    /** Lets the analysis pass, and stops at the first checkpoint after it. */
    private static final class Impatient implements Supervisor {
        private int left = Integer.MAX_VALUE;

        @Override
        public void permit(FactorCost cost) {
            left = 1;
        }

        @Override
        public void checkpoint() {
            if (--left == 0) {
                throw new CancellationException();
            }
        }
    }

    static Stream<Arguments> factorizations() {
        return Stream.of(
                arguments(Forced.JAVA_SPARSE, Elimination.LU),
                arguments(Forced.JAVA_SPARSE, Elimination.CHOLESKY),
                arguments(Forced.SUITESPARSE, Elimination.PRECISE),
                arguments(Forced.SUITESPARSE, Elimination.LU),
                arguments(Forced.SUITESPARSE, Elimination.CHOLESKY),
                arguments(Forced.JAVA_BAND, Elimination.LU),
                arguments(Forced.LAPACK, Elimination.LU));
    }

    @ParameterizedTest
    @MethodSource("factorizations")
    void aFactorizationStopsOnTheWayAndTheSolverGoesOn(Forced backend, Elimination kind) throws InterruptedException {
        Csr a = backend == Forced.JAVA_BAND || backend == Forced.LAPACK ? Matrices.grid(55, 4, 0) : GRAPH;
        try (DirectSolver solver = backend.solver()) {
            Csr wide = Matrices.shuffled(a);
            assertThrows(CancellationException.class, () -> solver.factor(wide, kind, new Impatient()));
            assertThrows(IllegalStateException.class, () -> solver.solve(new double[a.rows]));
            Matrices.assertSolves(solver, Matrices.grid(12, 4, 0));
        }
        for (Thread thread : nativeThreads()) {
            thread.join(60_000);
            assertFalse(thread.isAlive());
        }
    }

    private static List<Thread> nativeThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches("fillet-(cholmod|umfpack|lapack)"))
                .toList();
    }

    /** Run to its end, this factorization takes the fastest core several seconds. Its ordering takes far less than one. */
    @Test
    void anAbandonedCallDoesNotRunOn() throws InterruptedException {
        NativeAssumption.assumeNatives();
        Csr a = Matrices.randomGraph(24_000);
        Supervisor supervisor = () -> {
            if (nativeSeconds() > 0.8) {
                throw new CancellationException();
            }
        };
        try (DirectSolver solver = new DirectSolver(Backend.SUITESPARSE)) {
            assertThrows(CancellationException.class, () -> solver.factor(a, Elimination.LU, supervisor));
        }
        while (!nativeThreads().isEmpty()) {
            assertTrue(nativeSeconds() < 2.5);
            Thread.sleep(20);
        }
    }

    private static double nativeSeconds() {
        return nativeThreads().stream()
                .mapToDouble(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / 1e9)
                .sum();
    }

    /** These are large enough for LAPACK to work on a copy. */
    @Test
    void longCallsOfLapackAreRightAndLetTheCollectorRun() {
        for (Csr a : List.of(
                Matrices.shuffled(Matrices.grid(45, 4, 0)),
                Matrices.shuffled(Matrices.grid(40, 4, 0.5)),
                Matrices.grid(210, 4, 0),
                Matrices.grid(160, 4, 0.5))) {
            long[] collected = {0};
            Supervisor collector = () -> {
                if (collected[0] == 0 && !nativeThreads().isEmpty()) {
                    long before = collections();
                    System.gc();
                    collected[0] = collections() - before;
                    assertTrue(collected[0] > 0);
                }
            };
            double[] ones = new double[a.rows];
            Arrays.fill(ones, 1);
            double[] x = new double[a.rows];
            a.multiply(ones, x);
            try (DirectSolver solver = Forced.LAPACK.solver()) {
                assertTrue(solver.factor(a, a.isSymmetric() ? Elimination.CHOLESKY : Elimination.LU, collector));
                solver.solve(x);
            }
            assertArrayEquals(ones, x, 1e-9);
        }
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(collector -> collector.getCollectionCount())
                .sum();
    }
}
