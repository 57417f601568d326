package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.fillet.cli.subjects.Example;
import dev.fillet.io.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExampleCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(
            value = Example.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"IMPULSE_CONTROL", "SOAP_FILM", "ICE_SHEET", "TRAFFIC", "INVENTORY", "THERMOFORMING"})
    void theExportedCommandReproducesTheSolution(Example example) throws IOException {
        JsonObject json = Run.in(
                        folder, "example " + example + " --grid 12 --export @new/files --out @new/a.mtx --json")
                .expect(0)
                .object();
        String command =
                json.get("command").getAsString().replaceAll("['\"]", "").replace(folder + File.separator, "@");
        Run.in(folder, command.substring("fillet ".length()) + " --out @b.mtx").expect(0);
        assertArrayEquals(
                MatrixFiles.readVector(folder.resolve("new/a.mtx")),
                MatrixFiles.readVector(folder.resolve("b.mtx")),
                1e-6);
    }

    @Test
    void exportWithoutSolvingPrintsOnlyAQuotedCommand() {
        Path target = folder.resolve("it's here");
        Run run = Run.of("example", "torsion", "--grid", "3", "--export", target.toString(), "--no-solve", "-m", "2");
        assertEquals(1, run.expect(0).out().lines().count());
        String quoted = OS.WINDOWS.isCurrentOs() ? "it's here\\upper.mtx\"" : "it'\\''s here/upper.mtx'";
        assertTrue(run.out().contains(quoted + " --extra-steps 2"), run.out());
        assertTrue(Files.exists(target.resolve("lower.mtx")));
    }

    @Test
    void exportSaysWhatItsFilesDoNotHold() {
        Run.in(folder, "example obstacle --grid 3 --export @ --no-solve").expect(0);
        Run run = Run.in(folder, "example impulse-control --grid 9 --export @ --no-solve --json");
        assertTrue(run.object().get("command").isJsonNull());
        assertTrue(
                run.err().contains("cannot be exported") && run.err().contains("lower.mtx was there before"),
                run.err());
    }

    @Test
    void flagsReachTheModels() {
        Run bearing = Run.in(folder, "example bearing --grid 50 --eccentricity 0.99 --json");
        assertEquals(-60.1509, bearing.quantity("objective"), 5e-5);
        // Prices scale with the strike and the spot, and depend on time only through rT, qT and σ²T.
        Run put = Run.in(
                folder,
                "example american-put --strike 50 --maturity 4 --rate 0.01875 --dividend 0.0125 --volatility 0.125 --json");
        assertEquals(8.584936 / 2, put.quantity("price"), 1e-4);
        Run heston = Run.in(folder, "example heston-put --grid 50 --steps 20 --spot 9 --heston 5,0.16,0.9,0.1 --json");
        assertEquals(1.10763, heston.quantity("price"), 3e-3);
    }

    @Test
    void theTimeLimitCoversAllTimeStepsAndWithholdsThePrice() {
        JsonObject json = Run.in(folder, "example american-put --grid 20 --steps 1e6 --time-limit 0.05 --json")
                .expect(1)
                .object();
        assertEquals("time_limit", json.get("status").getAsString());
        assertFalse(json.getAsJsonObject("quantities").has("price"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    example                                  | name an example
                    example nothing                          | compliant-obstacle
                    example obstacle --grid 0                | --grid
                    example obstacle --grid 100000           | too large
                    example obstacle --grid 99999999999      | too large
                    example obstacle --rate 0.1              | --rate does not apply to obstacle
                    example bearing --eccentricity 1         | eccentricity
                    example american-put --volatility 0      | volatility
                    example american-put --spot -1           | --spot
                    example heston-put --heston 1,2          | four numbers
                    example obstacle --no-solve              | needs --export
                    example drift --export @ --out @q.mtx    | same file
                    compare                                  | compare needs
                    compare obstacle --lower 0               | does not apply
                    compare obstacle --methods sm,best       | unknown method
                    paper obstacle                           | not for obstacle
                    """)
    void badInputIsNamed(String line, String cause) {
        Run.in(folder, line).expectRefusal(cause);
    }
}
