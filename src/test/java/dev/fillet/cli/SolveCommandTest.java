package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.fillet.io.MatrixFiles;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private static final String SOLVE = "solve --matrix @M.mtx --q @q.txt";

    @TempDir
    Path folder;

    /** Without bounds, z = (−1/4, 5/4). */
    @BeforeEach
    void writeProblem() throws IOException {
        writeMatrix("M.mtx", new double[][] {{3, -1}, {-1, 3}});
        writeMatrix("swap.mtx", new double[][] {{0, 0.5}, {0.5, 0}});
        writeMatrix("wide.mtx", new double[][] {{1, 2, 3}, {4, 5, 6}});
        writeMatrix("negative.mtx", new double[][] {{-1}});
        Files.writeString(folder.resolve("q.txt"), "2\n-4\n");
        Files.writeString(folder.resolve("long.txt"), "1\n2\n3\n");
        Files.writeString(folder.resolve("nan.txt"), "1\nNaN\n");
        Files.writeString(folder.resolve("bound.txt"), "-inf\n2\n");
    }

    private void writeMatrix(String name, double[][] rows) throws IOException {
        MatrixFiles.writeMatrix(folder.resolve(name), SparseMatrix.fromDense(rows));
    }

    private double[] read(String name) throws IOException {
        return MatrixFiles.readVector(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --lower 0                                          | 0     | 1.333333333333
                    --lower -inf --upper inf                           | -0.25 | 1.25
                    --lower -1e-1                                      | -0.1  | 1.3
                    --lower -inf --upper -.5                           | -0.833333333333 | -0.5
                    --lower @bound.txt --start -3                      | 0     | 2
                    --upper 1                                          | 0     | 1
                    --map -z+4                                         | 2     | 2
                    --map -cos(0)/10                                   | -0.1  | 1.3
                    --map=-z+1 --lower 0.2                             | 0.5   | 1.5
                    --map-matrix @swap.mtx --map-offset 0              | 0.8   | 1.6
                    --map-matrix @swap.mtx --map-offset -9 --map-matrix @swap.mtx --map-offset 0 | 0.8 | 1.6
                    --upper-map z/2+a --parameter a=0.5                | 0     | 1
                    --upper-map z/2+b --map a*z --parameter a=0.5 --parameter b=0.5 | 0 | 1
                    --upper-map-matrix @swap.mtx --upper-map-offset 1 --upper-map 9 | 0 | 1
                    --method SM -m 2 -c 25 --alpha 2 --beta 1 --threads 1 --backend java | 0 | 1.333333333333
                    --method msmn --xi1 -1 --xi2 1 --no-continuation   | 0     | 1.333333333333
                    --method amsor --relaxation 1 --lagged-map --tol 1e-11 --time-limit 60 | 0 | 1.333333333333
                    """)
    void flagsShapeTheProblem(String flags, double first, double second) throws IOException {
        Run.in(folder, SOLVE + " --out @z.csv --out-w @w.npy " + flags).expect(0);
        assertArrayEquals(new double[] {first, second}, read("z.csv"), 1e-8);
        assertArrayEquals(new double[] {3 * first - second + 2, 3 * second - first - 4}, read("w.npy"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    solve --q 1                                   | --matrix FILE is required
                    solve --matrix @absent.mtx --q 1              | absent.mtx
                    solve --matrix @wide.mtx --q 1                | 2 x 3 but must be square
                    solve --matrix @M.mtx --q @long.txt           | 3 rows, but M is 2 x 2
                    solve --matrix @M.mtx --q @nan.txt            | nan.txt
                    solve --matrix @M.mtx --q @bound.txt          | row 1 cannot be -inf
                    ... --lower NaN                               | --lower needs a number
                    ... --lower 1,5                               | no such file, and not a number
                    ... --lower @bound.txt --upper 1              | row 2
                    ... --upper -inf                              | cannot be -inf
                    ... --map sqrt(                               | --map
                    ... --map exec(z)                             | exec
                    ... --map-matrix @swap.mtx                    | needs its --map-offset
                    ... --map-matrix @negative.mtx --map-offset 0 | wrong size
                    ... --upper-map-matrix @swap.mtx              | needs its --upper-map-offset
                    ... --upper-map z/2 --parameter a=1           | --upper-map
                    ... --method newton                           | choose one of auto, smn
                    ... --tol -1                                  | --tol
                    ... --tol 1 --tol 2                           | --tol
                    ... --alpha x                                 | --alpha needs a number
                    ... --repeat 0                                | at least 1
                    ... --threads 1.5                             | whole number
                    ... --time-limit 0                            | must be positive
                    ... --out --json                              | --out needs a value
                    ... --metod sm                                | --method
                    ... --grid 3                                  | --grid does not apply
                    ... --quiet=false                             | --quiet
                    ... stray                                     | stray
                    ... --shape 3x3                               | 9 nodes
                    ... --quiet --verbose                         | cannot be used together
                    ... --out @absent/z.mtx                       | does not exist
                    ... --out @z.doc                              | z.doc
                    ... --out @z.mtx --out-w @./z.mtx             | same file
                    ... --out @z.mat:z --out-w @z.mat:w           | same file
                    ... --out @z.mat:1st                          | variable
                    ... --out @q.txt                              | input of --q
                    ... --start @long.txt --out-w @long.txt       | input of --start
                    ... --report @M.mtx                           | .html
                    slove                                         | unknown command
                    """)
    void badInputIsNamed(String line, String cause) {
        Run.in(folder, line.replace("...", SOLVE) + " --json").expectRefusal(cause);
    }

    @Test
    void anOutputMayNotReachAnInputThroughALink() throws IOException {
        if (OS.WINDOWS.isCurrentOs()) {
            // A symbolic link would need a privilege.
            Files.createLink(folder.resolve("z.txt"), folder.resolve("q.txt"));
        } else {
            Files.createSymbolicLink(folder.resolve("z.txt"), folder.resolve("q.txt"));
        }
        Run.in(folder, SOLVE + " --out @z.txt").expectRefusal("input of --q");
        assertArrayEquals(new double[] {2, -4}, read("q.txt"));
    }

    @Test
    void aSolveMayReplaceItsOwnStart() throws IOException {
        Files.writeString(folder.resolve("z.txt"), "5\n5\n");
        Run.in(folder, SOLVE + " --start @z.txt --out @z.txt").expect(0);
        assertArrayEquals(new double[] {0, 4.0 / 3}, read("z.txt"), 1e-9);
    }

    @Test
    void aColonPicksAVariableUnlessItIsPartOfTheName() throws IOException {
        // On Windows the only colon in a name is the drive's.
        Path q = Files.copy(
                folder.resolve("q.txt"), folder.resolve(OS.WINDOWS.isCurrentOs() ? "at.txt" : "at 12:30.txt"));
        Run.of("solve", "--matrix", folder + "/M.mtx", "--q", q.toString(), "--out", folder + "/z.mat:best")
                .expect(0);
        assertEquals(4.0 / 3, MatrixFiles.readVector(folder.resolve("z.mat"), "best")[1], 1e-9);
        Run.in(folder, SOLVE + " --start @z.mat:best").expect(0);
        Run.in(folder, SOLVE + " --start @z.mat:other").expectRefusal("other");
    }

    @Test
    void jsonHasTheVerdictAndOneTimeForEachRepeat() {
        JsonObject json = Run.in(folder, SOLVE + " --json --verbose --repeat 3 --method smn")
                .expect(0)
                .object();
        assertEquals("solved", json.get("status").getAsString());
        assertEquals("smn", json.get("method").getAsString());
        assertEquals(3, json.getAsJsonArray("seconds").size());
        assertEquals(1, json.getAsJsonObject("contact").get("lower").getAsInt());
        assertTrue(json.get("residual").getAsDouble() <= 1e-9);
        assertTrue(json.keySet().containsAll(List.of("backend", "iterations", "factorizations")));
    }

    @Test
    void anUnsolvedRunSaysWhatItsFileHolds() throws IOException {
        Run run = Run.in(folder, "solve --matrix @negative.mtx --q -7 --out @z.mtx --json --quiet")
                .expect(1);
        assertNotEquals("solved", run.object().get("status").getAsString());
        assertEquals(1, run.object().get("worst_row").getAsInt());
        assertTrue(run.err().contains("only the best iterate"), run.err());
        assertEquals(1, read("z.mtx").length);
    }

    @Test
    void anInfeasibleProblemShowsItsCertificate() throws IOException {
        writeMatrix("split.mtx", new double[][] {{1, 0}, {0, -1}});
        String line = "solve --matrix @split.mtx --q -1";
        assertTrue(Run.in(folder, line).expect(1).out().contains("not zero in row 2"));
        // Only y = (0, t) with t > 0 has y ≥ 0, Mᵀy ≤ 0 and qᵀy < 0.
        JsonArray y = Run.in(folder, line + " --json").object().getAsJsonArray("certificate");
        assertEquals(0, y.get(0).getAsDouble());
        assertTrue(y.get(1).getAsDouble() > 0);
    }

    @Test
    void aNameThatTheSystemCannotSpellIsNamed() {
        Run.of("solve", "--matrix", "a\0.mtx", "--q", "1").expectRefusal("cannot use the file name a?.mtx");
    }

    @Test
    void anInterruptedRunWritesNoFile() {
        String[] args = Run.words(folder, SOLVE + " --out @z.mtx --json");
        Run run = Run.prepared(console -> console.interruption().request(), args);
        assertEquals("cancelled", run.expect(1).object().get("status").getAsString());
        assertFalse(Files.exists(folder.resolve("z.mtx")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
    void theLocaleChangesNothing(String tag) {
        Locale original = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            Run run = Run.in(folder, "example TORSION --grid 50 --tol 1.0E-9 --report @r.html")
                    .expect(0);
            assertTrue(run.out().contains("-0.4180876"), run.out());
            JsonObject json = Run.in(folder, "example obstacle --grid 30 --method modulus --max-iterations 1 --json")
                    .expect(1)
                    .object();
            assertEquals("iteration_limit", json.get("status").getAsString());
        } finally {
            Locale.setDefault(original);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--out @absent/z.mtx", "--out-w @q.txt/w.mtx", "--report @absent/r.html"})
    void anUnwritableOutputIsFoundBeforeAnyWork(String flags) {
        // Any work would add a line of progress to the one line of a refusal.
        for (String command : List.of(SOLVE, "example obstacle")) {
            Run.in(folder, command + " --verbose " + flags).expectRefusal("cannot write");
        }
    }

    @Test
    void aParameterThatAutoIgnoresGetsAWarning() {
        assertTrue(Run.in(folder, SOLVE + " -m 2").expect(0).err().contains("--extra-steps has no effect"));
        assertEquals(
                "",
                Run.in(folder, SOLVE + " -m 2 --method sm --quiet").expect(0).err());
    }
}
