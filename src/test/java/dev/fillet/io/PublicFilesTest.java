package dev.fillet.io;

import static dev.fillet.io.Samples.assertMatrix;
import static dev.fillet.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Test files of fast_matrix_market and Siconos, where they lie beside the project. */
class PublicFilesTest {
    private static final Path DATA = Path.of("../shared/data");

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(DATA));
    }

    @ParameterizedTest
    @ValueSource(strings = {"array_symmetric", "coordinate_symmetric_row", "coordinate_skew_symmetric_row"})
    void equalsItsGeneralTwin(String name) throws IOException {
        assertMatrix(Samples.dense(read(name + "_general")), read(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"eye3", "eye3_array", "eye3_pattern", "permissive_banner_one_percent_eye3"})
    void readsTheIdentity(String name) throws IOException {
        assertMatrix(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, read(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nist_ex1", "nist_ex1_freeformat"})
    void readsTheExampleOfTheSpecification(String name) throws IOException {
        double[][] expected = {
            {1, 0, 0, 6, 0}, {0, 10.5, 0, 0, 0}, {0, 0, 0.015, 0, 0}, {0, 250.5, 0, -280, 33.32}, {0, 0, 0, 0, 12}
        };
        assertMatrix(expected, read(name));
    }

    @Test
    void readsTheRest() throws IOException {
        assertMatrix(new double[][] {{1}}, read("permissive_lines_indented"));
        assertArrayEquals(new double[] {101, 202, 0, 404}, MatrixFiles.readVector(path("vector_array")));
        assertArrayEquals(new double[] {101, 202, 0, 404}, MatrixFiles.readVector(path("vector_coordinate")));
        assertRefused(path("eye3_complex"), 1, "complex", () -> read("eye3_complex"));
    }

    @Test
    void readsEveryLcpAsItsPlainListOfColumns() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(DATA.resolve("lcp"))) {
            files = all.filter(file -> file.toString().endsWith(".mtx")).toList();
        }
        assertFalse(files.isEmpty());
        for (Path file : files) {
            List<String> lines = Files.readAllLines(file);
            String[] shape = lines.get(2).split(" ", -1);
            double[][] expected = new double[Integer.parseInt(shape[0])][Integer.parseInt(shape[1])];
            for (int k = 0; k < lines.size() - 3; k++) {
                expected[k % expected.length][k / expected.length] = Double.parseDouble(lines.get(k + 3)) + 0.0;
            }
            assertMatrix(expected, MatrixFiles.readMatrix(file));
        }
    }

    private static SparseMatrix read(String name) throws IOException {
        return MatrixFiles.readMatrix(path(name));
    }

    private static Path path(String name) {
        return DATA.resolve("matrix-market/" + name + ".mtx");
    }
}
