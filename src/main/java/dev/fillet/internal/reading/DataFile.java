package dev.fillet.internal.reading;

import dev.fillet.internal.files.Causes;
import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.LoneTriangle;
import dev.fillet.internal.formats.Reading;
import dev.fillet.internal.formats.Readings;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.io.Triangle;
import dev.fillet.sparse.SparseMatrix;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file that has been read once, as a pipe must be. Each failure is an IOException of one line that names the file. */
public final class DataFile {
    /** Stands for a size that the caller does not know. */
    public static final int ANY_SIZE = -1;

    @FunctionalInterface
    private interface Step<T> {
        T run() throws IOException;
    }

    private final Path path;
    private final Wanted wanted;
    private final Readings readings;

    private DataFile(Path path, Wanted wanted, Readings readings) {
        this.path = path;
        this.wanted = wanted;
        this.readings = readings;
    }

    public static DataFile read(Path path, @Nullable String variable, Wanted wanted) throws IOException {
        return new DataFile(path, wanted, explained(path, () -> Formats.read(path, variable, wanted)));
    }

    /** Returns the vector's length, or the matrix's rows, under each reading, the likeliest first. */
    public List<Integer> sizes() {
        return readings.all().stream().map(reading -> reading.size(wanted)).toList();
    }

    public boolean dependsOnSize() {
        return readings.all().size() > 1 || readings.all().get(0).needsSize();
    }

    /** Returns the reading of that size, or else the likeliest. */
    public Content content(int size) throws IOException {
        return new Content(explained(path, () -> readings.nearest(wanted, size)));
    }

    /** What the file holds under one reading. */
    public final class Content {
        private final Reading reading;

        private Content(Reading reading) {
            this.reading = reading;
        }

        public double[] vector() throws IOException {
            return explained(path, reading.block()::toVector);
        }

        public SparseMatrix matrix(Triangle triangle) throws IOException {
            return explained(path, () -> toMatrix(reading.block(), triangle));
        }

        /** Returns a name for each row, or none. They are the user's text, and may repeat. */
        public List<String> labels() {
            return reading.labels();
        }

        /** Returns a line for each doubt that was settled. */
        public List<String> notes() {
            return reading.notes().stream().map(note -> note.describe(path)).toList();
        }

        /** Returns what may explain a wrong size, to be appended to the message that states it. */
        public String sizeAdvice() {
            return Stream.concat(reading.notes().stream(), reading.sizeHints().stream())
                    .map(note -> "; " + note.describe())
                    .collect(Collectors.joining());
        }

        public void checkSize(int size) throws IOException {
            if (reading.size(wanted) != size) {
                throw new IOException(new BadFile("it has " + BadFile.count(reading.size(wanted), "row") + ", but "
                                + size + " are needed" + sizeAdvice())
                        .describe(path));
            }
        }
    }

    private SparseMatrix toMatrix(Block block, Triangle triangle) throws BadFile {
        SparseMatrix matrix = block.toMatrix();
        wanted.checkShape(matrix.rows(), matrix.columns());
        LoneTriangle lone = switch (triangle) {
            case REFUSE -> block.unexplainedTriangle(matrix);
            case MIRROR -> LoneTriangle.find(matrix);
            case KEEP -> null;
        };
        if (lone != null && triangle == Triangle.REFUSE) {
            throw lone.refusal();
        }
        return lone == null ? matrix : lone.mirrored();
    }

    private static <T> T explained(Path file, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (BadFile e) {
            throw new IOException(e.describe(file), e);
        } catch (EOFException e) {
            throw failure(file, "the file ends too early; is it cut short?", e);
        } catch (ZipException e) {
            throw failure(file, "its compressed data is damaged or cut short (" + Causes.of(e) + ")", e);
        } catch (IOException e) {
            throw failure(file, Causes.of(e), e);
        } catch (NoClassDefFoundError e) {
            throw failure(file, "its format " + Causes.of(e), e);
        } catch (OutOfMemoryError e) {
            // Claims are checked beforehand, but a table makes none, and the caller's own data shares the heap.
            throw failure(file, "reading it needs more memory, " + Limits.heapAdvice(), e);
        }
    }

    private static IOException failure(Path file, String reason, Throwable cause) {
        return new IOException(new BadFile(reason).describe(file), cause);
    }
}
