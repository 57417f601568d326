package dev.fillet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.ChildJvm;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutationTest {
    /** The JVM exits on any shortage, even a caught one, so each false claim must be refused before allocation. */
    @Test
    void damagedFilesGiveOnlyClearErrorsUnderASmallHeap(@TempDir Path folder) throws Exception {
        Process process = ChildJvm.command(
                        List.of("-Xmx32m", "-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=1"),
                        Mutator.class,
                        folder.toString(),
                        Long.getLong("mutation.seed", 1).toString(),
                        Integer.getInteger("mutation.copies", 200).toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        // Anything else in the output would mean that the library printed.
        assertTrue(output.matches("[1-9]\\d{2,} read, [1-9]\\d{3,} refused\\R"), output);
    }
}
