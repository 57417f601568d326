package dev.fillet.internal.files;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces a file whole or not at all, by renaming a finished neighbour over it. A symbolic link stays and its target
 * is replaced. Pipes and devices cannot be replaced, so they are written directly.
 */
public final class AtomicFile {
    /** Where Linux, too, gives up on a chain of links. */
    private static final int MAX_LINKS = 40;

    /** Opening these anew would give a second offset into a redirected file, and the two would overwrite each other. */
    private static final Map<String, FileDescriptor> STANDARD_STREAMS = Map.of(
            "/dev/stdout", FileDescriptor.out,
            "/dev/fd/1", FileDescriptor.out,
            "/dev/stderr", FileDescriptor.err,
            "/dev/fd/2", FileDescriptor.err);

    /** Produces a file's bytes. It may close the stream but need not. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes the file. After any failure, what was at the path is still there. */
    public static void write(Path path, Content content) throws IOException {
        try {
            Path target = writableTarget(path);
            FileDescriptor standard = STANDARD_STREAMS.get(target.toString());
            if (standard != null) {
                pour(content, new FileOutputStream(standard));
            } else if (isStream(target)) {
                try (OutputStream out = Files.newOutputStream(target, WRITE, APPEND)) {
                    pour(content, out);
                }
            } else {
                replace(target, content);
            }
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** Fails as {@link #write} would for a missing folder or permission, and changes nothing. */
    public static void checkWritable(Path path) throws IOException {
        try {
            Path target = writableTarget(path);
            if (!isStream(target)) {
                // Only trying finds read-only mounts and the like.
                Files.delete(createNeighbour(target));
            }
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** Tells whether the path is a pipe, a device or an open descriptor rather than a stored file. */
    public static boolean isStream(Path path) {
        return isDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    private static boolean isDescriptor(Path path) {
        String name = path.toString();
        return STANDARD_STREAMS.containsKey(name) || name.matches("/(dev|proc/[^/]+)/fd/\\d+");
    }

    private static Path writableTarget(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; !isDescriptor(target) && Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (STANDARD_STREAMS.containsKey(target.toString())) {
            return target;
        }
        try {
            if (Files.readAttributes(target, BasicFileAttributes.class).isDirectory()) {
                throw new IOException("it is a folder");
            }
            if (!Files.isWritable(target)) {
                throw new IOException("the file is read-only");
            }
        } catch (NoSuchFileException e) {
            Path folder = target.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw new IOException("the folder " + folder + " does not exist", e);
            }
        }
        return target;
    }

    private static void replace(Path target, Content content) throws IOException {
        Path neighbour = createNeighbour(target);
        try {
            try (OutputStream out = Files.newOutputStream(neighbour)) {
                // Before the first byte, so that private content is never readable by others.
                copyAccess(target, neighbour);
                pour(content, out);
            }
            sync(neighbour);
            Files.move(neighbour, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(neighbour);
        }
    }

    /** Files.createTempFile would ignore the umask and leave a new file readable by its owner alone. */
    private static Path createNeighbour(Path target) throws IOException {
        String name = ".fillet-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        try {
            return Files.createFile(target.resolveSibling(name));
        } catch (FileSystemException e) {
            throw new IOException("no file can be created in " + target.getParent() + " (" + Causes.of(e) + ")", e);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null || !Files.exists(from)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        if (!view.readAttributes().permissions().equals(old.permissions())) {
            view.setPermissions(old.permissions());
        }
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notPrivileged) {
            // Only root may give a file away; anyone else becomes the owner, as with an editor.
        }
    }

    private static void sync(Path file) throws IOException {
        // A pending interrupt would close the channel, and the result of a cancelled solve is still worth saving.
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            channel.force(true);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void pour(Content content, OutputStream destination) throws IOException {
        try (OutputStream out = new BufferedOutputStream(destination, 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        }) {
            content.writeTo(out);
        }
    }

    private static IOException cannotWrite(Path path, IOException cause) {
        return new IOException("cannot write " + path + ": " + Causes.of(cause), cause);
    }
}
