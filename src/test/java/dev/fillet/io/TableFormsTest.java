package dev.fillet.io;

import static dev.fillet.io.Samples.assertMatrix;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every form of table that a release read must go on being read. */
class TableFormsTest {
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    @TempDir
    Path folder;

    static List<Arguments> samples() throws IOException {
        List<Arguments> samples = new ArrayList<>();
        String[] section = {};
        for (String line : Files.readAllLines(Samples.FIXTURES.resolve("table-forms.txt"))) {
            if (line.startsWith("== ")) {
                section = line.substring(3).split(": ", -1);
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                for (String request : section[0].split(", ", -1)) {
                    samples.add(Arguments.of(request, line.substring(line.indexOf('|') + 1), section[1]));
                }
            }
        }
        return samples;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void isRead(String request, String escaped, String values) throws IOException {
        String text = UNICODE_ESCAPE
                .matcher(escaped)
                .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)));
        Path file = Files.writeString(folder.resolve("table.csv"), text.translateEscapes());
        double[][] rows = Arrays.stream(values.split("; ", -1))
                .map(row -> Arrays.stream(row.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        String column = request.startsWith("column ") ? request.substring("column ".length()) : null;
        switch (column == null ? request : "column") {
            case "vector" -> assertArrayEquals(rows[0], MatrixFiles.readVector(file));
            case "column" -> assertArrayEquals(rows[0], MatrixFiles.readVector(file, column));
            case "matrix" -> assertMatrix(rows, MatrixFiles.readMatrix(file));
            case "square" -> assertMatrix(rows, MatrixFiles.readSquareMatrix(file, Triangle.REFUSE));
            case "vector of known size", "square of known size" -> {}
            default -> throw new IllegalArgumentException(request);
        }
        // So the command line reads it.
        if (rows.length == 1) {
            assertArrayEquals(rows[0], MatrixFiles.readVector(file, column, rows[0].length, note -> {}));
        } else {
            assertMatrix(rows, MatrixFiles.readSquareMatrix(file, null, Triangle.REFUSE, rows.length, note -> {}));
        }
    }
}
