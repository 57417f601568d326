package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program that runs for long needs of the library. */
public class HostTest {
    /**
     * Cancels a second after it is first asked, and notes the longest stretch in which it was not. That is counted in
     * the solving thread's processor time, which the load of the machine does not change.
     */
    private static final class Deadline implements BooleanSupplier {
        private final long begin = System.nanoTime();
        private long last = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        private double longestGap;

        @Override
        public boolean getAsBoolean() {
            long now = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            longestGap = Math.max(longestGap, (now - last) / 1e9);
            last = now;
            return System.nanoTime() - begin > 1e9;
        }
    }

    /** UMFPACK's pivots leave the diagonal of this matrix, so it takes many times as long as its analysis says. */
    @Test
    void aFactorizationThatOutgrowsItsEstimateIsCancelledInTime() {
        NativeAssumption.assumeNatives();
        int n = 12_000;
        Random random = new Random(1);
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int k = 0; k < 3 * n; k++) {
            int other = random.nextInt(n);
            double value = random.nextGaussian();
            matrix.add(k / 3, other, value).add(other, k / 3, -value).add(k / 3, k / 3, 0.01 / 3);
        }
        Problem problem = Problem.of(matrix.build(), random.doubles(n, -1, 1).toArray())
                .withBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Deadline deadline = new Deadline();
        Solution solution =
                Fillet.solve(problem, Options.defaults().withMethod(Method.SMN).withCancellation(deadline));
        deadline.getAsBoolean();
        assertEquals(Status.CANCELLED, solution.status());
        assertTrue(deadline.longestGap < 1, deadline.longestGap + " s");
    }

    /** The coarse levels of a random graph fill in, so that one of them takes most of the set-up. */
    @Test
    void theSetUpOfMultigridCanBeCancelledWithinALevel() {
        int n = 6000;
        Random random = new Random(1);
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int k = 0; k < 4 * n; k++) {
            int other = random.nextInt(n);
            matrix.add(k / 4, other, -1)
                    .add(other, k / 4, -1)
                    .add(k / 4, k / 4, 1.0001)
                    .add(other, other, 1);
        }
        Problem problem = Problem.of(matrix.build(), random.doubles(n, -1, 1).toArray());
        boolean[] armed = {true};
        BooleanSupplier amidRows = () -> armed[0]
                && StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().endsWith("RowChunks")
                                        && frame.getMethodName().contains("build")));
        try (PreparedSolver solver = Fillet.prepare(Options.defaults().withCancellation(amidRows))) {
            assertEquals(Status.CANCELLED, solver.solve(problem).status());
            armed[0] = false;
            assertTrue(solver.solve(problem).isSolved());
        }
    }

    @Test
    void aPreparedSolverOutlivesAFullHeap() throws Exception {
        assertEquals("true", output("heap", "-Xmx64m", "-Xmn2m", "-XX:+UseSerialGC"));
    }

    /** A folder that does not exist fails netlib as one without the right to execute does. */
    @Test
    void theLossOfLapackIsExplained(@TempDir Path folder) throws Exception {
        NativeAssumption.assumeNatives();
        String missing = folder.resolve("missing").toString();
        List<String> lines =
                output("lapack", "-Djava.io.tmpdir=" + missing).lines().toList();
        assertEquals(3, lines.size());
        for (String line : lines) {
            assertTrue(line.contains(missing) && line.contains("noexec") && !line.contains("SuiteSparse"), line);
        }
    }

    private static String output(String scenario, String... flags) throws Exception {
        List<String> all = new ArrayList<>(List.of(flags));
        all.add("-XX:TieredStopAtLevel=1");
        Process process = ChildJvm.command(all, HostTest.class, scenario).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), errors);
        return output.strip();
    }

    public static void main(String[] arguments) {
        Problem problem = Models.hertz(arguments[0].equals("heap") ? 30 : 24).problem();
        if (arguments[0].equals("heap")) {
            System.out.println(solvesAfterAFullHeap(problem));
            return;
        }
        System.out.println(Fillet.environment().get("lapack"));
        for (Method method : List.of(Method.AUTO, Method.SMN)) {
            System.out.println(Fillet.solve(problem, Options.defaults().withMethod(method))
                    .fallbackReason()
                    .orElse("no reason"));
        }
    }

    /** The second load frees all rows, so the factors must grow, and there is no room for that. */
    private static boolean solvesAfterAFullHeap(Problem problem) {
        Problem heavier = problem.withQ(problem.matrix()
                .multiply(new Random(1).doubles(problem.size(), -2, -1).toArray()));
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            assertTrue(solver.solve(problem).isSolved());
            List<byte[]> ballast = new ArrayList<>(1000);
            assertThrows(OutOfMemoryError.class, () -> {
                while (ballast.add(new byte[1 << 20])) {}
            });
            for (int k = 0; k < 3; k++) {
                ballast.remove(ballast.size() - 1);
            }
            assertThrows(OutOfMemoryError.class, () -> solver.solve(heavier));
            ballast.clear();
            return solver.solve(problem).isSolved() && solver.solve(heavier).isSolved();
        }
    }
}
