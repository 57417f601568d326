package dev.fillet.internal.direct;

import static dev.fillet.ChildJvm.memory;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Backend;
import dev.fillet.internal.matrix.Csr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The scenarios of {@link NativeFaultTest}. Each needs a process that has not loaded the natives yet. */
final class NativeScenarios {
    enum Scenario {
        LOADS_ON_DEMAND_FROM_THE_BUNDLE,
        EIGHT_THREADS,
        NO_LEAK,
        FORGOTTEN_CLOSE,
        LITTLE_MEMORY,
        LITTLE_MEMORY_FOR_A_SOLVE,
        EXIT_WHILE_FACTORING
    }

    private static final long MEGABYTE = 1 << 20;

    private NativeScenarios() {}

    public static void main(String[] arguments) throws Exception {
        switch (Scenario.valueOf(arguments[0])) {
            case LOADS_ON_DEMAND_FROM_THE_BUNDLE -> loadsOnDemandFromTheBundle();
            case EIGHT_THREADS -> eightThreads();
            case NO_LEAK -> noLeak();
            case FORGOTTEN_CLOSE -> forgottenClose();
            case LITTLE_MEMORY -> littleMemory();
            case LITTLE_MEMORY_FOR_A_SOLVE -> littleMemoryForASolve();
            case EXIT_WHILE_FACTORING -> exitWhileFactoring();
        }
    }

    private static List<Csr> oneForEachNativeRoutine() {
        return List.of(
                Matrices.grid(20, 4, 0),
                Matrices.grid(70, 4, 0),
                Matrices.grid(40, 3.3, 0),
                Matrices.band(600, 70, 70, true),
                Matrices.band(600, 70, 70, false),
                Matrices.band(150, 150, 150, true),
                Matrices.band(150, 150, 150, false));
    }

    private static double[] solve(Backend allowed, Csr a) {
        try (DirectSolver solver = new DirectSolver(allowed)) {
            return Matrices.assertSolves(solver, a);
        }
    }

    private static void loadsOnDemandFromTheBundle() throws IOException {
        solve(Backend.AUTO, Matrices.grid(8, 4, 0));
        solve(Backend.AUTO, Matrices.band(5000, 1, 1, false));
        solve(Backend.JAVA, Matrices.grid(30, 4, 0));
        assertEquals(List.of(), numericalLibraries());

        Thread.currentThread().interrupt();
        oneForEachNativeRoutine().forEach(a -> solve(Backend.AUTO, a));
        assertTrue(Thread.interrupted());
        List<String> libraries = numericalLibraries();
        assertTrue(libraries.contains("libfillet_cholmod.so"), libraries.toString());
        assertEquals(
                List.of(),
                libraries.stream()
                        .filter(name -> !name.startsWith("libfillet_"))
                        .toList());
    }

