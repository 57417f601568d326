package dev.fillet.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fillet.internal.kernels.Csr;
import java.io.IOException;
import java.io.OutputStream;

/** Writes Matrix Market and tables, the same in every locale. */
final class TextWriter {
    private TextWriter() {}

    static void market(OutputStream out, double[] vector) throws IOException {
        print(out, "%%MatrixMarket matrix array real general\n" + vector.length + " 1\n");
        column(out, vector);
    }

    static void market(OutputStream out, Csr matrix) throws IOException {
        print(out, "%%MatrixMarket matrix coordinate real general\n");
        print(out, matrix.rows + " " + matrix.columns + " " + matrix.entries() + "\n");
        for (int i = 0; i < matrix.rows; i++) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                print(out, (i + 1) + " " + (matrix.index[k] + 1) + " " + Numerals.format(matrix.value[k]) + "\n");
            }
        }
    }

    static void column(OutputStream out, double[] vector) throws IOException {
        for (double value : vector) {
            print(out, Numerals.format(value) + "\n");
        }
    }

    static void table(OutputStream out, Csr matrix, char separator) throws IOException {
        for (int i = 0; i < matrix.rows; i++) {
            for (int j = 0; j < matrix.columns; j++) {
                int k = matrix.find(i, j);
                print(out, Numerals.format(k < 0 ? 0 : matrix.value[k]) + (j + 1 < matrix.columns ? separator : '\n'));
            }
        }
    }

    private static void print(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(US_ASCII));
    }
}
