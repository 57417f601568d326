package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each scenario in a new JVM, which must end well and print nothing. */
class NativeFaultTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"EIGHT_THREADS", "EXIT_WHILE_FACTORING"})
    void survivesThreads(NativeScenarios.Scenario scenario) throws IOException, InterruptedException {
        runInSilence(scenario);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EIGHT_THREADS", "EXIT_WHILE_FACTORING"})
    @EnabledOnOs(value = OS.LINUX, disabledReason = "these read /proc")
    void managesMemory(NativeScenarios.Scenario scenario) throws IOException, InterruptedException {
        runInSilence(scenario);
    }

    private void runInSilence(NativeScenarios.Scenario scenario) throws IOException, InterruptedException {
        NativeAssumption.assumeNatives();
        Path output = folder.resolve("output");
        ProcessBuilder command = ChildJvm.command(
                        List.of(
                                // A heap that is resident from the start leaves any growth to native memory.
                                "-Xms192m",
                                "-Xmx192m",
                                "-XX:+AlwaysPreTouch",
                                "-XX:+UseSerialGC",
                                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                                "-XX:TieredStopAtLevel=1",
                                "--enable-native-access=ALL-UNNAMED"),
                        NativeScenarios.class,
                        scenario.name())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // Otherwise any new thread may take 64 MB of address space, and blur a limit on it.
        command.environment().put("MALLOC_ARENA_MAX", "1");
        // Otherwise malloc keeps large freed blocks, and reuses them without taking address space.
        command.environment().put("MALLOC_MMAP_THRESHOLD_", "131072");
        Process process = command.start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the scenario hangs");
        } finally {
            process.destroyForcibly();
        }
        assertEquals("", Files.readString(output).replaceAll("(?m)^(NOTE: )?Picked up \\w+_OPTIONS.*\\R", ""));
        assertEquals(0, process.exitValue());
    }
}
