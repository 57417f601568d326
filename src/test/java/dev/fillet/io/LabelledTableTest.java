package dev.fillet.io;

import static dev.fillet.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelledTableTest {
    private static final double[] VECTOR = {1.5, -2, 30};

    @TempDir
    Path folder;

    /** Each table is read with its first, its second or its last value spoilt, by name and without. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NaN",
                "n/a",
                "NA",
                "-",
                "\u2014",
                "?",
                "null",
                "#N/A",
                "tbd",
                "unknown",
                "1.2.3",
                "5 kN",
                "about 1.5"
            })
    void noRowVanishes(String spoilt) throws IOException {
        for (String separator : List.of(",", ";", "\t", "|", " ")) {
            for (String heading : List.of("name,q\n", "Report\n\nOrt,Q\n", "name,q\n,kN\n", "name,q\n\n", "")) {
                for (int row = 0; row < 3; row++) {
                    if (heading.isEmpty() && row == 0 && spoilt.equals("unknown")) {
                        // "left,unknown" on top is a heading like any other.
                        continue;
                    }
                    String[] values = {"1.5", "-2", "30"};
                    values[row] = spoilt;
                    String text = heading + "left,%s\nmiddle,%s\nright,%s\n".formatted((Object[]) values);
                    Path file = file(text.replace(",", separator));
                    assertThrows(IOException.class, () -> MatrixFiles.readVector(file), text + separator);
                    assertThrows(IOException.class, () -> MatrixFiles.readVector(file, "q"), text + separator);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,q\nleft,NaN\nmiddle,-2.25\nright,-1234.5\n",
                "name,q\nleft,\nmiddle,-2.25\nright,-1234.5\n",
                "name,q\nleft,n/a\nmiddle,-2.25\nright,-1234.5\n",
                "name,q\nleft\nmiddle,-2.25\nright,-1234.5\n",
                "name,q,upper\nleft,,\nmiddle,-2.25,9\nright,-1234.5,9\n",
                "q,remarks\n,checked\n2,\n3,see above\n",
                "q,remarks\nNaN,checked\n2,\n3,\n",
                "q,upper\nunknown,NaN\n2,9\n3,9\n"
            })
    void namesTheLineOfAMissingFirstValue(String text) throws IOException {
        Path file = file(text);
        String message = assertThrows(IOException.class, () -> MatrixFiles.readVector(file, "q"))
                .getMessage();
        assertTrue(message.contains("line 2"), message);
    }

    @Test
    void aCommaThatWouldCutANegativeNumberNeedsAHeading() throws IOException {
        for (String text : List.of("left 1,5\nright -2,7\n", "left 1,05\nright 2,7\n")) {
            Path file = file(text);
            assertRefused(file, 0, "ambiguous", () -> MatrixFiles.readVector(file));
        }
    }

    @Test
    void anIndexIsNotTakenForTheValuesThatAreMissing() throws IOException {
        Path file = file("node,q\n1,\n2,\n3,\n");
        assertRefused(file, 2, "no numbers", () -> MatrixFiles.readVector(file));
    }

    /** In GBK, the second byte of the last label is a bar. */
    @ParameterizedTest
    @CsvSource({"windows-1251, узел, сила, ч, левый, правый", "GBK, 节点, 荷载, 北, 小, 東", "Shift_JIS, 節点, 荷重, 左, 中, ポ"})
    void readsLabelsAndHeadingsInCodePages(String page, String corner, String heading, String a, String b, String c)
            throws IOException {
        String text = "%s,%s\n%s,1.5\n%s,-2\n%s,30\n".formatted(corner, heading, a, b, c);
        Path file = Files.writeString(folder.resolve("table.csv"), text, Charset.forName(page));
        assertArrayEquals(VECTOR, MatrixFiles.readVector(file));
        assertArrayEquals(VECTOR, MatrixFiles.readVector(file, heading));
    }

    @Test
    void anErrorQuotesOnlyTheStartOfALongToken() throws IOException {
        for (String token : List.of("x".repeat(100_000), "1".repeat(100_000), "я".repeat(100_000) + "1")) {
            Path file = file("name,q\n" + token + "," + token + "\nb,2\n");
            String message = assertThrows(IOException.class, () -> MatrixFiles.readVector(file, "q"))
                    .getMessage();
            assertTrue(message.length() < file.toString().length() + 200, message);
        }
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }
}
