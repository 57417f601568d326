package dev.fillet.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.sparse.SparseMatrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.function.Executable;

/** The values in the fixtures, as their scripts state them, and assertions that the tests share. */
final class Samples {
    static final Path FIXTURES = Path.of("src/test/resources/dev/fillet/io");
    static final double INF = Double.POSITIVE_INFINITY;
    static final double[][] A = {{4, -1, 0, 0}, {0.1, 5, 0, 1.0 / 3}, {0, 0, 0, 0}, {-2.5e-300, 0, 7, 1e300}};
    static final double[][] S = {{2, 1, 0}, {1, 0, 3}, {0, 3, 100}};
    static final double[] V = {1.0 / 3, -INF, 0, Double.MIN_VALUE, INF};

    private Samples() {}

    static double[][] dense(SparseMatrix matrix) {
        double[][] rows = new double[matrix.rows()][matrix.columns()];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                rows[i][j] = matrix.get(i, j);
            }
        }
        return rows;
    }

    static void assertMatrix(double[][] expected, SparseMatrix actual) {
        assertArrayEquals(expected, dense(actual));
    }

    /** Line 0 stands for a fault without a line. */
    static void assertRefused(Path file, int line, String cause, Executable reading) {
        String message = assertThrows(IOException.class, reading).getMessage();
        assertTrue(message.startsWith(file + (line > 0 ? ", line " + line : "") + ": "), message);
        assertTrue(message.substring(file.toString().length()).contains(cause), message);
        assertEquals(1, message.lines().count(), message);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
