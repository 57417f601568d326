package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
    @TempDir
    Path folder;

    private String report(String line, int code) throws IOException {
        Run.in(folder, line + " --report @report.html").expect(code);
        String page = Files.readString(folder.resolve("report.html"));
        assertFalse(page.contains("<script") || page.contains("http:") || page.contains("https:"));
        assertTrue(page.length() < 100_000, page.length() + " characters");
        return page;
    }

    private static List<String> images(String page) {
        return Pattern.compile("base64,([^']*)")
                .matcher(page)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static BufferedImage decode(String base64) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(base64)));
    }

    @Test
    void thePictureShowsEachRowInItsPlace() throws IOException {
        Files.writeString(
                folder.resolve("M.txt"),
                "1 0 0 0 0 0\n0 1 0 0 0 0\n0 0 1 0 0 0\n0 0 0 1 0 0\n0 0 0 0 1 0\n0 0 0 0 0 1\n");
        Files.writeString(folder.resolve("q.txt"), "1\n-1\n-1\n-1\n-1\n-9\n");
        BufferedImage contact = decode(images(report("solve --matrix @M.txt --q @q.txt --upper 2 --shape 3x2", 0))
                .get(1));
        assertEquals(List.of(3, 2), List.of(contact.getWidth(), contact.getHeight()));
        assertEquals(0xffe8772e, contact.getRGB(0, 1), "the first row is on its lower bound, at the bottom left");
        assertEquals(0xff8a4fbf, contact.getRGB(2, 0), "the last row is on its upper bound, at the top right");
        assertEquals(0xffe4e8ee, contact.getRGB(1, 1));
    }

    @Test
    void staysSmallAtAMillionUnknowns() throws IOException {
        assertTrue(decode(images(report("example paper-4.3 --grid 1001", 0)).get(0))
                        .getWidth()
                <= 400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "example obstacle --grid 1",
                "example mesh --grid 1",
                "example mesh --grid 20",
                "example obstacle-3d --grid 8",
                "example switching --grid 8",
                "example impulse-control --grid 5001",
                "example american-put --grid 40 --steps 4",
                "example heston-put --grid 12 --steps 4",
                "compare paper-4.3 --grid 9 --methods auto,smn,sm"
            })
    void everyKindOfProblemHasAPage(String line) throws IOException {
        String page = report(line, 0);
        for (String heading : List.of(">Solved", ">Solution", ">Convergence", ">Time per phase")) {
            assertTrue(page.contains(heading), heading);
        }
        assertFalse(page.replaceAll("base64,[^']*", "").contains("NaN"));
    }

    @Test
    void aComparisonPlotsAMethodThatTookOneStep() throws IOException {
        String page = report("compare paper-4.3 --grid 9 --methods auto,sm", 0);
        assertEquals(
                2, Pattern.compile("<circle cx='\\d").matcher(page).results().count(), page);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "no file can have such a name")
    void aFailedSolveIsNotShownAsASolutionAndMarkupStaysText() throws IOException {
        Files.writeString(folder.resolve("<img>&'.txt"), "-1\n");
        String page = report("solve --matrix @<img>&'.txt --q -7", 1);
        assertTrue(page.contains("Not solved") && page.contains("Best iterate"));
        assertTrue(page.contains("&lt;img&gt;&amp;&#39;.txt"));
        assertFalse(page.contains("<img>"));
    }
}
