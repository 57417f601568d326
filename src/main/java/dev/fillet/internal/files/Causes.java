package dev.fillet.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Map;

/** Words for the JDK's failures to find or use a file, whose own message is often just a path or a class's name. */
public final class Causes {
    /** The Maven coordinates of each dependency, by the start of its classes' names. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "io/jhdf/", "io.jhdf:jhdf",
            "org/slf4j/", "org.slf4j:slf4j-api",
            "org/apache/commons/lang3/", "org.apache.commons:commons-lang3",
            "com/ning/", "com.ning:compress-lzf",
            "net/jpountz/", "at.yawk.lz4:lz4-java",
            "us/hebi/", "us.hebi.matlab.mat:mfl-core",
            "org/bytedeco/", "org.bytedeco:javacpp",
            "picocli/", "info.picocli:picocli");

    private Causes() {}

    /** Returns "needs the library …", to follow a subject. */
    public static String of(NoClassDefFoundError failure) {
        // From its second use on, a class whose initializer failed names the missing one only in the cause.
        String missing = failure.getMessage() + " " + failure.getCause();
        return LIBRARIES.entrySet().stream()
                .filter(library -> missing.contains(library.getKey()))
                .map(library -> "needs the library " + library.getValue() + ", which is not on the class path")
                .sorted()
                .findFirst()
                .orElse("needs a class that does not load: " + failure.getMessage());
    }

    /** Returns the cause of a failure, without the path. */
    public static String of(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? "the operation failed or was interrupted" : reason;
    }
}
