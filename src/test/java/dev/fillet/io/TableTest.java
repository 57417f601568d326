package dev.fillet.io;

import static dev.fillet.io.Samples.INF;
import static dev.fillet.io.Samples.assertMatrix;
import static dev.fillet.io.Samples.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TableTest {
    private static final double[] VECTOR = {1.5, -2, 1234.25};

    @TempDir
    Path folder;

    @Test
    void keepsDataThatOnlyResemblesAnIndex() throws IOException {
        assertMatrix(new double[][] {{0, 1}, {1, 5}}, MatrixFiles.readMatrix(file("0,1\n1,5\n")));
        assertMatrix(new double[][] {{1, 234}, {2, 5}}, MatrixFiles.readMatrix(file("a,b\n1,234\n2,5\n")));
        assertArrayEquals(new double[] {1, 2, 3}, MatrixFiles.readVector(file("q\n1\n2\n3\n")));
        assertArrayEquals(new double[] {1, 5}, MatrixFiles.readVector(file("1,5\n")));
        assertArrayEquals(new double[] {-INF, INF, 1.234}, MatrixFiles.readVector(file("-Inf\ninf\n1.234\n")));
    }

    @Test
    void readsOtherEncodings() throws IOException {
        String text = "Kr\u00e4fte\n1.5\n-2\n1234.25\n";
        assertArrayEquals(VECTOR, MatrixFiles.readVector(Files.writeString(folder.resolve("a"), text, UTF_16)));
        assertArrayEquals(VECTOR, MatrixFiles.readVector(Files.writeString(folder.resolve("b"), text, ISO_8859_1)));
    }

    @Test
    void picksAColumnByItsHeading() throws IOException {
        Path file = file("name,q,upper\na,1.5,9\nb,-2,9\nc,1234.25,9\n");
        assertArrayEquals(VECTOR, MatrixFiles.readVector(file, "q"));
        assertRefused(file, 0, "name, q, upper", () -> MatrixFiles.readVector(file, "lower"));
    }

    static Stream<Arguments> vectorFaults() {
        return Stream.of(
                arguments("", 0, "empty"),
                arguments("q\n\n", 0, "no numbers"),
                arguments("1.2.3\n4\n", 1, "\"1.2.3\" is not a number"),
                arguments("O.5\n4\n", 1, "not a number"),
                arguments("NaN\n4\n", 1, "not a number"),
                arguments("q\nNA\n4\n", 2, "not a number"),
                arguments("#DIV/0!\n4\n", 1, "not a number"),
                arguments("1\n#N/A\n4\n", 2, "not a number"),
                arguments("1\n\"\"\n4\n", 2, "missing"),
                arguments("1\n2\ntotal\n", 3, "\"total\""),
                arguments("q\nabout 7\n4\n", 2, "title or faulty data"),
                arguments("about 7.5\n4\n", 1, "title or faulty data"),
                arguments("q\n\"\"\n4\n", 2, "missing"),
                arguments("q\n-\n4\n", 2, "not a number"),
                arguments("a,1,checked\nb,2\nc,3\n", 2, "the one on line 1 has 3"),
                arguments("a,b\n1,two\n", 2, "not a number"),
                arguments("1\n50%\n", 2, "not a number"),
                arguments("1,,3\n", 1, "missing"),
                arguments("1\t\t3\n", 1, "missing"),
                arguments("1,234\n", 1, "ambiguous"),
                arguments("5\n1,234\n", 2, "ambiguous"),
                arguments("1,234\n0.5\n", 1, "ambiguous"),
                arguments("500;1.234\n", 1, "ambiguous"),
                arguments("1,5\n2,5\n3,5\n", 1, "ambiguous"),
                arguments("1,5\n2.5\n", 2, "another decimal mark"),
                arguments("0,1.5\n1,2.5\n", 1, "index"),
                arguments(",q\n1,1.5\n0,2.5\n", 2, "does not count up"),
                arguments("x,y\n5,1\n7,2\n", 0, "2 x 2 matrix"),
                arguments("1\n\u001b[2J\n", 2, "\"?[2J\""));
    }

    @ParameterizedTest
    @MethodSource("vectorFaults")
    void refusesADoubtfulVector(String text, int line, String cause) throws IOException {
        Path file = file(text);
        assertRefused(file, line, cause, () -> MatrixFiles.readVector(file));
    }

    static Stream<Arguments> matrixFaults() {
        return Stream.of(
                arguments("1,2\n3,4,5\n", 2, "3 values, but the one on line 1 has 2"),
                arguments("1,2\n3\n", 2, "1 value, but the one on line 1 has 2"),
                arguments("x,2\n3,4\n5,6\n", 1, "\"x\" is not a number"),
                arguments("1,x\n3,4\n5,6\n", 1, "\"x\" is not a number"),
                arguments("a,b\n1,x\n3,4\n", 2, "\"x\" is not a number"),
                arguments("a,b\n1,NaN\n3,NaN\n", 2, "not a number"),
                arguments("a,b\n-,-\n3,4\n", 2, "not a number"),
                arguments("x 1 2\n3 4\n5 6\n", 1, "title or faulty data"),
                arguments(",2\n3,4\n", 1, "missing"),
                arguments("1,2\n3,Inf\n", 2, "infinite"),
                arguments("1,2\n3,4\nsaved on Monday\n", 3, "saved on Monday"));
    }

    @ParameterizedTest
    @MethodSource("matrixFaults")
    void refusesADoubtfulMatrix(String text, int line, String cause) throws IOException {
        Path file = file(text);
        assertRefused(file, line, cause, () -> MatrixFiles.readMatrix(file));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }
}
