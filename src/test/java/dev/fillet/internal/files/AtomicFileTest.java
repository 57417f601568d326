package dev.fillet.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
    private static final AtomicFile.Content NEW = out -> out.write("new".getBytes(UTF_8));

    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("z"), "old");
        IOException failure = assertThrows(
                IOException.class,
                () -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("cannot write " + file + ": No space left on device", failure.getMessage());
        assertThrows(
                IllegalStateException.class,
                () -> AtomicFile.write(file, out -> {
                    throw new IllegalStateException();
                }));
        assertEquals("old", Files.readString(file));
        assertEquals(List.of(file), listing());
    }

    @Test
    void keepsPermissionsAndGivesANewFileTheUsualOnes() throws IOException {
        Path file = folder.resolve("z");
        AtomicFile.write(file, NEW);
        Path ordinary = Files.createFile(folder.resolve("ordinary"));
        assertEquals(Files.getPosixFilePermissions(ordinary), Files.getPosixFilePermissions(file));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        AtomicFile.write(file, NEW);
        assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void writesThroughALinkEvenIfItDangles() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        AtomicFile.write(link, NEW);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(folder.resolve("target")));
    }

    @Test
    void writesIntoAPipeWithoutReplacingIt() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        AtomicFile.checkWritable(pipe);
        Process reader = new ProcessBuilder("cat", pipe.toString()).start();
        AtomicFile.write(pipe, NEW);
        assertEquals("new", new String(reader.getInputStream().readAllBytes(), UTF_8));
        assertFalse(Files.isRegularFile(pipe));
    }

    @Test
    void anInterruptedThreadStillSaves() throws IOException {
        Thread.currentThread().interrupt();
        try {
            AtomicFile.write(folder.resolve("z"), NEW);
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertEquals("new", Files.readString(folder.resolve("z")));
    }

    @Test
    void findsUnwritablePathsAndLeavesNoTrace() throws IOException {
        AtomicFile.checkWritable(folder.resolve("z"));
        assertEquals(List.of(), listing());
        assertUnwritable(folder, "it is a folder");
        assertUnwritable(folder.resolve("missing/z"), "does not exist");
        assertUnwritable(folder.resolve("z".repeat(300)), "cannot write");
        assertUnwritable(Files.createFile(folder.resolve("file")).resolve("z"), "cannot write");
        assertUnwritable(Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop")), "form a loop");
    }

    @Test
    void respectsAReadOnlyFile() throws IOException {
        Path file = Files.createFile(folder.resolve("z"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
        assumeFalse(Files.isWritable(file), "root may write anything");
        assertUnwritable(file, "read-only");
    }

    private static void assertUnwritable(Path path, String cause) {
        String message = assertThrows(IOException.class, () -> AtomicFile.checkWritable(path))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private List<Path> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
