package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs in a JVM of its own whose heap is fixed and touched, so that only native memory can grow. */
public class MemoryTest {
    private static final Path STATUS = Path.of("/proc/self/status");

    @Test
    void tenThousandSolvesLeaveResidentMemoryFlat() throws Exception {
        NativeAssumption.assumeNatives();
        assumeTrue(Files.exists(STATUS));
        Process process = ChildJvm.command(
                        List.of("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch", "-XX:TieredStopAtLevel=1"),
                        MemoryTest.class)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor());
        // One solve's factors take over 10 kB, so leaking those of the failing third alone would add 30 MB.
        assertTrue(Long.parseLong(output.strip()) < 8000, output + " kB more");
    }

    public static void main(String[] args) throws IOException {
        Options options = Options.defaults().withMethod(Method.SM).withBackend(Backend.SUITESPARSE);
        Problem[] problems = {Models.paper(3, 11).problem(), Models.paper(4, 11).problem()};
        long before = 0;
        for (int k = -1000; k < 10_000; k++) {
            before = k == 0 ? residentKilobytes() : before;
            Problem problem = problems[k & 1];
            if (k % 3 == 0) {
                int[] calls = {0};
                Problem failing = problem.withMap(ImplicitMap.fromValues(z -> {
                    if (++calls[0] > 3) {
                        throw new ArithmeticException("the user's own");
                    }
                    return new double[z.length];
                }));
                assertThrows(ArithmeticException.class, () -> Fillet.solve(failing, options));
            } else {
                assertTrue(Fillet.solve(problem, options).isSolved());
            }
        }
        System.out.println(residentKilobytes() - before);
    }

    private static long residentKilobytes() throws IOException {
        return ChildJvm.memory("VmRSS") / 1024;
    }
}
