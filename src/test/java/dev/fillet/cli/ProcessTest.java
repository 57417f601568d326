package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command as a process of its own, on a class path without the native libraries. */
class ProcessTest {
    @TempDir
    Path folder;

    private Run run(String line) throws IOException, InterruptedException {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !Path.of(entry).endsWith("platform"))
                .collect(Collectors.joining(File.pathSeparator));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = ChildJvm.command(List.of(), classPath, Main.class, Run.words(folder, line))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The JVM announces these on stderr.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the command hangs");
        } finally {
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Test
    void manySolvesReportTheFallbackInOneLine() throws IOException, InterruptedException {
        Run run = run("compare paper-4.3 --grid 55 --methods smn,sm --repeat 2 --csv --quiet")
                .expect(0);
        assertEquals(1, run.err().lines().count(), run.err());
        assertTrue(run.err().contains("using the Java back end"), run.err());
        assertTrue(run.out().contains("\nsm,solved,java,"), run.out());
    }

    @Test
    void askingForTheMissingSuiteSparseIsAnError() throws IOException, InterruptedException {
        run("example paper-4.3 --grid 5 --backend suitesparse --json --quiet").expectRefusal("SuiteSparse");
    }

    @Test
    void anUnsolvedProblemExitsWithOne() throws IOException, InterruptedException {
        Run run = run("example obstacle --grid 9 --max-iterations 0 --json").expect(1);
        assertEquals("iteration_limit", run.object().get("status").getAsString());
    }
}
