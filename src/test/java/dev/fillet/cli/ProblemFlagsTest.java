package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.fillet.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parameters, triangles, coordinates and checks, and what the contact models and a coarse put show. */
class ProblemFlagsTest {
    private static final String SOLVE = "solve --matrix @M.mtx --triangle mirror --out @z.txt --q ";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(
                folder.resolve("M.mtx"),
                "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 2\n2 1 -1\n2 2 2\n");
        Files.writeString(folder.resolve("a.txt"), "2\n3\n");
    }

    private double[] z(String line) throws IOException {
        Run.in(folder, line).expect(0);
        return MatrixFiles.readVector(folder.resolve("z.txt"));
    }

    @Test
    void aTriangleIsMirroredOrKept() throws IOException {
        assertArrayEquals(new double[] {1, 1}, z(SOLVE + "-1"), 1e-12);
        assertArrayEquals(new double[] {0.5, 0.75}, z(SOLVE.replace("mirror", "keep") + "-1"), 1e-12);
    }

    @Test
    void aFormulaTakesParameters() throws IOException {
        assertArrayEquals(
                new double[] {1, 2.25}, z(SOLVE + "9 --map a*b*sqrt(z) --parameter a=@a.txt --parameter b=0.5"), 1e-12);
        Run.in(folder, SOLVE + "9 --map a*z --parameter a").expectRefusal("needs NAME=VECTOR");
        Run.in(folder, SOLVE + "9 --parameter a=1").expectRefusal("--map EXPR is required");
        Run.in(folder, SOLVE + "9 --map a*z --parameter a=1 --parameter a=2").expectRefusal("given twice");
        Run.in(folder, SOLVE + "9 --map a*z --parameter a=@a.txt --out-w @a.txt")
                .expectRefusal("input of --parameter");
    }

    @Test
    void coordinatesAreChecked() throws IOException {
        Files.writeString(folder.resolve("xy.txt"), "0 0\n1 0\n");
        assertArrayEquals(new double[] {1, 1}, z(SOLVE + "-1 --coordinates @xy.txt"), 1e-12);
        Run.in(folder, SOLVE + "-1 --coordinates @a.txt").expectRefusal("--coordinates");
    }

    @Test
    void aHugeWordIsNotEchoedWhole() {
        String word = "x".repeat(100_000);
        assertTrue(Run.in(folder, SOLVE + word).expect(2).err().length() < 1000);
        assertTrue(Run.in(folder, SOLVE + "1 --map " + word).expect(2).err().length() < 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"contact-2d --poisson 0.4", "contact-3d", "hertz"})
    void aContactModelReportsItsPressure(String example) throws IOException {
        Run.in(folder, "example " + example + " --grid 4 --report @r.html").expect(0);
        assertTrue(Files.readString(folder.resolve("r.html")).contains("Pressure"));
    }

    @Test
    void aCoarsePriceCarriesAWarning() {
        Run run = Run.in(folder, "example heston-put --rate 0 --volatility 0.01 --grid 12 --json --quiet")
                .expect(0);
        assertEquals(
                "fillet: " + run.object().get("warning").getAsString(),
                run.err().strip());
    }

    @Test
    void checkJudgesAGivenZ() throws IOException {
        String check = "check --matrix @M.mtx --triangle mirror --q -1 --z ";
        assertTrue(Run.in(folder, check + "1").expect(0).out().contains("z is a solution."));
        JsonObject wrong = Run.in(folder, check + "@a.txt --json").expect(1).object();
        assertEquals(
                Set.of("n", "solved", "residual", "error_estimate", "tolerance", "worst_row", "message"),
                wrong.keySet());
        assertEquals("false 2", wrong.get("solved") + " " + wrong.get("worst_row"));
        JsonObject near = Run.in(folder, check + "1.00001 --json").expect(1).object();
        assertEquals(1e-5, near.get("error_estimate").getAsDouble(), 1e-9);
        Run.in(folder, check + "1.00001").expect(1);
        Run.in(folder, check + "1.00001 --tol 1e-3").expect(0);
        Run.in(folder, "check --matrix @M.mtx --q -1").expectRefusal("--z VECTOR is required");

        Files.writeString(folder.resolve("m.nl"), NlFiles.BILLUPS);
        Run.in(folder, "check @m.nl --z " + (1 + Math.sqrt(1.01))).expect(0);
        Run.in(folder, "check @m.nl --z 0").expect(1);
    }
}