    private static List<String> numericalLibraries() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .map(line -> line.substring(line.lastIndexOf('/') + 1))
                .filter(
                        name -> name.matches(
                                "lib(fillet_|cholmod|umfpack|c*(ol)?amd|suitesparse|metis|(open)?blas|lapack|gomp|gfortran|quadmath).*"))
                .distinct()
                .toList();
    }

    private static void eightThreads() throws Exception {
        List<Csr> matrices = oneForEachNativeRoutine();
        Callable<double[][]> solveAll =
                () -> matrices.stream().map(a -> solve(Backend.AUTO, a)).toArray(double[][]::new);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<Future<double[][]>> results = threads.invokeAll(Collections.nCopies(32, solveAll));
        threads.shutdown();
        double[][] serial = solveAll.call();
        for (Future<double[][]> result : results) {
            for (int k = 0; k < serial.length; k++) {
                // The last bits of a BLAS kernel's result depend on the alignment of its operands.
                assertArrayEquals(serial[k], result.get()[k], 1e-10);
            }
        }
    }

    private static void noLeak() throws IOException {
        // Indefinite, so that each round makes a failed Cholesky and an LU; then a Cholesky that succeeds.
        Csr indefinite = Matrices.grid(10, 3.3, 0);
        Csr definite = Matrices.grid(9, 4, 0);
        long before = 0;
        for (int round = -1000; round < 10_000; round++) {
            if (round == 0) {
                before = memory("VmRSS");
            }
            try (DirectSolver solver = new DirectSolver(Backend.SUITESPARSE)) {
                Matrices.assertSolves(solver, indefinite);
                Matrices.assertSolves(solver, definite);
            }
        }
        long growth = memory("VmRSS") - before;
        assertTrue(growth < 4 * MEGABYTE, growth + " bytes");
    }

    private static void forgottenClose() throws IOException, InterruptedException {
        Csr a = Matrices.grid(100, 4, 0);
        solve(Backend.SUITESPARSE, a);
        long before = memory("VmRSS");
        for (int round = 0; round < 60; round++) {
            // These factors take about 4 MB.
            assertTrue(new DirectSolver(Backend.SUITESPARSE).factor(a, true));
            System.gc();
            Thread.sleep(1);
        }
        long growth = memory("VmRSS") - before;
        assertTrue(growth < 100 * MEGABYTE, growth + " bytes");
    }

    private static void littleMemory() throws IOException, InterruptedException {
        // Random couplings fill the factors with gigabytes.
        Csr huge = Matrices.randomGraph(60_000);
        List<Csr> needBlas = new ArrayList<>(oneForEachNativeRoutine());
        needBlas.remove(0);
        DirectSolver.describe();

        limitAddressSpace(100 * MEGABYTE);
        needBlas.forEach(a -> assertOutOfMemory(a, a.isSymmetric()));

        limitAddressSpace(260 * MEGABYTE);
        assertOutOfMemory(huge, true);
        assertOutOfMemory(huge, false);

        limitAddressSpace(1000 * MEGABYTE);
        needBlas.forEach(a -> solve(Backend.AUTO, a));
    }

    /** Raises the limit by a third of a vector at a time, so that each vector of the solve is refused in turn. */
    private static void littleMemoryForASolve() throws IOException, InterruptedException {
        Csr a = Matrices.grid(300, 4, 0);
        double[] rowSums = new double[a.rows];
        Matrices.forEach(a, (i, j, value) -> rowSums[i] += value);
        double[] ones = new double[a.rows];
        Arrays.fill(ones, 1);
        long jvmHeadroom = 64 * MEGABYTE;
        try (DirectSolver solver = new DirectSolver(Backend.SUITESPARSE)) {
            assertTrue(solver.factor(a, true));
            int refusals = 0;
            while (solver.solves() == 0) {
                assertTrue(refusals < 30, "the solve never recovers");
                double[] x = rowSums.clone();
                limitAddressSpace(jvmHeadroom + (long) refusals * a.rows * Double.BYTES / 3);
                try {
                    solver.solve(x);
                    assertArrayEquals(ones, x, 1e-9);
                } catch (IllegalStateException e) {
                    assertTrue(e.getMessage().contains("cholmod ran out of native memory"), e.getMessage());
                    refusals++;
                }
            }
            assertTrue(refusals > 0);
        }
    }

    private static void assertOutOfMemory(Csr a, boolean symmetric) {
        try (DirectSolver solver = new DirectSolver(Backend.AUTO)) {
            String message = assertThrows(IllegalStateException.class, () -> solver.factor(a, symmetric))
                    .getMessage();
            assertTrue(message.contains("out of native memory"), message);
        }
    }

    /** Does what ulimit -v does, to this process, with so much to spare. */
    private static void limitAddressSpace(long spare) throws IOException, InterruptedException {
        String pid = Long.toString(ProcessHandle.current().pid());
        // A first run lets the JVM start its threads for child processes.
        assertEquals(0, new ProcessBuilder("prlimit", "--version").start().waitFor());
        String limit = "--as=" + (memory("VmSize") + spare) + ":";
        assertEquals(
                0, new ProcessBuilder("prlimit", "--pid", pid, limit).start().waitFor());
    }

    private static void exitWhileFactoring() throws InterruptedException {
        Csr a = Matrices.grid(100, 4, 0);
        CountDownLatch running = new CountDownLatch(4);
        for (int k = 0; k < 4; k++) {
            new Thread(() -> {
                        try (DirectSolver solver = new DirectSolver(Backend.SUITESPARSE)) {
                            while (solver.factor(a, true)) {
                                running.countDown();
                            }
                        }
                    })
                    .start();
        }
        running.await();
        System.exit(0);
    }
}
