package dev.fillet.cli.subjects;

import dev.fillet.cli.arguments.FileName;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.formats.Labels;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.reading.DataFile;
import dev.fillet.internal.text.Numbers;
import dev.fillet.io.Triangle;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the files of one problem, which must agree on the number of rows and, where they name them, on their order. */
final class RowFiles {
    private final ProgressDisplay progress;
    private final boolean hasMatrix;

    /** Vectors that were read ahead of their turn, since a pipe cannot be read twice. */
    private final Map<String, DataFile> readAhead = new HashMap<>();

    private List<String> labels = List.of();
    private String labelsFile = "";

    RowFiles(ProgressDisplay progress, boolean hasMatrix) {
        this.progress = progress;
        this.hasMatrix = hasMatrix;
    }

    /** Returns the rows' names from the first file that gave any, or none. */
    List<String> labels() {
        return labels;
    }

    /** Reads M. If it has several readings, the first of these vectors that is a file decides. */
    SparseMatrix firstMatrix(String name, Triangle triangle, Map<Flag, String> vectors) throws IOException {
        DataFile file = read(name, Wanted.SQUARE_MATRIX);
        int size = DataFile.ANY_SIZE;
        for (Map.Entry<Flag, String> vector : vectors.entrySet()) {
            if (size == DataFile.ANY_SIZE
                    && file.dependsOnSize()
                    && Numbers.parse(vector.getValue()).isEmpty()) {
                DataFile ahead = readVector(vector.getKey(), vector.getValue());
                readAhead.put(vector.getValue(), ahead);
                size = file.sizes().stream()
                        .filter(ahead.sizes()::contains)
                        .findFirst()
                        .orElse(size);
            }
        }
        DataFile.Content content = file.content(size);
        SparseMatrix matrix = content.matrix(triangle);
        accept(name, content);
        return matrix;
    }

    SparseMatrix matrix(Flag flag, String name, int n) throws IOException {
        DataFile.Content content = read(name, Wanted.SQUARE_MATRIX).content(n);
        SparseMatrix matrix = content.matrix(Triangle.KEEP);
        checkRows(flag, name, content, matrix.rows(), n);
        accept(name, content);
        if (sources(content) != null) {
            throw new IllegalArgumentException(flag + " " + name + " has its rows in another order than " + labelsFile);
        }
        return matrix;
    }

    SparseMatrix table(String name) throws IOException {
        DataFile.Content content = read(name, Wanted.MATRIX).content(DataFile.ANY_SIZE);
        content.notes().forEach(progress::warn);
        return content.matrix(Triangle.REFUSE);
    }

    double[] vector(Flag flag, String name, int n) throws IOException {
        DataFile ahead = readAhead.remove(name);
        DataFile.Content content = (ahead == null ? readVector(flag, name) : ahead).content(n);
        double[] values = content.vector();
        checkRows(flag, name, content, values.length, n);
        accept(name, content);
        int[] sources = sources(content);
        if (sources == null) {
            return values;
        }
        progress.warn(name + ": the rows are put in the order that their labels have in " + labelsFile);
        return Labels.arrange(values, 1, sources);
    }

    /** Reads a vector that has a value for each row, or else for each of some other things. */
    double[] vectorOfAnyLength(Flag flag, String name, int n) throws IOException {
        DataFile file = readVector(flag, name);
        if (file.sizes().contains(n)) {
            readAhead.put(name, file);
            return vector(flag, name, n);
        }
        DataFile.Content content = file.content(DataFile.ANY_SIZE);
        content.notes().forEach(progress::warn);
        return content.vector();
    }

    /** Returns null unless the content has the known labels in another order. */
    private int @Nullable [] sources(DataFile.Content content) {
        return content.labels().equals(labels) ? null : Labels.sources(content.labels(), labels);
    }

    private void accept(String name, DataFile.Content content) {
        content.notes().forEach(progress::warn);
        if (labels.isEmpty()) {
            labels = content.labels();
            labelsFile = name;
        }
    }

    private DataFile readVector(Flag flag, String name) throws IOException {
        if (Files.notExists(FileName.of(name).path())) {
            throw new IOException(flag + " " + name + ": no such file, and not a number");
        }
        return read(name, Wanted.VECTOR);
    }

    private DataFile read(String name, Wanted wanted) throws IOException {
        progress.begin("reading " + name);
        return FileName.of(name).read(wanted);
    }

    private void checkRows(Flag flag, String name, DataFile.Content content, int rows, int n) {
        if (rows != n) {
            throw new IllegalArgumentException(flag + " " + name + " has the wrong size: " + rows + " rows, but "
                    + (hasMatrix ? "M is " + n + " x " + n : "the model has " + n + " variables")
                    + content.sizeAdvice());
        }
    }
}
