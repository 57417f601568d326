package dev.fillet.io;

import dev.fillet.internal.access.HiddenField;
import dev.fillet.internal.files.AtomicFile;
import dev.fillet.internal.files.Causes;
import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Output;
import dev.fillet.internal.formats.Wanted;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.reading.DataFile;
import dev.fillet.sparse.SparseMatrix;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes matrices and vectors.
 *
 * <p>Reading recognises by their content Matrix Market, Harwell–Boeing and Rutherford–Boeing, NumPy's .npy and .npz,
 * SciPy's sparse .npz, MATLAB's .mat, Octave's text format, PETSc's binary format, and CSV or plain text, each also
 * gzipped or from a pipe. Writing takes the format from the extension: .mtx, .csv, .txt, .npy or .mat, with .gz after it
 * to compress. It loses no digits, and replaces the file whole or not at all.
 *
 * <p>Whatever is wrong with a file, including that it is too large for the heap, raises an {@link IOException} whose
 * message is one line with the file, the line if there is one, and the cause.
 */
public final class MatrixFiles {
    private static final HiddenField<SparseMatrix, Csr> CSR =
            new HiddenField<>(MethodHandles.lookup(), SparseMatrix.class, "csr");

    private MatrixFiles() {}

    /**
     * Reads the file's only matrix. Duplicates are summed; the zeros of a dense format are not stored. A table is dense
     * unless its headings say row, column and value.
     */
    public static SparseMatrix readMatrix(Path file) throws IOException {
        return likeliest(file, null, Wanted.MATRIX).matrix(Triangle.REFUSE);
    }

    /** Reads a variable of a .mat or .npz file. A field of a MATLAB struct is named as in {@code Problem.A}. */
    public static SparseMatrix readMatrix(Path file, String variable) throws IOException {
        return likeliest(file, variable, Wanted.MATRIX).matrix(Triangle.REFUSE);
    }

    /**
     * Reads the file's only matrix, which must be square. A table of three columns that is not square is therefore read
     * as triplets, and one of five as Abaqus's nodes and degrees of freedom.
     */
    public static SparseMatrix readSquareMatrix(Path file, Triangle triangle) throws IOException {
        return likeliest(file, null, Wanted.SQUARE_MATRIX).matrix(triangle);
    }

    /** Reads a variable, which must be a square matrix. */
    public static SparseMatrix readSquareMatrix(Path file, String variable, Triangle triangle) throws IOException {
        return likeliest(file, variable, Wanted.SQUARE_MATRIX).matrix(triangle);
    }

    /**
     * Reads a square matrix whose size is known. If a table can be read in two ways, the size decides.
     *
     * @param variable null for the file's only matrix
     * @param notes is given a line for each doubt that was settled, and for rows that were reordered
     * @throws IOException also if the matrix has another size
     */
    public static SparseMatrix readSquareMatrix(
            Path file, @Nullable String variable, Triangle triangle, int size, Consumer<String> notes)
            throws IOException {
        return ofSize(file, variable, Wanted.SQUARE_MATRIX, size, notes).matrix(triangle);
    }

    /** Reads the file's only vector, a row or a column. Entries may be infinite, as bounds are, but not NaN. */
    public static double[] readVector(Path file) throws IOException {
        return likeliest(file, null, Wanted.VECTOR).vector();
    }

    /** Reads a variable of a .mat or .npz file, or the column of a table that has this heading. */
    public static double[] readVector(Path file, String variable) throws IOException {
        return likeliest(file, variable, Wanted.VECTOR).vector();
    }

    /**
     * Reads a vector whose length is known. If a table can be read in two ways, as when its last row may be a total, the
     * length decides.
     *
     * @param variable null for the file's only vector
     * @param notes is given a line for each doubt that was settled, and for rows that were reordered
     * @throws IOException also if the vector has another length
     */
    public static double[] readVector(Path file, @Nullable String variable, int size, Consumer<String> notes)
            throws IOException {
        return ofSize(file, variable, Wanted.VECTOR, size, notes).vector();
    }

    /** Writes a matrix: sparse as .mtx and .mat, where it is called M, and dense in the other formats. */
    public static void writeMatrix(Path file, SparseMatrix matrix) throws IOException {
        writeMatrix(file, matrix, "M");
    }

    /**
     * Writes a matrix under a name, which only .mat stores.
     *
     * @throws IllegalArgumentException if the name is not one that MATLAB allows
     */
    public static void writeMatrix(Path file, SparseMatrix matrix, String variable) throws IOException {
        checkName(variable);
        OutputFormat format = OutputFormat.of(file);
        write(file, out -> format.write(new Output(out), CSR.of(matrix), variable));
    }

    /** Writes a vector as a column. In a .mat file it is called z. */
    public static void writeVector(Path file, double[] vector) throws IOException {
        writeVector(file, vector, "z");
    }

    /**
     * Writes a vector under a name, which only .mat stores.
     *
     * @throws IllegalArgumentException if the name is not one that MATLAB allows
     */
    public static void writeVector(Path file, double[] vector, String variable) throws IOException {
        checkName(variable);
        OutputFormat format = OutputFormat.of(file);
        write(file, out -> format.write(new Output(out), vector, variable));
    }

    /** Fails now if writing would fail later for an unknown extension, a missing folder or a missing permission. */
    public static void checkWritable(Path file) throws IOException {
        AtomicFile.checkWritable(file);
        OutputFormat.of(file);
    }

    private static DataFile.Content likeliest(Path file, @Nullable String variable, Wanted wanted) throws IOException {
        return DataFile.read(file, variable, wanted).content(DataFile.ANY_SIZE);
    }

    private static DataFile.Content ofSize(
            Path file, @Nullable String variable, Wanted wanted, int size, Consumer<String> notes) throws IOException {
        DataFile.Content content = DataFile.read(file, variable, wanted).content(size);
        content.checkSize(size);
        content.notes().forEach(notes);
        return content;
    }

    private static void write(Path file, AtomicFile.Content content) throws IOException {
        AtomicFile.write(file, out -> {
            try (OutputStream target =
                    OutputFormat.isGzip(file) ? new BufferedOutputStream(new GZIPOutputStream(out)) : out) {
                content.writeTo(target);
            } catch (NoClassDefFoundError e) {
                throw new IOException("its format " + Causes.of(e), e);
            }
        });
    }

    private static void checkName(String variable) {
        if (!variable.matches("[A-Za-z]\\w{0,62}")) {
            throw new IllegalArgumentException("the variable name " + BadFile.quote(variable)
                    + " must be a letter followed by at most 62 letters, digits or underscores");
        }
    }
}
