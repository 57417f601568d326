package dev.fillet.io;

import static dev.fillet.io.Samples.assertMatrix;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"mtx", "CSV", "txt", "npy", "mat", "mtx.gz", "mat.gz"})
    void losesNoBitInAnyLocale(String extension) throws IOException {
        DoubleStream anyBits = new Random(2).longs(5000).mapToDouble(Double::longBitsToDouble);
        double[] vector = DoubleStream.concat(
                        DoubleStream.concat(Arrays.stream(Samples.V), DoubleStream.of(-0.0, 1.234, Double.MAX_VALUE)),
                        anyBits.filter(Double::isFinite))
                .toArray();
        Path file = folder.resolve("out." + extension);
        Locale original = Locale.getDefault();
        try {
            for (String locale : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(locale));
                MatrixFiles.writeVector(file, vector);
                assertArrayEquals(vector, MatrixFiles.readVector(file));
                for (double[][] matrix : List.of(Samples.A, new double[2][3], new double[][] {{0, 1, 2}, {1, 4, 5}})) {
                    MatrixFiles.writeMatrix(file, SparseMatrix.fromDense(matrix));
                    assertMatrix(matrix, MatrixFiles.readMatrix(file));
                }
            }
        } finally {
            Locale.setDefault(original);
        }
    }

    @Test
    void npyEqualsWhatNumPyWrites() throws IOException {
        writeSamples();
        assertEquals(-1, Files.mismatch(Samples.FIXTURES.resolve("scipy/v-plain.npy"), folder.resolve("v.npy")));
        assertEquals(-1, Files.mismatch(Samples.FIXTURES.resolve("scipy/a-c.npy"), folder.resolve("a.npy")));
    }

    @Test
    void sciPyReadsOursBack() throws Exception {
        assumeTrue(succeeds("python3", "-c", "import scipy"), "needs SciPy");
        writeSamples();
        assertReadsBack("python3", "-c", """
                import numpy as np, scipy.io as io
                a = [[4, -1, 0, 0], [0.1, 5, 0, 1 / 3], [0, 0, 0, 0], [-2.5e-300, 0, 7, 1e300]]
                for m in (io.mmread('a.mtx').toarray(), io.loadmat('a.mat')['M'].toarray(), np.load('a.npy'),
                          np.loadtxt('a.csv', delimiter=','), np.loadtxt('a.txt')):
                    assert m.tolist() == a, m
                for v in (io.mmread('v.mtx'), io.loadmat('v.mat')['upper'], np.load('v.npy'), np.loadtxt('v.csv')):
                    assert v.ravel().tolist() == [1 / 3, -np.inf, 0, 5e-324, np.inf], v
                assert io.loadmat('zero.mat')['M'].toarray().tolist() == [[0, 0], [0, 0]]
                print('same')
                """);
    }

    @Test
    void octaveReadsOursBack() throws Exception {
        assumeTrue(succeeds("octave-cli", "--version"), "needs Octave");
        writeSamples();
        assertReadsBack("octave-cli", "-q", "--eval", """
                a = [4 -1 0 0; 0.1 5 0 1/3; 0 0 0 0; -2.5e-300 0 7 1e300];
                v = [1/3; -Inf; 0; 5e-324; Inf];
                assert(load('a.mat').M, sparse(a)); assert(csvread('a.csv'), a); assert(load('a.txt'), a);
                assert(load('v.mat').upper, v); assert(csvread('v.csv'), v); assert(load('v.txt'), v);
                assert(load('zero.mat').M, sparse(2, 2));
                disp('same')
                """);
    }

    @Test
    void refusesBeforeTouchingTheFile() {
        Path unknown = folder.resolve("z.xlsx");
        IOException extension = assertThrows(IOException.class, () -> MatrixFiles.checkWritable(unknown));
        assertTrue(extension.getMessage().contains(".mtx, .csv, .txt, .npy or .mat"));
        Path table = folder.resolve("m.csv");
        SparseMatrix large = SparseMatrix.builder(20_000, 20_000).build();
        IOException size = assertThrows(IOException.class, () -> MatrixFiles.writeMatrix(table, large));
        assertTrue(size.getMessage().contains("use .mtx"));
        assertThrows(IllegalArgumentException.class, () -> MatrixFiles.writeVector(table, Samples.V, "1 z"));
        assertFalse(Files.exists(table));
    }

    private void writeSamples() throws IOException {
        for (String extension : List.of("mtx", "csv", "txt", "npy", "mat")) {
            MatrixFiles.writeMatrix(folder.resolve("a." + extension), SparseMatrix.fromDense(Samples.A));
            MatrixFiles.writeVector(folder.resolve("v." + extension), Samples.V, "upper");
        }
        MatrixFiles.writeMatrix(
                folder.resolve("zero.mat"), SparseMatrix.builder(2, 2).build());
    }

    private void assertReadsBack(String... command) throws IOException {
        String output = new String(start(command).getInputStream().readAllBytes(), UTF_8);
        assertTrue(output.lines().anyMatch("same"::equals), output);
    }

    private boolean succeeds(String... command) throws InterruptedException {
        try {
            return start(command).waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private Process start(String... command) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
    }
}
