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
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final double[] VECTOR = {1.5, -2, 1234.25};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n-2\n1234.25",
                "\ufeff1.5\r\n\r\n-2\r\n1234.25\r\n\r\n",
                "1.5\r-2\r1234.25\r",
                "1.5,-2,1234.25\n",
                "1.5, -2, 1234.25,\n",
                "  1.5   -2 \t 1234.25\n",
                "[1.5, -2, 1234.25]",
                "q = [1.5;\n-2;\n1234.25];",
                "1,5;-2;1234,25\n",
                "1,5\t-2\t1234,25\n",
                "1,5 -2 1234,25\n",
                "1,5\n-2\n1234,25\n",
                "Last, in N\n1,5\n-2,0\n1234,25\n",
                "1,5;\n-2;\n1.234,25;\n",
                "\"1,5\"\n-2\n\"1\u00a0234,25\"\n",
                "1.5\n\u22122\n\"1,234.25\"\n",
                "0.15D+01\n-2E0\n+1234.25\n",
                "Load on 3 nodes\n\nq\n---\n1.5\n-2\n# note\n1234.25\n",
                "a,b,c\n1.5,-2,1234.25\n",
                "Report\n\"\"\nq\n1.5\n-2\n1234.25\n",
                "Run 7\n1.5\n-2\n1234.25\n",
                "Report\nRun 7\n\n1.5\n-2\n1234.25\n",
                "```csv\n1.5\n-2\n1234.25\n```\n",
                "\uff11\uff0e\uff15\n\uff0d\uff12\n1234.25\n",
                "q, remarks\n1.5, checked\n-2,\n1234.25, see page 3\n",
                "name,q,remarks\nleft,1.5,checked\nmiddle,-2,\nright,1234.25,\n",
                ",,\n,q,\n,1.5,\n,-2,\n,1234.25,\n,,\n",
                ",0\n0,1.5\n1,-2\n2,1234.25\n",
                "node,q\n1,1.5\n2,-2\n3,1234.25\n",
                "\"\",\"x\"\n\"1\",1.5\n\"2\",-2\n\"3\",1234.25\n",
                "\"\";\"x\"\n\"1\";1,5\n\"2\";-2\n\"3\";1234,25\n",
                "\"x\"\n\"1\" 1.5\n\"2\" -2\n\"3\" 1234.25\n",
                "left,1.5\nmiddle,-2\nright,1234.25\n"
            })
    void readsAVectorAsPeopleSaveIt(String text) throws IOException {
        assertArrayEquals(VECTOR, MatrixFiles.readVector(file(text)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4,-1.5\n0,2\n",
                "4 -1.5\n0 2\n",
                "4|-1.5\n0|2\n",
                "a;b;remarks\n4;-1,5;\n0;2;checked\n",
                "a,b\n-,kN\n4,-1.5\n0,2\n",
                "sep=;\n4;-1,5\n0;2\n",
                "4;-1,500\n0;2\n",
                "4,\"-1,5\"\n0,2\n",
                "4 -1,5\n0 2\n",
                "M = [4 -1.5;\n     0 2];\n",
                "[[ 4.  -1.5]\n [ 0.   2. ]]\n",
                "Stiffness; run 7,\nx1,x2\n4,-1.5\n,\n0,2\n",
                "0,1\n4,-1.5\n0,2\n",
                ",0,1\n0,4,-1.5\n1,0,2\n",
                "\ta\tb\nfirst row\t4\t-1.5\nsecond row\t0\t2\n",
                "\"V1\" \"V2\"\n\"1\" 4 -1.5\n\"2\" 0 2\n"
            })
    void readsAMatrixAsPeopleSaveIt(String text) throws IOException {
        assertMatrix(new double[][] {{4, -1.5}, {0, 2}}, MatrixFiles.readMatrix(file(text)));
    }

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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NODE,Q\n1,1.5\n2,-2\n3,1234.25\n",
                "q,Q\n1.5,1\n-2,1\n1234.25,1\n",
                "node,q\n-,kN\n1,1.5\n2,-2\n3,1234.25\n",
                "| q | upper |\n|---|---|\n| 1.5 | 9 |\n| -2 | 9 |\n| 1234.25 | 9 |\n",
                "node,q,upper\n1,1.5,\n2,-2,\n3,1234.25,\n",
                "\"q\" \"upper\"\n\"1\" 1.5 9\n\"2\" -2 9\n\"3\" 1234.25 9\n",
                "name,q,remarks\na,1.5,checked\nb,-2,\nc,1234.25,\n"
            })
    void findsTheColumnAmongUnitsAndRemarks(String text) throws IOException {
        assertArrayEquals(VECTOR, MatrixFiles.readVector(file(text), "q"));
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
