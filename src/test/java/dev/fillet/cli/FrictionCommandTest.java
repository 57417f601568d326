package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.friction.PublicContacts;
import dev.fillet.io.MatrixFiles;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrictionCommandTest {
    private static final String PARTICLE = "solve --matrix @M.txt --q @q.txt --out @z.txt ";

    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace(";", "\n") + "\n");
    }

    private void assertSolution(String line, double... expected) throws IOException {
        Run.in(folder, line).expect(0);
        assertArrayEquals(expected, MatrixFiles.readVector(folder.resolve("z.txt")), 1e-9);
    }

    @Test
    void theFlagsStateEveryLayoutAndLaw() throws IOException {
        write("M.txt", "1.0 0 0;0 1 0;0 0 1");
        write("q.txt", "-1;3;4");
        write("fromOne.txt", "0;1;1");
        write("findex.txt", "-1;0;0");
        write("mu.txt", "0.5");
        assertSolution(PARTICLE + "--friction 0.5 --contact-rows 3", 1, -0.3, -0.4);
        assertSolution(PARTICLE + "--friction @mu.txt --normal-rows @fromOne.txt", 1, -0.3, -0.4);
        assertSolution(PARTICLE + "--friction 0.5 --normal-rows @findex.txt --friction-law box", 1, -0.5, -0.5);
        Run.in(folder, "check --matrix @M.txt --q @q.txt --z @z.txt --friction 0.5 --contact-rows 3")
                .expect(1);
        assertSolution(PARTICLE + "--friction 0.5 --contact-rows 3 --forces w --lower 2", 2, -2.7, -3.6);
        Run.in(folder, PARTICLE + "--friction 0.5").expectRefusal("--friction needs --contact-rows");
        Run.in(folder, PARTICLE + "--contact-rows 3").expectRefusal("without --friction");
        Run.in(folder, PARTICLE + "--friction -1 --contact-rows 3").expectRefusal("mu is -1");
        Run.in(folder, PARTICLE + "--friction 1 --contact-rows 2").expectRefusal("3 rows cannot be split");
        Run.in(folder, PARTICLE + "--friction 1 --normal-rows @q.txt").expectRefusal("row 2 holds 3");
    }

    @Test
    void theReportAndTheJsonTellStickFromSlip() throws IOException {
        for (String example : List.of("cattaneo", "contact-2d --mu 0.3 --shift 0.02")) {
            long slipping = Run.in(folder, "example " + example + " --grid 10 --json --report @r.html")
                    .expect(0)
                    .object()
                    .getAsJsonObject("friction")
                    .get("slipping")
                    .getAsLong();
            String page = Files.readString(folder.resolve("r.html"));
            assertTrue(slipping > 0 && page.contains(">" + slipping + " slipping<") && page.contains("Stick and slip"));
        }
    }

    private static void matrix(WritableGroup parent, String name, int[] shape, int[] p, int[] i, double... x) {
        WritableGroup matrix = parent.putGroup(name);
        matrix.putDataset("m", new int[] {shape[0]});
        matrix.putDataset("n", new int[] {shape[1]});
        matrix.putDataset("nz", new int[] {shape[2]});
        matrix.putDataset("p", p);
        matrix.putDataset("i", i);
        matrix.putDataset("x", x);
    }

    /** A particle of mass 2 in the plane falls and is pushed; a joint holds its third velocity at 5. */
    private void writeGlobal(int rowOfH) {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("g.hdf5"))) {
            WritableGroup problem = file.putGroup("fclib_global");
            problem.putDataset("spacedim", new int[] {2});
            matrix(problem, "M", new int[] {3, 3, -2}, new int[] {0, 1, 2, 3}, new int[] {0, 1, 2}, 2, 2, 2);
            matrix(problem, "H", new int[] {3, 2, 2}, new int[] {0, 1}, new int[] {rowOfH, 0}, 1, 1);
            matrix(problem, "G", new int[] {3, 1, -1}, new int[] {0, 1}, new int[] {2}, 1);
            WritableGroup vectors = problem.putGroup("vectors");
            vectors.putDataset("f", new double[] {3, -4, 0});
            vectors.putDataset("w", new double[] {0, 0});
            vectors.putDataset("b", new double[] {-5});
            vectors.putDataset("mu", new double[] {0.5});
        }
    }

    @Test
    void fclibsGlobalFormIsReadInEveryStorage() throws IOException {
        writeGlobal(1);
        assertSolution("solve @g.hdf5 --out @z.txt", 0.5, 0, 5, 4, -2, 10);
        assertSolution("solve @g.hdf5 --friction 1 --out @z.txt", 0, 0, 5, 4, -3, 10);
        Files.delete(folder.resolve("g.hdf5"));
        writeGlobal(3);
        Run.in(folder, "solve @g.hdf5").expectRefusal("H has the index 3");
        write("text.hdf5", "no");
        Run.in(folder, "solve @text.hdf5").expectRefusal("this file is damaged");
        Run.in(folder, "solve @absent.hdf5").expectRefusal("no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"local_problem_test", "Box_Stacks-i0122-82-5", "LMGC_GFC3D-i00001-1-00000"})
    void thePublicFilesGiveTheProblemsOfTheirConversions(String name) throws IOException {
        Path data = Path.of("../shared/data/friction");
        assumeTrue(Files.isDirectory(data));
        Path z = folder.resolve("z.npy");
        Run.of("solve", data.resolve("original/" + name + ".hdf5").toString(), "--out", z.toString())
                .expect(0);
        assertTrue(PublicContacts.read(data.resolve(name + ".npz")).error(MatrixFiles.readVector(z)) <= 1e-8);
    }
}
