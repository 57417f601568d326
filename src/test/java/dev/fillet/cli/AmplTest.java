package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.fillet.Fillet;
import dev.fillet.Problem;
import dev.fillet.io.MatrixFiles;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command as AMPL, Pyomo and JuMP run it. */
class AmplTest {
    private static final double BILLUPS = 1 + Math.sqrt(1.01);

    @TempDir
    Path folder;

    private Run ampl(String model, String options) throws IOException {
        Files.writeString(folder.resolve("m.nl"), model);
        return Run.in(folder, ("@m -AMPL " + options).strip());
    }

    /** Reads m.sol by the counts that it declares, and checks its result. */
    private double[] answer(int result) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("m.sol"));
        assertEquals(List.of("", "Options", "3", "1", "1", "0"), lines.subList(1, 7));
        int first = 11 + Integer.parseInt(lines.get(8));
        int last = first + Integer.parseInt(lines.get(10));
        assertEquals(lines.get(9), lines.get(10));
        assertEquals(List.of("objno 0 " + result), lines.subList(last, lines.size()), lines.get(0));
        return lines.subList(first, last).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void textAndBinaryGiveTheSolution() throws IOException {
        assertTrue(ampl(NlFiles.BILLUPS, "").expect(0).out().startsWith("Fillet " + Fillet.version() + ": Solved."));
        assertArrayEquals(new double[] {BILLUPS}, answer(0), 1e-9);
        Files.delete(folder.resolve("m.sol"));
        Files.write(folder.resolve("m.nl"), NlFiles.binary(NlFiles.BILLUPS, ByteOrder.LITTLE_ENDIAN));
        Run.in(folder, "@m.nl -AMPL").expect(0);
        assertArrayEquals(new double[] {BILLUPS}, answer(0), 1e-9);
        assertEquals("fillet " + Fillet.version(), Run.of("-v").expect(0).out().strip());
    }

    @Test
    void pathsOptionsAreUnderstoodOrWarnedOf() throws IOException {
        Run run = ampl(NlFiles.BILLUPS, "major_iteration_limit=2 crash_method=none output no con_tol=1e-8")
                .expect(0);
        answer(400);
        assertEquals("", run.out());
        assertEquals(
                "fillet: the option crash_method has no meaning for Fillet, and is ignored",
                run.err().strip());
        ampl(NlFiles.BILLUPS, "time_limit=1e-9").expect(0);
        answer(402);
        ampl(NlFiles.BILLUPS, "convergence_tolerance=tight").expectRefusal("not 'tight'");
    }

    @Test
    void aLinearModelWithoutASolutionIsInfeasible() throws IOException {
        ampl(NlFiles.text(1, 1, 0, "C0;n-7.0;r;5 1 1;b;2 0.0;J0 1;0 -1.0"), "").expect(0);
        answer(201);
    }

    @Test
    void anEquationMustHoldThoughItsVariableHasBounds() throws IOException {
        // x² = 4 with x ≥ 0, and x + 1 = 0, which x = 0 would solve as a complementary pair.
        ampl(NlFiles.text(1, 1, 0, "C0;o5;v0;n2.0;x1;0 5.0;r;4 4.0;b;2 0.0;J0 1;0 0.0"), "")
                .expect(0);
        assertArrayEquals(new double[] {2}, answer(0), 1e-9);
        ampl(NlFiles.text(1, 1, 0, "C0;n0.0;r;4 -1.0;b;2 0.0;J0 1;0 1.0"), "").expect(0);
        answer(410);
    }

    /** Pyomo loads the message and the iterate only below 500. */
    @Test
    void onlyAmplIsToldOfAStallAsAFailure() throws IOException {
        String hopeless = NlFiles.text(1, 1, 0, "C0;n0.0;r;4 -1.0;b;2 0.0;J0 1;0 1.0");
        ampl(hopeless, "").expect(0);
        answer(410);
        ampl(hopeless.replace("\n 1 0\n 0 0\n 1 0 0", "\n 1 0\t# nonlinear constraints, objectives\n 0 0\n 1 0 0"), "")
                .expect(0);
        answer(500);
    }

    @Test
    void theSwitchesOfAmplsSolversAreAccepted() throws IOException {
        Files.writeString(folder.resolve("m.nl"), NlFiles.BILLUPS);
        for (String line : List.of("-s @m", "@m.nl -s output=no", "-s @m -AMPL")) {
            Files.deleteIfExists(folder.resolve("m.sol"));
            assertEquals("", Run.in(folder, line).expect(0).err());
            assertArrayEquals(new double[] {BILLUPS}, answer(0), 1e-9);
        }
        String listing = Run.of("-=").expect(0).out();
        assertTrue(listing.contains("major_iteration_limit") && listing.contains("threads"), listing);
        Run.of("-s").expectRefusal(".nl file");
    }

    @Test
    void whatIsNoComplementarityProblemIsRefused() throws IOException {
        ampl(NlFiles.BILLUPS.replace("O0 0\nn7.0", "O0 0\nv0"), "").expectRefusal("objective that is not constant");
        ampl(NlFiles.BILLUPS + "G0 1\n0 1.0\n", "").expectRefusal("objective that is not constant");
        ampl(NlFiles.BILLUPS.replace("\n 0 0 0 0 0\n", "\n 0 1 0 0 0\n"), "").expectRefusal("1 integer variable");
        ampl(NlFiles.BILLUPS.replace("5 1 1", "2 0.0"), "").expectRefusal("0 equations for 1 variable");
        ampl(NlFiles.text(2, 1, 0, "C0;n0.0;r;4 1.0;b;3;3;J0 2;0 1.0;1 1.0"), "")
                .expectRefusal("1 equation for 2 variables");
        ampl(NlFiles.BILLUPS.replace("o5", "o61"), "")
                .expectRefusal("m.nl, line 18: Fillet does not know the operation o61");
        Run.in(folder, "@other -AMPL").expectRefusal("other.nl: no such file");
        assertFalse(Files.exists(folder.resolve("m.sol")));
    }

    @ParameterizedTest
    @EnumSource
    void anObstacleFromPyomoTakesTheMultigridRoute(NlFiles.Pair pair) throws IOException {
        int p = 40;
        Files.writeString(folder.resolve("m.nl"), NlFiles.membrane(p, pair));
        JsonObject result = Run.in(folder, "solve @m.nl --json --out @x.txt --report @r.html")
                .expect(0)
                .object();
        assertEquals("multigrid", result.get("backend").getAsString());
        assertEquals(p * p, result.get("n").getAsInt());

        double[] obstacle = IntStream.range(0, p * p)
                .mapToDouble(i -> NlFiles.obstacle(i, p))
                .toArray();
        Problem direct = Problem.of(Models.torsion(p).problem().matrix(), new double[p * p])
                .withLower(obstacle);
        double[] u = Fillet.solve(direct).z();
        double[] x = MatrixFiles.readVector(folder.resolve("x.txt"));
        assertArrayEquals(u, Arrays.copyOf(x, u.length), 1e-9);
        int forces = pair == NlFiles.Pair.GAP_FIRST ? 2 * u.length : u.length;
        assertArrayEquals(direct.matrix().multiply(u), Arrays.copyOfRange(x, forces, forces + u.length), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kojshin", "billups", "mathiesen", "linear-box", "bratu-box"})
    void filesThatPyomoWrote(String name) throws IOException {
        Path source = Path.of("..", "shared", "data", "nl", name + ".nl");
        assumeTrue(Files.exists(source));
        ampl(Files.readString(source), "").expect(0);
        double[] x = answer(0);
        Gson gson = new Gson();
        JsonObject known = gson.fromJson(Files.readString(source.resolveSibling(name + ".json")), JsonObject.class);
        int[] columns = gson.fromJson(known.get("columns"), int[].class);
        assertTrue(Arrays.stream(gson.fromJson(known.get("solutions"), double[][].class))
                .anyMatch(z -> IntStream.range(0, z.length).allMatch(k -> Math.abs(x[columns[k]] - z[k]) < 1e-8)));
    }

    @Test
    void aFailureNamesTheConstraintAndItsVariable() throws IOException {
        Files.writeString(
                folder.resolve("m.nl"),
                NlFiles.text(2, 2, 0, "C0;n1.0;C1;n-1.0;r;5 1 1;5 1 2;b;2 0.0;2 0.0;k1;1;J0 1;0 1.0")
                        .replace(';', '\n'));
        Files.writeString(folder.resolve("m.row"), "profit\nmarket[corn]\n");
        Files.writeString(folder.resolve("m.col"), "level\nprice[corn]\n");
        Run.in(folder, "@m -AMPL").expect(0);
        String answer = Files.readString(folder.resolve("m.sol"));
        assertTrue(answer.contains("M is empty in row 2 (market[corn])") && answer.contains("price[corn]"), answer);
    }
}
