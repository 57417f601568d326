package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.io.MatrixFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models as people write them, in the files that make_pyomo.py has Pyomo write. */
class PyomoIdiomsTest {
    private static final Path MODELS = Path.of("src/test/resources/dev/fillet/cli/pyomo");

    @TempDir
    Path folder;

    private Run solve(String model) {
        return Run.in(
                folder, "solve " + MODELS.resolve(model + ".nl") + " --json --quiet --out @x.txt --report @r.html");
    }

    private double value(String model, String variable) throws IOException {
        List<String> names = Files.readAllLines(MODELS.resolve(model + ".col"));
        return MatrixFiles.readVector(folder.resolve("x.txt"))[names.indexOf(variable)];
    }

    /** With Cobb–Douglas demand, each good's value is what is spent on it, which gives the prices 5 : 3 : 2 by hand. */
    @ParameterizedTest
    @CsvSource({
        "fixed, 0.6, 0.4, false",
        "fixed-second, 0.6, 0.4, false",
        "sum, 0.3, 0.2, false",
        "equations-sum, 0.3, 0.2, false",
        "equations-fixed, 0.6, 0.4, false",
        "open, 0.9, 0.6, true",
        "open-capped, 0.9, 0.6, true",
        "equations-open, 0.9, 0.6, true"
    })
    void everyNumeraireGivesTheEquilibrium(String model, double second, double third, boolean warns)
            throws IOException {
        JsonObject result = solve(model).expect(0).object();
        double level = model.equals("equations-open") ? value(model, "p[1]") / second : 1;
        assertTrue(level > 0.5 && level < 2, "level " + level);
        assertArrayEquals(
                new double[] {level * second, level * third},
                new double[] {value(model, "p[1]"), value(model, "p[2]")},
                1e-7);
        assertEquals(warns, result.get("warning").toString().contains("no numeraire"), result::toString);
        Run.in(folder, "check " + MODELS.resolve(model + ".nl") + " --z @x.txt").expect(0);
    }

    @ParameterizedTest
    @CsvSource({
        "two-fixed, 'constraint \"market[', whose variable is fixed",
        "two-sums, 'constraint \"', surplus",
        "cap-binds, 'constraint \"cap\" is violated by 0.1', pair it with a multiplier"
    })
    void aViolatedSurplusRowIsNamed(String model, String name, String advice) {
        String message = solve(model).expect(1).object().get("message").getAsString();
        assertTrue(message.contains(name) && message.contains(advice), message);
    }

    /** Three prices that sum to 1 start at a third each, and so do the incomes. */
    @ParameterizedTest
    @CsvSource({"sum", "equations-sum"})
    void theStartIsScaledToTheLevelThatAnEquationSets(String model) throws IOException {
        NlSystem system = NlSystem.read(MODELS.resolve(model + ".nl"));
        for (double entry : system.leftovers().startAtLevel(system.start())) {
            assertEquals(1.0 / 3, entry, 1e-9);
        }
    }

    @Test
    void anInequalityThatDoesNotBindIsChecked() throws IOException {
        solve("cap-slack").expect(0);
        assertEquals(0.6, value("cap-slack", "p[1]"), 1e-7);
        Run check = Run.in(folder, "check " + MODELS.resolve("cap-binds.nl") + " --z @x.txt")
                .expect(1);
        assertTrue(check.out().contains("\"cap\" is violated"), check.out());
    }

    @Test
    void aDroppedPairIsExplainedAndItsRemedyWorks() throws IOException {
        solve("two-bounds").expectRefusal("Pyomo drops a pair with two bounds, perhaps that of variable \"x\"");
        assertEquals("", solve("two-pairs").expect(0).err());
        assertEquals(3, value("two-pairs", "x"), 1e-9);
    }

    @Test
    void anOwnBoundIsWarnedOfOnlyWhereItOverridesTheInequality() throws IOException {
        assertEquals("", solve("own-bound-slack").expect(0).err());
        Files.copy(MODELS.resolve("own-bound.nl"), folder.resolve("m.nl"));
        assertTrue(Run.in(folder, "@m -AMPL").expect(0).err().contains("rests on its own upper bound"));
        assertTrue(Files.readAllLines(folder.resolve("m.sol")).get(0).contains("rests on its own upper bound"));
    }

    /** Each looks the same at every scale, or nearly so, but has just one solution. */
    @ParameterizedTest
    @CsvSource({"'o5;v0;n3.0', 0.0, 0", "'o5;v0;n3.0', 0.5, 0.5", "'o1;o5;v0;n2.0;n1e-16', 0.0, 1e-8"})
    void aLevelThatIsSetIsNotHeld(String function, String lower, double x) throws IOException {
        Files.writeString(
                folder.resolve("m.nl"),
                NlFiles.text(1, 1, 0, "C0;" + function + ";x1;0 2.0;r;5 1 1;b;2 " + lower + ";J0 1;0 0.0"));
        assertEquals(
                "", Run.in(folder, "solve @m.nl --quiet --out @x.txt").expect(0).err());
        assertEquals(x, MatrixFiles.readVector(folder.resolve("x.txt"))[0], 1e-6 * x + 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "user-numeraire-fix, 0, 0.5",
        "user-numeraire-sum, 0, 0.6666667 0.3333333",
        "user-no-numeraire, 0, 1.3333333 0.6666667",
        "user-side-inequality, 0, 2",
        "format-o79, 0, 1.0986123",
        "format-o80, 0, 2",
        "nosol-arbitrage-p1, 1, ''",
        "nosol-budget-p1, 1, ''",
        "nosol-scarf-free-gift-p1, 1, ''",
        "nosol-floor-p1, 1, ''",
        "nosol-transport-250-p1, 1, ''",
        "nosol-transport-299-p1, 1, ''"
    })
    void outsideModels(String name, int code, String values) throws IOException {
        Path source = Path.of("../shared/data/economies", name + ".nl.gz");
        assumeTrue(Files.exists(source));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(source))) {
            Files.copy(in, folder.resolve("m.nl"));
        }
        Run.in(folder, "solve @m.nl --quiet --out @x.txt").expect(code);
        if (code == 0) {
            double[] expected = Arrays.stream(values.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertArrayEquals(
                    expected, Arrays.copyOf(MatrixFiles.readVector(folder.resolve("x.txt")), expected.length), 1e-6);
        }
    }
}
