package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of one problem settle each other's doubts. */
class TableFilesTest {
    private static final Path OUTSIDE = Path.of("../shared/data/tables");

    @TempDir
    Path folder;

    @Test
    void theLengthOfQDecidesBetweenTripletsAndADenseMatrix() throws IOException {
        write("m.csv", "i,j,v\n3,1,2\n1,4,5\n2,2,6\n");
        write("three.csv", "-6\n-10\n-10\n");
        Run dense = Run.in(folder, "solve --matrix @m.csv --q @three.csv --out @z.csv")
                .expect(0);
        assertTrue(dense.err().contains("taken for the headings of a dense table"), dense.err());
        assertArrayEquals(new double[] {1, 1, 1}, z(), 1e-9);
        write("four.csv", "1\n-6\n1\n1\n");
        Run sparse = Run.in(folder, "solve --matrix @m.csv --q @four.csv --out @z.csv")
                .expect(0);
        assertTrue(sparse.err().contains("taken for the headings of a list of entries"), sparse.err());
        assertArrayEquals(new double[] {0, 1, 0, 0}, z(), 1e-9);
    }

    @Test
    void labelledRowsFollowTheFirstFileThatNamesThem() throws IOException {
        write("m.csv", "u,v\n1,0\n0,1\n");
        write("q.csv", "site,q\nv,-7\nu,-2\n");
        write("cap.csv", "v,u\n5,9\n");
        Run run = Run.in(folder, "solve --matrix @m.csv --q @q.csv --upper @cap.csv --out @z.csv")
                .expect(0);
        assertEquals(
                2,
                run.err()
                        .lines()
                        .filter(line -> line.contains("put in the order"))
                        .count(),
                run.err());
        assertArrayEquals(new double[] {2, 5}, z(), 1e-9);
        write("b.csv", ",v,u\nv,0,0.5\nu,0,0\n");
        Run.in(folder, "solve --matrix @m.csv --q -1 --map-matrix @b.csv --map-offset 0")
                .expectRefusal("another order");
    }

    /** Without bounds, z solves Mz = −q, so q shows in it. M is tridiag(−1, 4, −1). */
    @ParameterizedTest
    @CsvSource({
        "M3.csv, pandas-groupby.csv, 1.5 -2 30",
        "M3.csv, pandas-print.txt, 1.5 -2 30",
        "M3.csv, title.csv, 1.5 -2 30",
        "M3.csv, units-word.csv, 1.5 -2 30",
        "M3.csv, units-blank.txt, 1.5 -2 30",
        "M3.csv, one-column-unit.csv:q, 1.5 -2 30",
        "M3.csv, total-not-sum.csv, 1.5 -2 30",
        "M3.csv, commented-row.csv, 1.5 -2 30",
        "M3.csv, stars.csv, 1.5 -2 30",
        "pandas-print-matrix.txt, labels-with-number.csv, 5 7 3",
        "titled-matrix.txt, sum.csv, 1 2 3",
        "M3.csv, q-sorted-by-load.csv:q, 2 -1 -9",
        "M3.csv, 'heading-with-quote.csv:load (5\" pipe)', -1 -2 -3"
    })
    void readsOutsideVectors(String matrix, String q, String values) throws IOException {
        solveOutside(matrix, q).expect(0);
        double[] z = z();
        assertArrayEquals(
                numbers(values), new double[] {z[1] - 4 * z[0], z[0] - 4 * z[1] + z[2], z[1] - 4 * z[2]}, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "triplets-j-i-x.csv, 0.6666667 0.3333333",
        "triplets-german.csv, 0.6666667 0.3333333",
        "numbered-headings.csv, 0.3333333 0.3333333",
        "one-line.m, 0.3333333 0.3333333",
        "cholmod-header.tri, 0.3333333 0.3333333"
    })
    void readsOutsideMatrices(String matrix, String z) throws IOException {
        solveOutside(matrix, "").expect(0);
        assertArrayEquals(numbers(z), z(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "M3.csv, nan.csv, line 2",
        "M3.csv, loads-and-bounds.csv, name one of its columns",
        "M3.csv, loads-and-bounds.csv:max, inf for no bound",
        "M3.csv, pandas-series.csv, line 1",
        "blank-zeros.csv, '', column 3 is empty",
        "M.xlsx, '', Excel workbook",
        "hdf5-extensible.mat, '', layout of HDF5"
    })
    void refusesOutsideFiles(String matrix, String q, String cause) {
        solveOutside(matrix, q).expectRefusal(cause);
    }

    @Test
    void readsOutsideFilesOfPetscAndMatlab() throws IOException {
        assumeTrue(Files.isDirectory(OUTSIDE));
        assertEquals(
                16,
                MatrixFiles.readMatrix(OUTSIDE.resolve("petsc-ascii-matlab.m")).entries());
        double[] angles = new double[9];
        Arrays.setAll(angles, k -> k * Math.PI / 4);
        assertArrayEquals(angles, MatrixFiles.readVector(OUTSIDE.resolve("testhdf5_7.4_GLNX86.mat")), 1e-15);
    }

    private Run solveOutside(String matrix, String q) {
        assumeTrue(Files.isDirectory(OUTSIDE));
        return Run.of(
                "solve",
                "--matrix",
                OUTSIDE + "/" + matrix,
                "--q",
                q.isEmpty() ? "-1" : OUTSIDE + "/" + q,
                "--lower",
                "-inf",
                "--quiet",
                "--out",
                folder.resolve("z.csv").toString());
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private double[] z() throws IOException {
        return MatrixFiles.readVector(folder.resolve("z.csv"));
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }
}
