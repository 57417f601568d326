package dev.fillet.io;

import static dev.fillet.io.Samples.FIXTURES;
import static dev.fillet.io.Samples.assertMatrix;
import static dev.fillet.io.Samples.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatlabTest {
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int ARRAY = 14;
    private static final int COMPRESSED = 15;
    private static final int UTF8 = 16;
    private static final int DOUBLE_CLASS = 6;
    private static final int STRUCT_CLASS = 2;

    @TempDir
    Path folder;

    @Test
    void readsUnsignedSizesAndUtf8Names() throws IOException {
        byte[] array = element(
                ARRAY, flags(DOUBLE_CLASS), element(UINT32, ints(1, 2)), name(UTF8, "q"), element(INT32, ints(7, -8)));
        assertArrayEquals(new double[] {7, -8}, MatrixFiles.readVector(file(array), "q"));
    }

    /** The packed data breaks off after the sizes, so any subproblem to unpack the rest would fail in other words. */
    @Test
    void refusesAVariablePastTheLimitBeforeUnpackingIt() throws IOException {
        byte[] noise = new byte[1 << 18];
        new Random(1).nextBytes(noise);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(join(
                    ints(ARRAY, 200_000_056),
                    flags(DOUBLE_CLASS),
                    element(INT32, ints(200_000_000, 1)),
                    name(INT8, "q"),
                    noise));
        }
        Path file = file(join(ints(COMPRESSED, packed.size()), packed.toByteArray()));
        assertRefused(file, 0, "above the limit of 100000000 rows", () -> MatrixFiles.readVector(file));
    }

    @Test
    void tooDeepAStructNamesTheLimit() throws IOException {
        assertArrayEquals(new double[] {7}, MatrixFiles.readVector(file(nested(16))));
        Path file = file(nested(17));
        assertRefused(file, 0, "limit of 16 nested structs", () -> MatrixFiles.readVector(file));
        assertRefused(file, 0, "limit of 16 nested structs", () -> MatrixFiles.readVector(file, "s" + ".s".repeat(17)));
    }

    @Test
    void version73HasStructsButFollowsNoLinks() throws IOException {
        Path file = FIXTURES.resolve("hdf5/several.mat");
        assertMatrix(Samples.S, MatrixFiles.readMatrix(file, "P.A"));
        assertRefused(file, 0, "complex", () -> MatrixFiles.readMatrix(file, "c"));
        assertRefused(file, 0, "no numeric variable", () -> MatrixFiles.readMatrix(file, "elsewhere"));
        assertRefused(file, 0, "above the limit", () -> MatrixFiles.readMatrix(file, "vast"));
        Path packed = Files.write(folder.resolve("a.gz"), Samples.gzip(Files.readAllBytes(file)));
        assertMatrix(Samples.A, MatrixFiles.readMatrix(packed, "M"));
    }

    /** As on Windows, the path of such a file's URI is no path of the default file system. */
    @Test
    void version73IsReadWhateverItsUri() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            Path file = Files.copy(FIXTURES.resolve("hdf5/a-chunks.mat"), zip.getPath("a.mat"));
            assertMatrix(Samples.A, MatrixFiles.readMatrix(file));
        }
    }

    @Test
    void version73MayCallItself70() throws IOException {
        byte[] bytes = Files.readAllBytes(FIXTURES.resolve("hdf5/a-chunks.mat"));
        bytes["MATLAB 7.".length()] = '0';
        assertMatrix(Samples.A, MatrixFiles.readMatrix(Files.write(folder.resolve("a.mat"), bytes)));
    }

    @Test
    void theNewestLayoutIsReadRightlyOrRefused() throws IOException {
        Path file = FIXTURES.resolve("hdf5/newest-layout.mat");
        for (String name : List.of("fixed", "grows_down", "grows_both_ways")) {
            assertMatrix(Samples.A, MatrixFiles.readMatrix(file, name));
        }
        for (String name : List.of("grows_across", "may_be_wider", "has_a_gap")) {
            assertRefused(file, 0, "layout of HDF5 1.10", () -> MatrixFiles.readMatrix(file, name));
        }
        assertRefused(file, 0, "fill value", () -> MatrixFiles.readMatrix(file, "unwritten"));
    }

    private static byte[] nested(int depth) {
        byte[] start =
                join(flags(depth == 0 ? DOUBLE_CLASS : STRUCT_CLASS), element(INT32, ints(1, 1)), name(INT8, "s"));
        return depth == 0
                ? element(ARRAY, start, element(INT32, ints(7)))
                : element(ARRAY, start, element(INT32, ints(2)), name(INT8, "s\0"), nested(depth - 1));
    }

    private static byte[] flags(int arrayClass) {
        return element(UINT32, ints(arrayClass, 0));
    }

    private static byte[] name(int type, String name) {
        return element(type, name.getBytes(UTF_8));
    }

    private static byte[] element(int type, byte[]... parts) {
        byte[] data = join(parts);
        return join(ints(type, data.length), data, new byte[-data.length & 7]);
    }

    private static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    private Path file(byte[] variable) throws IOException {
        byte[] header = ("MATLAB 5.0 MAT-file" + " ".repeat(105) + "\1\0MI").getBytes(UTF_8);
        return Files.write(folder.resolve("a.mat"), join(header, variable));
    }
}
