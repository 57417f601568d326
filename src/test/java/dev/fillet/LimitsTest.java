package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Stopped;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, cancellation, progress and threads. */
class LimitsTest {
    private final Problem problem = Models.obstacle(60).problem();

    private void assertStopped(Status status, Solution solution) {
        assertEquals(status, solution.status());
        assertEquals(problem.size(), solution.z().length);
        assertTrue(solution.message().contains("row " + (solution.worstRow() + 1)), solution.message());
        for (Progress event : solution.history()) {
            assertTrue(solution.residual() <= event.residual());
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodStopsWithItsBestIterate(Method method) {
        Options options = Options.defaults().withMethod(method);
        Solution limited = Fillet.solve(problem, options.withMaxIterations(2));
        assertStopped(Status.ITERATION_LIMIT, limited);
        assertEquals(2, limited.iterations());
        assertStopped(Status.TIME_LIMIT, Fillet.solve(problem, options.withTimeLimit(Duration.ofNanos(1))));

        List<Progress> heard = new ArrayList<>();
        Solution cancelled =
                Fillet.solve(problem, options.withListener(heard::add).withCancellation(() -> heard.size() >= 2));
        assertStopped(Status.CANCELLED, cancelled);
        assertEquals(cancelled.history().toString(), heard.toString());

        Thread.currentThread().interrupt();
        Solution interrupted = Fillet.solve(problem, options);
        assertTrue(Thread.interrupted());
        assertStopped(Status.CANCELLED, interrupted);
    }

    @Test
    void aHugeZThatCouldNotBeConfirmedIsKeptButNotCalledSolved() {
        boolean[] passed = {false};
        Options options = Options.defaults()
                .withListener(event -> passed[0] = event.residual() <= 1e-9)
                .withCancellation(() -> passed[0]);
        Solution solution =
                Fillet.solve(Answers.dense(new double[][] {{1, -1}, {-1, 1 + 0x1p-37}}, -0.3, -0.7), options);
        assertEquals(Status.CANCELLED, solution.status());
        assertEquals(0x1p37, solution.z()[1], 1);
    }

    /** The factors of a random graph are nearly dense, so this one would take many minutes. */
    @Test
    void aFactorizationThatCannotEndInTimeIsNotBegun() {
        Monitor monitor = new Monitor(
                Options.defaults().withTimeLimit(Duration.ofSeconds(30)).settings(), new Workers(1), System.nanoTime());
        int n = 100_000;
        Random random = new Random(1);
        Triplets entries = new Triplets(7 * n);
        for (int k = 0; k < 4 * n; k++) {
            int other = random.nextInt(n);
            entries.add(k / 4, other, -1);
            entries.add(other, k / 4, -1);
            entries.add(k / 4, k / 4, 10);
        }
        try (DirectSolver solver = new DirectSolver(Backend.AUTO)) {
            Stopped stop = assertThrows(Stopped.class, () -> monitor.factor(solver, entries.toCsr(n, n), true));
            assertEquals(Status.TIME_LIMIT, stop.status);
            assertTrue(stop.getMessage().contains("the next factorization would take"), stop::getMessage);
        }
    }

    /** The row before the last needs a positive last unknown, which the last row forbids. No certificate shows that. */
    @ParameterizedTest
    @ValueSource(ints = {60, 1500})
    void aHopelessProblemIsGivenUpEarly(int n) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        double[] q = new double[n];
        Random random = new Random(n);
        for (int i = 0; i < n - 2; i++) {
            matrix.add(i, i, random.nextGaussian()).add(i, i + 1, 1).add(i, Math.max(0, i - 7), random.nextGaussian());
            q[i] = random.nextGaussian();
        }
        matrix.add(n - 2, n - 1, 1);
        q[n - 2] = -1;
        q[n - 1] = 1;
        Solution solution = Fillet.solve(Problem.of(matrix.build(), q));
        assertEquals(Status.STALLED, solution.status());
        assertTrue(solution.factorizations() <= 400, () -> solution.factorizations() + " factorizations");
    }

    @Test
    void thePhasesAddUpToTheWholeTime() {
        Solution solution = Fillet.solve(problem, Options.defaults().withMethod(Method.SM));
        assertTrue(solution.phaseTimes().containsKey("factorization"));
        assertEquals(solution.elapsed(), solution.phaseTimes().values().stream().reduce(Duration.ZERO, Duration::plus));
    }

    @Test
    void eightThreadsAgreeWithSerialRuns() throws Exception {
        List<Callable<double[]>> solves = new ArrayList<>();
        for (String name : List.of("obstacle", "drift", "plate", "switching", "torsion", "impulse")) {
            Problem each = FreeBoundaryTest.model(name, 30);
            for (Method method : List.of(Method.AUTO, Method.SMN, Method.MSMN, Method.SM)) {
                solves.add(() -> Answers.solved(each, Options.defaults().withMethod(method))
                        .z());
            }
        }
        ExecutorService pool = Executors.newFixedThreadPool(8);
        List<Future<double[]>> results = pool.invokeAll(solves);
        pool.shutdown();
        for (int k = 0; k < solves.size(); k++) {
            assertArrayEquals(solves.get(k).call(), results.get(k).get());
        }
    }
}
