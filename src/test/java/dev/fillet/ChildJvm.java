package dev.fillet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a main class on this JVM's Java and class path, for tests that need a heap or a process of their own. */
public final class ChildJvm {
    private ChildJvm() {}

    public static ProcessBuilder command(List<String> flags, Class<?> main, String... arguments) {
        return command(flags, System.getProperty("java.class.path"), main, arguments);
    }

    public static ProcessBuilder command(List<String> flags, String classPath, Class<?> main, String... arguments) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(flags);
        words.addAll(List.of("-cp", classPath, main.getName()));
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words);
    }

    /** Returns the bytes that Linux reports for the calling process under a name such as VmRSS. */
    public static long memory(String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
