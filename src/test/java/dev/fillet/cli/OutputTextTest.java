package dev.fillet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Json;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.cli.terminal.Shell;
import dev.fillet.internal.text.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTextTest {
    @Test
    void scientificAgreesWithTheFormatter() {
        Random random = new Random(1);
        for (int k = 0; k < 1000; k++) {
            double value = Math.scalb(random.nextGaussian(), random.nextInt(-1000, 1000));
            assertEquals(String.format(Locale.ROOT, "%.2e", value), Numbers.scientific(value, 3));
        }
        assertEquals("1.0e+01", Numbers.scientific(9.99, 2));
    }

    @Test
    void wordsAreQuotedForEachShell() {
        assertEquals("'it'\\''s z^3'", Shell.POSIX.quote("it's z^3"));
        assertEquals("C:\\data\\M.mtx", Shell.CMD.quote("C:\\data\\M.mtx"));
        assertEquals("\"z^3\"", Shell.CMD.quote("z^3"));
        assertEquals("\"a b\\\\\"", Shell.CMD.quote("a b\\"));
        assertEquals("\"5\"^%\" & more\"", Shell.CMD.quote("5% & more"));
    }

    @Test
    void jsonSurvivesAnyTextAndAnyNumber() {
        String text = "\"\\\n\033é𝛼";
        Run run = new Run(
                0, Json.of(Map.of("text", text, "list", List.of(Double.NaN, Double.NEGATIVE_INFINITY, 1e-300))), "");
        assertEquals(text, run.object().get("text").getAsString());
        assertEquals("[null,null,1.0E-300]", run.object().get("list").toString());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Timeout(60)
    void progressIsALiveLineOnlyOnATerminal(boolean terminal) throws InterruptedException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(bytes, true, UTF_8);
        try (ProgressDisplay display =
                new ProgressDisplay(new Console(err, err, () -> terminal), false, Duration.ZERO)) {
            display.begin("reading \033[2J.mtx");
            new Thread(display).start();
            while (bytes.size() == 0) {
                Thread.sleep(1);
            }
        }
        String shown = bytes.toString(UTF_8);
        assertTrue(shown.contains("reading ?[2J.mtx"), shown);
        assertEquals(terminal, shown.contains("\033"));
        assertTrue(shown.endsWith(terminal ? "\r\033[K" : "\n"), shown);
    }

    @Test
    void verboseShowsEachStepAndQuietNone() {
        assertTrue(
                Run.of("example", "obstacle", "--grid", "9", "--verbose").err().contains("solving: step 1, "));
        assertFalse(
                Run.of("example", "obstacle", "--grid", "9", "--quiet").err().contains("solving"));
    }
}
