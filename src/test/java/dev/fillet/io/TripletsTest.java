package dev.fillet.io;

import static dev.fillet.io.Samples.assertMatrix;
import static dev.fillet.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TripletsTest {
    private static final double[][] MATRIX = {{4, -1.5, 0}, {0, 2, 0}, {7, 0, 3}};
    private static final String ENTRIES = "1 1 4\n1 2 -1.5\n2 2 2\n3 1 7\n3 3 3\n";

    @TempDir
    Path folder;

    @Test
    void aPlainTableStaysDense() throws IOException {
        assertMatrix(
                new double[][] {{1, 1, 4}, {1, 2, -1.5}, {2, 2, 2}, {3, 1, 7}, {3, 3, 3}},
                MatrixFiles.readMatrix(file("k.txt", ENTRIES)));
        double[][] square = {{1, 1, 5}, {2, 2, 6}, {3, 3, 7}};
        for (String heading : List.of("", "0 1 2\n", "a b c\n")) {
            Path file = file("k.txt", heading + "1 1 5\n2 2 6\n3 3 7\n");
            assertMatrix(square, MatrixFiles.readSquareMatrix(file, Triangle.REFUSE));
        }
        Path abaqus = file("job_STIF1.mtx", "1 1 5\n2 2 6\n3 3 7\n");
        assertMatrix(new double[][] {{5, 0, 0}, {0, 6, 0}, {0, 0, 7}}, MatrixFiles.readMatrix(abaqus));
    }

    @Test
    void aLastZeroGivesTheSize() throws IOException {
        SparseMatrix matrix = MatrixFiles.readSquareMatrix(file("k.dat", "1 1 5\n4 4 0\n"), Triangle.REFUSE);
        assertEquals(List.of(4, 1), List.of(matrix.rows(), matrix.entries()));
    }

    @Test
    void aLoneTriangleIsTheCallersToDecide() throws IOException {
        Path lower = file("job_STIF1.mtx", "1,1, 1,1,  2.0e+00\n1,2, 1,1,  1\n2,1, 1,2,  3\n2,1, 2,1,  1.0e+02\n");
        assertRefused(lower, 0, "only the lower triangle", () -> MatrixFiles.readSquareMatrix(lower, Triangle.REFUSE));
        assertRefused(lower, 0, "--triangle mirror", () -> MatrixFiles.readMatrix(lower));
        assertMatrix(Samples.S, MatrixFiles.readSquareMatrix(lower, Triangle.MIRROR));
        assertMatrix(
                new double[][] {{2, 0, 0}, {1, 0, 0}, {0, 3, 100}}, MatrixFiles.readSquareMatrix(lower, Triangle.KEEP));
        Path dense = file("k.csv", "2,1,0\n0,0,3\n0,0,100\n");
        assertEquals(0, MatrixFiles.readSquareMatrix(dense, Triangle.REFUSE).get(1, 0));
        assertMatrix(Samples.S, MatrixFiles.readSquareMatrix(dense, Triangle.MIRROR));
        assertMatrix(MATRIX, MatrixFiles.readSquareMatrix(file("k.txt", ENTRIES), Triangle.MIRROR));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(ENTRIES + "1.5 2 3\n", 6, "\"1.5\" must be a row number"),
                Arguments.of(ENTRIES + "1 -2 3\n", 6, "\"-2\" must be a column number"),
                Arguments.of("x 2 3\n" + ENTRIES, 1, "\"x\" is not a number"),
                Arguments.of("1 2 NaN\n" + ENTRIES, 1, "not a number"),
                Arguments.of(ENTRIES + "1 2 1e999\n", 6, "too large"),
                Arguments.of(ENTRIES + "1 2\n" + ENTRIES, 6, "2 values"),
                Arguments.of("row,col,value\n1,1,\n2,2,3\n", 2, "missing"),
                Arguments.of(ENTRIES + "200000000 1 1\n", 0, "limit"),
                Arguments.of("3 3 9\n" + ENTRIES, 1, "sizes and count of the 5"),
                Arguments.of("2 2 4\n1 1 1\n1 2 1\n2 1 1\n1 1 1\n", 1, "ambiguous"),
                Arguments.of("0 1 2\n" + ENTRIES, 1, "pandas"),
                Arguments.of("1,1,1,1,5\n1,0,1,1,5\n", 2, "degree of freedom"),
                Arguments.of("1 2\n3 4\n5 6\n", 0, "3 x 2 but must be square"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refuses(String text, int line, String cause) throws IOException {
        Path file = file("k.txt", text);
        assertRefused(file, line, cause, () -> MatrixFiles.readSquareMatrix(file, Triangle.KEEP));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
