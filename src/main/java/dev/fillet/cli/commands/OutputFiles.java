package dev.fillet.cli.commands;

import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.FileName;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.subjects.SubjectOutcome;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.files.AtomicFile;
import dev.fillet.internal.mesh.VtuFile;
import dev.fillet.internal.text.Numbers;
import dev.fillet.io.MatrixFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** The files that a command will write. They are checked before any long work, so that its result is not lost. */
final class OutputFiles {
    private static final List<Flag> VECTORS = List.of(Flag.OUT, Flag.OUT_W);
    private static final List<Flag> INPUTS = List.of(
            Flag.MATRIX,
            Flag.Q,
            Flag.PARAMETER,
            Flag.MAP_MATRIX,
            Flag.MAP_OFFSET,
            Flag.UPPER_MAP_MATRIX,
            Flag.UPPER_MAP_OFFSET,
            Flag.LOWER,
            Flag.UPPER,
            Flag.COORDINATES,
            Flag.CELLS,
            Flag.START);

    private final Arguments arguments;
    private final Console console;
    private final Map<Path, Flag> claimed = new LinkedHashMap<>();

    OutputFiles(Arguments arguments, Console console) throws IOException {
        this.arguments = arguments;
        this.console = console;
        for (Flag flag : VECTORS) {
            if (arguments.has(flag)) {
                FileName file = FileName.of(arguments.text(flag));
                MatrixFiles.checkWritable(file.path());
                checkVariable(flag, file);
                claim(flag, file.path());
            }
        }
        if (arguments.has(Flag.REPORT)) {
            Path report = Path.of(arguments.text(Flag.REPORT));
            if (!endsWith(report, ".html") && !endsWith(report, ".htm")) {
                throw new IllegalArgumentException("--report " + report + " must end in .html");
            }
            AtomicFile.checkWritable(report);
            claim(Flag.REPORT, report);
        }
        if (arguments.has(Flag.VTK)) {
            Path file = Path.of(arguments.text(Flag.VTK));
            VtuFile.checkWritable(file);
            claim(Flag.VTK, file);
        }
    }

    private static void checkVariable(Flag flag, FileName file) {
        String variable = file.variable();
        if (variable != null && !(endsWith(file.path(), ".mat") && variable.matches("[A-Za-z]\\w{0,62}"))) {
            throw new IllegalArgumentException(flag + " cannot write the variable '" + variable
                    + "': that needs a .mat file, and a name of a letter and up to 62 letters, digits or underscores");
        }
    }

    /** Refuses a file that another output also writes, or that holds part of the problem. */
    void claim(Flag flag, Path path) throws IOException {
        if (arguments.has(Flag.JSON) && path.equals(Path.of("/dev/stdout"))) {
            throw new IllegalArgumentException(flag + " and --json cannot both write to standard output");
        }
        for (Map.Entry<Path, Flag> other : claimed.entrySet()) {
            if (isSame(path, other.getKey())) {
                throw new IllegalArgumentException(other.getValue() + " and " + flag + " name the same file, " + path);
            }
        }
        for (Flag input : INPUTS) {
            for (String text : input == Flag.PARAMETER ? arguments.named(input).values() : arguments.all(input)) {
                if (Numbers.parse(text).isEmpty()
                        && isSame(path, FileName.of(text).path())
                        && !resumes(flag, input, text)) {
                    throw new IllegalArgumentException(
                            flag + " would overwrite " + path + ", which is the input of " + input);
                }
            }
        }
        claimed.put(path, flag);
    }

    /** A solve may replace its own start, unless that is one variable of a file that may hold others. */
    private static boolean resumes(Flag output, Flag input, String text) {
        return output == Flag.OUT && input == Flag.START && FileName.of(text).variable() == null;
    }

    private static boolean isSame(Path output, Path other) throws IOException {
        if (Files.exists(output) && Files.exists(other)) {
            return Files.isSameFile(output, other);
        }
        return resolved(output).equals(resolved(other));
    }

    private static Path resolved(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        Path folder = absolute.getParent();
        return folder != null && Files.exists(folder) ? folder.toRealPath().resolve(absolute.getFileName()) : absolute;
    }

    private static boolean endsWith(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    void writeVectors(SubjectOutcome outcome, ProgressDisplay progress) throws IOException {
        StringJoiner written = new StringJoiner(" and ");
        for (Flag flag : VECTORS) {
            if (arguments.has(flag)) {
                FileName file = FileName.of(arguments.text(flag));
                boolean isZ = flag == Flag.OUT;
                progress.begin("writing " + file.path());
                double[] values = isZ ? outcome.z() : outcome.w();
                String variable = Objects.requireNonNullElse(file.variable(), isZ ? "z" : "w");
                console.interruption().write(file.path(), path -> MatrixFiles.writeVector(path, values, variable));
                written.add(file.path().toString());
            }
        }
        if (!outcome.isSolved() && written.length() > 0) {
            console.warn("not solved (" + outcome.statusInWords() + "): only the best iterate, not a solution, is in "
                    + written);
        }
    }

    void writeVtk(SubjectOutcome outcome, ProgressDisplay progress) throws IOException {
        if (arguments.has(Flag.VTK)) {
            progress.begin("writing " + arguments.text(Flag.VTK));
            console.interruption().write(Path.of(arguments.text(Flag.VTK)), outcome.scene()::writeVtk);
        }
    }

    void writeReport(String page) throws IOException {
        byte[] bytes = page.getBytes(StandardCharsets.UTF_8);
        console.interruption()
                .write(Path.of(arguments.text(Flag.REPORT)), path -> AtomicFile.write(path, out -> out.write(bytes)));
    }
}
