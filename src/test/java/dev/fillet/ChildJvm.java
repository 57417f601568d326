package dev.fillet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a main class on this JVM's Java and class path, for tests that need a heap or a process of their own. */
public final class ChildJvm {
    private ChildJvm() {}

    public static ProcessBuilder command(List<String> flags, Class<?> main, String... arguments) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(flags);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words);
    }
}
