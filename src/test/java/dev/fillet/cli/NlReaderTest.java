package dev.fillet.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.formats.nl.NlSystem;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class NlReaderTest {
    private static final List<String> INSERTS = List.of(
            "-1",
            "2147483647",
            "99999999999",
            "1e999",
            "nan",
            "\n",
            "o54\n9999\n",
            "v7\n",
            "V2 0 0\nv2\n",
            "\0",
            "\377\377\377\177");

    @TempDir
    Path folder;

    private NlSystem read(byte[] content) throws IOException {
        return NlSystem.read(Files.write(folder.resolve("m.nl"), content));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static List<byte[]> everyForm(String text) {
        return List.of(
                bytes(text),
                bytes(text.replace("\n", " \t# remark\r\n")),
                NlFiles.binary(text, ByteOrder.LITTLE_ENDIAN),
                NlFiles.binary(text, ByteOrder.BIG_ENDIAN));
    }

    /** The expected numbers are from gjh_asl_json, which uses AMPL's own library. The rows change places. */
    @Test
    void valuesAndDerivativesOfEveryOperation() throws IOException {
        for (byte[] form : everyForm(NlFiles.EVERY_OPERATION)) {
            NlSystem system = read(form);
            assertArrayEquals(new double[] {102.735117368504, 16.6124005797315}, system.values(system.start()), 1e-12);
            assertArrayEquals(
                    new double[] {3.08317442585616, 61.9365143897557, 55.258393893801, 63.538151260063},
                    system.jacobian(system.start()).value,
                    1e-12);
        }
    }

    /** At (ln 3, −2): 1/(1 + 1/3) with the slope 3/16, and −2ˣ with the slopes −2ˣ ln 2 and x 2ˣ⁻¹. */
    @Test
    void theLogisticFunctionAndTheSignedPower() throws IOException {
        NlSystem system = read(
                bytes(NlFiles.text(2, 2, 0, "C0;o79;v0;C1;o80;v1;v0;r;5 0 1;5 0 2;b;3;3;J0 1;0 0.0;J1 2;0 0.0;1 0.0")));
        double[] z = {Math.log(3), -2};
        double power = Math.pow(2, z[0]);
        assertArrayEquals(new double[] {0.75, -power}, system.values(z), 1e-15);
        assertArrayEquals(
                new double[] {3.0 / 16, -power * Math.log(2), z[0] * power / 2}, system.jacobian(z).value, 1e-15);
    }

    @Test
    void namesFollowTheSubstitutions() throws IOException {
        byte[] model = bytes(NlFiles.membrane(1, NlFiles.Pair.GAP_SECOND));
        assertEquals(List.of(), read(model).unknownNames());
        Files.writeString(folder.resolve("m.col"), "höhe[1]\r\ngap.bv\r\ngap.v\r\n");
        Files.writeString(folder.resolve("m.row"), "gap.c\ngap.bc\ngap.e\n");
        assertEquals(List.of("höhe[1]"), read(model).unknownNames());
        assertEquals(List.of("gap.c"), read(model).rowNames());
        Files.writeString(folder.resolve("m.col"), "of\nanother\nlarger\nmodel\n");
        assertEquals("variable 1", read(model).describeUnknown(0));
    }

    @Test
    void anyDepthOfNestingIsRead() throws IOException {
        NlSystem system = read(
                bytes(NlFiles.text(1, 1, 0, "C0;" + "o0;v0;".repeat(200_000) + "n1.0;r;5 1 1;b;2 0.0;J0 1;0 0.0")));
        assertTrue(system.isAffine());
        assertEquals(400_001, system.values(new double[] {2})[0]);
    }

    @Test
    void aFileCutAtAnyLineIsRefused() {
        String text = NlFiles.EVERY_OPERATION;
        for (int end = text.indexOf('\n'); end < text.length() - 1; end = text.indexOf('\n', end + 1)) {
            byte[] cut = bytes(text.substring(0, end + 1));
            assertThrows(IOException.class, () -> read(cut));
        }
    }

    @Test
    @Timeout(120)
    void mutantsAreReadOrRefusedInOneLine() {
        List<byte[]> originals = new ArrayList<>(everyForm(NlFiles.EVERY_OPERATION));
        originals.addAll(everyForm(NlFiles.BILLUPS));
        for (NlFiles.Pair pair : NlFiles.Pair.values()) {
            originals.addAll(everyForm(NlFiles.membrane(2, pair)));
        }
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < Integer.getInteger("fillet.mutants", 5000); trial++) {
            StringBuilder text =
                    new StringBuilder(new String(originals.get(trial % originals.size()), StandardCharsets.ISO_8859_1));
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                switch (random.nextInt(5)) {
                    case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                    case 1 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                    case 2 -> text.setCharAt(at, (char) random.nextInt(6));
                    case 3 -> text.delete(at, at + random.nextInt(20));
                    default -> text.insert(at, INSERTS.get(random.nextInt(INSERTS.size())));
                }
            }
            try {
                NlSystem system = read(bytes(text.toString()));
                assertEquals(system.size(), system.jacobian(system.start()).rows);
                assertEquals(system.variables(), system.variablesOf(system.values(system.start())).length);
                read++;
            } catch (IOException e) {
                String message = e.getMessage();
                assertTrue(
                        message.startsWith(folder.toString()) && message.lines().count() == 1 && message.length() < 400,
                        message);
            }
        }
        assertTrue(read > 300, read + " were read");
    }
}
