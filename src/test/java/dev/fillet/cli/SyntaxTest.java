package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SyntaxTest {
    private static final List<String> WORDS = List.of(
            "--q",
            "--map",
            "--map-offset",
            "-m",
            "--json",
            "-v",
            "--grid",
            "--q=1",
            "--",
            "-",
            "",
            "-inf",
            "-m2",
            "-c=3",
            "1",
            "a b",
            "@x",
            "\"x\"",
            "${x}",
            "1,2",
            "true",
            "obstacle");

    @ParameterizedTest
    @EnumSource(names = "INFO", mode = EnumSource.Mode.EXCLUDE)
    void theShortCutReadsWhatPicocliReads(Command command) {
        Random random = new Random(1);
        int taken = 0;
        for (int trial = 0; trial < 5000; trial++) {
            String[] args = random.ints(2 + trial % 3, 0, WORDS.size())
                    .mapToObj(WORDS::get)
                    .toArray(String[]::new);
            Optional<Arguments> plain = PlainSyntax.parse(command, args);
            if (plain.isPresent()) {
                taken++;
                Arguments full = Syntax.parse(command, args);
                String line = command + " " + String.join(" ", args);
                assertEquals(full.name(), plain.get().name(), line);
                for (Flag flag : Flag.values()) {
                    assertEquals(full.has(flag), plain.get().has(flag), line);
                    assertEquals(full.all(flag), plain.get().all(flag), line);
                }
            }
        }
        assertTrue(taken > 50, taken + " lines");
    }
}
