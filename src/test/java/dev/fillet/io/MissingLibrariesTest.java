package dev.fillet.io;

import static dev.fillet.io.Samples.FIXTURES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** A format needs only its own library, and names that if it is missing. */
class MissingLibrariesTest {
    @Test
    void theMainJarAloneReadsAndWritesAllButMatlabsFiles(@TempDir Path folder) throws Exception {
        try (URLClassLoader loader = loaderOf(MatrixFiles.class)) {
            Class<?> files = loader.loadClass(MatrixFiles.class.getName());
            for (String name :
                    List.of("scipy/v-savetxt.csv", "scipy/v-array.mtx", "scipy/v-csr.npz", "petsc/v-plain.dat")) {
                assertArrayEquals(Samples.V, (double[]) read(files, "readVector", FIXTURES.resolve(name)), name);
            }
            for (String name : List.of("boeing/a-scipy.rua", "octave/a-sparse-text.mat", "octave/a-dense-v4.mat")) {
                Object matrix = read(files, "readMatrix", FIXTURES.resolve(name));
                assertEquals(
                        7.0,
                        matrix.getClass().getMethod("get", int.class, int.class).invoke(matrix, 3, 2));
            }
            var write = files.getMethod("writeVector", Path.class, double[].class);
            for (String name : List.of("v.csv", "v.mtx", "v.npy")) {
                write.invoke(null, folder.resolve(name), Samples.V);
                assertArrayEquals(Samples.V, MatrixFiles.readVector(folder.resolve(name)));
            }
            for (int attempt = 0; attempt < 2; attempt++) {
                assertNeeds("io.jhdf:jhdf", () -> read(files, "readMatrix", FIXTURES.resolve("hdf5/a-sparse.mat")));
                assertNeeds("mfl-core", () -> read(files, "readMatrix", FIXTURES.resolve("scipy/a-sparse.mat")));
                assertNeeds("mfl-core", () -> write.invoke(null, folder.resolve("v.mat"), Samples.V));
            }
        }
    }

    @Test
    void aLibrarysOwnDependencyIsNamedToo() throws Exception {
        try (URLClassLoader loader = loaderOf(MatrixFiles.class, io.jhdf.HdfFile.class)) {
            Class<?> files = loader.loadClass(MatrixFiles.class.getName());
            assertNeeds("slf4j-api", () -> read(files, "readMatrix", FIXTURES.resolve("hdf5/a-sparse.mat")));
        }
    }

    private static URLClassLoader loaderOf(Class<?>... members) {
        URL[] path = Arrays.stream(members)
                .map(member -> member.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        return new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
    }

    private static Object read(Class<?> files, String method, Path file) throws ReflectiveOperationException {
        return files.getMethod(method, Path.class).invoke(null, file);
    }

    private static void assertNeeds(String library, Executable call) {
        Throwable failure = assertThrows(InvocationTargetException.class, call).getCause();
        assertTrue(assertInstanceOf(IOException.class, failure).getMessage().contains(library), failure::toString);
    }
}
