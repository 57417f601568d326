package dev.fillet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.fillet.cli.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** One command run in this process, with what it printed. */
record Run(int code, String out, String err) {
    /** Splits the line at spaces, and reads {@code @} as the folder. */
    static Run in(Path folder, String line) {
        return of(words(folder, line));
    }

    static String[] words(Path folder, String line) {
        return Arrays.stream(line.split(" ", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
    }

    static Run of(String... args) {
        return prepared(console -> {}, args);
    }

    static Run prepared(Consumer<Console> preparation, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), () -> false);
        preparation.accept(console);
        int code = Main.run(args, console);
        assertFalse(
                out.toString(UTF_8).contains("\r\n") || err.toString(UTF_8).contains("\r\n"), "a line ends in CRLF");
        return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    Run expect(int expected) {
        assertEquals(expected, code, out + err);
        return this;
    }

    void expectRefusal(String cause) {
        expect(2);
        assertEquals("", out);
        assertTrue(err.contains(cause), err);
        assertEquals(1, err.lines().count(), err);
        assertFalse(err.contains("Exception") || err.contains("internal error"), err);
    }

    /** Fails unless stdout is exactly one value of standard JSON. */
    JsonElement json() {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonElement.class);
    }

    JsonObject object() {
        return json().getAsJsonObject();
    }

    double quantity(String name) {
        return object().getAsJsonObject("quantities").get(name).getAsDouble();
    }
}
