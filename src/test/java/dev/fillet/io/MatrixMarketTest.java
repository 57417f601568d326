package dev.fillet.io;

import static dev.fillet.io.Samples.INF;
import static dev.fillet.io.Samples.assertMatrix;
import static dev.fillet.io.Samples.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
    private static final String BANNER = "%%MatrixMarket matrix ";
    private static final String GENERAL = "coordinate real general\n";

    @TempDir
    Path folder;

    static Stream<Arguments> forms() {
        double[][] upper = {{1.5, -2}, {0, 300}};
        double[][] symmetric = {{1, 2}, {2, 0}};
        double[][] skew = {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}};
        return Stream.of(
                arguments(GENERAL + "2 2 4\n2 2 300\n1 1 1\n1 2 -2\n1 1 .5", upper),
                arguments(GENERAL + "2 2 3\n1 1 0.15D+01\n1 2 -2.d0\n2 2 +3Q2\n", upper),
                arguments(GENERAL + "2 2 3\n1 1 1,5\n1 2 -2,000\n2 2 3,0E+02\n", upper),
                arguments(GENERAL + "%\n\n 2\t2 3 \n1.0 1e0 1.5 % why\n\n% more\n1 2 -2\n2 2 300\n\n\u001a", upper),
                arguments(GENERAL + "1 1 1\n1 1 0.25-100\n", new double[][] {{0.25e-100}}),
                arguments(GENERAL + "1 2 2\n1 1 -0.25d-03\n1 2 0.1D+99\n", new double[][] {{-0.25e-3, 0.1e99}}),
                arguments(GENERAL + "1 2 0\n", new double[][] {{0, 0}}),
                arguments("array double general\n2 2\n1.5\n0\n-2\n300\n", upper),
                arguments("coordinate integer symmetric\n2 2 2\n1 1 1\n2 1 2\n", symmetric),
                arguments("coordinate real hermitian\n2 2 2\n1 1 1\n1 2 2\n", symmetric),
                arguments("array real symmetric\n2 2\n1\n2\n0\n", symmetric),
                arguments("coordinate pattern symmetric\n2 2 1\n2 1\n", new double[][] {{0, 1}, {1, 0}}),
                arguments("coordinate real skew-symmetric\n3 3 3\n2 1 1\n3 1 2\n3 2 3\n", skew),
                arguments("array real skew-symmetric\n3 3\n1\n2\n3\n", skew));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsEachForm(String text, double[][] expected) throws IOException {
        assertMatrix(expected, MatrixFiles.readMatrix(file(text)));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(GENERAL + "2 2 2\n1 1 1\n", 2, "claims 2 entries, but the file ends after 1"),
                arguments(GENERAL + "2 2 1\n1 1 1\n\n2 2 1\n", 5, "more entries than the 1"),
                arguments(GENERAL + "2 2 1\n0 1 1\n", 3, "count from 1"),
                arguments(GENERAL + "2 2 1\n1 3 1\n", 3, "(1, 3) lies outside"),
                arguments(GENERAL + "2 2 1\n4294967297 1 1\n", 3, "outside"),
                arguments(GENERAL + "2 2 1\n1 1.5 1\n", 3, "whole number"),
                arguments(GENERAL + "2 2 1\n1 1.5\n", 3, "row column value"),
                arguments(GENERAL + "2 2 1\n1 1 1 0\n", 3, "row column value"),
                arguments(GENERAL + "2 2 1\n1 1 nan\n", 3, "\"nan\" is not a number"),
                arguments(GENERAL + "2 2 1\n1 1 -inf\n", 3, "infinite"),
                arguments(GENERAL + "2 2 1\n1 1 1.#INF\n", 3, "not a number"),
                arguments(GENERAL + "2 2 1\n1 1 1e999\n", 3, "too large"),
                arguments(GENERAL + "2 2 1\n1 1 1.2.3D+01\n", 3, "\"1.2.3D+01\" is not a number"),
                arguments(GENERAL + "2 2 1\n1 1 1f\n", 3, "not a number"),
                arguments(GENERAL + "2 2 1\n1 1 -.\n", 3, "not a number"),
                arguments(GENERAL + "2 2 1\n1 1 1,234\n", 3, "ambiguous"),
                arguments(GENERAL + "2 2 2\n1 1 1e308\n1 1 1e308\n", 0, "overflow"),
                arguments(GENERAL + "2 2\n", 2, "rows columns entries"),
                arguments(GENERAL + "% only\n", 2, "before its size line"),
                arguments(GENERAL + "2 -2 1\n", 2, "whole number"),
                arguments(GENERAL + "2000000000 2000000000 1\n1 1 1\n", 2, "above the limit"),
                arguments(GENERAL + "9 9 9000000000\n1 1 1\n", 2, "limit"),
                arguments(GENERAL + "9 9 1000000000\n1 1 1\n", 2, "more than the file can hold"),
                arguments("array real general\n40000 40000\n1\n", 2, "more than the file can hold"),
                arguments("array real general\n2 2\n1 2\n3 4\n", 3, "expected \"value\""),
                arguments("array pattern general\n1 1\n", 1, "pattern"),
                arguments("coordinate complex general\n1 1 1\n1 1 1 0\n", 1, "complex"),
                arguments("coordinate real\n1 1 1\n1 1 1\n", 1, "four words"),
                arguments("coordinate real upper\n1 1 1\n1 1 1\n", 1, "\"upper\""),
                arguments("coordinate integer general\n1 1 1\n1 1 1.5\n", 3, "says integer"),
                arguments("coordinate pattern general\n1 1 1\n1 1 5\n", 3, "\"row column\""),
                arguments("coordinate real symmetric\n2 3 0\n", 2, "square"),
                arguments("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", 4, "line 3 lie on opposite sides"),
                arguments("coordinate real skew-symmetric\n2 2 1\n1 1 1\n", 3, "zero diagonal"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWithLineAndCause(String text, int line, String cause) throws IOException {
        Path file = file(text);
        assertRefused(file, line, cause, () -> MatrixFiles.readMatrix(file));
    }

    @Test
    void tripletsWithoutABannerAreNotATable() throws IOException {
        Path file = Files.writeString(folder.resolve("m.mtx"), "2 2 2\n1 1 5\n2 2 6\n");
        assertRefused(file, 1, "banner", () -> MatrixFiles.readMatrix(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "array real general\n3 1\n-Inf\n0\n2\n",
                "array real general\n1 3\n-infinity 0 2\n",
                GENERAL + "1 3 3\n1 3 1\n1 1 -inf\n1 3 1\n"
            })
    void readsVectorsWithInfiniteBounds(String text) throws IOException {
        assertArrayEquals(new double[] {-INF, 0, 2}, MatrixFiles.readVector(file(text)));
    }

    @Test
    void aMatrixIsNoVector() throws IOException {
        Path file = file(GENERAL + "2 3 0\n");
        assertRefused(file, 0, "2 x 3 matrix", () -> MatrixFiles.readVector(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEachEncodingWhateverTheName(String charset) throws IOException {
        for (String mark : new String[] {"", "\ufeff"}) {
            String text = mark + (BANNER + GENERAL + "% \u00e9\n1 2 1\n1 2 7\n").toUpperCase(Locale.ROOT);
            byte[] bytes = text.replace("\n", "\r\n").getBytes(Charset.forName(charset));
            Path file = folder.resolve("matrix.dat");
            assertMatrix(new double[][] {{0, 7}}, MatrixFiles.readMatrix(Files.write(file, bytes)));
            assertMatrix(new double[][] {{0, 7}}, MatrixFiles.readMatrix(Files.write(file, Samples.gzip(bytes))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void manyChunksGiveExactValuesAndLineNumbers(String lineEnd) throws IOException {
        int size = 60_000;
        Random random = new Random(1);
        double[] expected = new double[size];
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < size; i++) {
            String value = i % 2 == 0
                    ? Double.toString(random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300))
                    : (random.nextInt(2000) - 1000) + "." + (1 + random.nextInt(9999));
            expected[i] = Double.parseDouble(value);
            body.append(i + 1)
                    .append(' ')
                    .append(i + 1)
                    .append(' ')
                    .append(value)
                    .append(lineEnd);
        }
        String start = GENERAL + size + " " + size + " ";
        SparseMatrix matrix = MatrixFiles.readMatrix(file(start + size + lineEnd + body));
        assertArrayEquals(expected, matrix.values());
        assertEquals(expected[size - 1], matrix.get(size - 1, size - 1));

        Path tooMany = file(start + 50_000 + lineEnd + body);
        assertRefused(tooMany, 50_003, "more entries", () -> MatrixFiles.readMatrix(tooMany));
        Path broken = file(start + (size + 1) + lineEnd + body + "1 1 x");
        assertRefused(broken, size + 3, "\"x\"", () -> MatrixFiles.readMatrix(broken));
    }

    @Test
    void statesTheLimitOnALinesLength() throws IOException {
        Path file = file("array real general\n1 100000\n" + "0.125 ".repeat(100_000));
        assertRefused(file, 3, "limit of 256 kB", () -> MatrixFiles.readVector(file));
    }

    @Test
    void damagedGzipIsFoundByItsChecksum() throws IOException {
        byte[] packed = Samples.gzip((BANNER + GENERAL + "1 1 1\n1 1 1\n").getBytes(UTF_8));
        packed[packed.length - 6] ^= 1;
        Path file = Files.write(folder.resolve("m.mtx.gz"), packed);
        assertRefused(file, 0, "damaged", () -> MatrixFiles.readMatrix(file));
    }

    private Path file(String afterBanner) throws IOException {
        return Files.writeString(folder.resolve("m.mtx"), BANNER + afterBanner);
    }
}
