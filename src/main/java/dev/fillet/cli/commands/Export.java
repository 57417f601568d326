package dev.fillet.cli.commands;

import dev.fillet.Friction;
import dev.fillet.Problem;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.subjects.Example;
import dev.fillet.cli.subjects.Subject;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Shell;
import dev.fillet.internal.access.HiddenField;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.io.MatrixFiles;
import dev.fillet.models.Model;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes an example as Matrix Market files, and spells the command that solves them. */
final class Export {
    private static final HiddenField<Model, List<Map.Entry<SparseMatrix, double[]>>> PIECES =
            new HiddenField<>(MethodHandles.lookup(), Model.class, "pieces");

    private static final List<String> FILE_NAMES =
            List.of("M.mtx", "q.mtx", "lower.mtx", "upper.mtx", "B1.mtx", "c1.mtx", "B2.mtx", "c2.mtx", "normal.mtx");

    private final Arguments arguments;
    private final Console console;
    private final Path folder;
    private final List<String> words = new ArrayList<>(List.of("fillet", "solve"));

    /** Makes the folder at once, because other outputs may be meant to go into it. */
    Export(Arguments arguments, Console console) throws IOException {
        this.console = console;
        this.arguments = arguments;
        folder = Path.of(arguments.text(Flag.EXPORT));
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new IOException(
                    "--export cannot make the folder " + folder + ": a file is in the way, or permission is denied", e);
        }
    }

    void claimFiles(OutputFiles outputs) throws IOException {
        for (String name : FILE_NAMES) {
            MatrixFiles.checkWritable(folder.resolve(name));
            outputs.claim(Flag.EXPORT, folder.resolve(name));
        }
    }

    /** Returns the command, unless the files do not hold the whole problem. */
    Optional<String> write(Example example, Subject.Stationary subject) throws IOException {
        Problem problem = subject.problem();
        Model model = Objects.requireNonNull(subject.model());
        writeMatrix(Flag.MATRIX, "M.mtx", problem.matrix());
        writeVector(Flag.Q, "q.mtx", problem.q());
        writeBound(Flag.LOWER, "lower.mtx", problem.lower());
        writeBound(Flag.UPPER, "upper.mtx", problem.upper());
        if (problem.friction().isPresent()) {
            writeFriction(problem.friction().get());
        }
        List<Map.Entry<SparseMatrix, double[]>> pieces = PIECES.of(model);
        for (int k = 0; k < pieces.size(); k++) {
            writeMatrix(Flag.MAP_MATRIX, "B" + (k + 1) + ".mtx", pieces.get(k).getKey());
            writeVector(Flag.MAP_OFFSET, "c" + (k + 1) + ".mtx", pieces.get(k).getValue());
        }
        for (String name : FILE_NAMES) {
            if (Files.exists(folder.resolve(name))
                    && !words.contains(folder.resolve(name).toString())) {
                console.warn(folder.resolve(name) + " was there before, and is no part of " + example);
            }
        }
        if (example.isPut()) {
            console.warn("the exported problem is only the last time step of " + example);
        } else if (example.isFromPaper()) {
            words.addAll(
                    List.of(Flag.MAP.toString(), problem.map().orElseThrow().toString()));
        } else if (problem.map().isPresent() && pieces.isEmpty()) {
            console.warn("the map of " + example + " cannot be exported, being neither a formula nor a few pieces"
                    + " Bz + c. Only M and q were written, and alone they are a different problem");
            return Optional.empty();
        }
        if (arguments.has(Flag.START)) {
            words.addAll(List.of(Flag.START.toString(), arguments.text(Flag.START)));
        }
        words.addAll(SolverFlags.words(arguments));
        return Optional.of(words.stream().map(Shell.ofThisSystem()::quote).collect(Collectors.joining(" ")));
    }

    /** The examples have cones, with one coefficient. */
    private void writeFriction(Friction friction) throws IOException {
        words.addAll(List.of(Flag.FRICTION.toString(), Double.toString(Vectors.maxNorm(friction.mu()))));
        writeVector(
                Flag.NORMAL_ROWS,
                "normal.mtx",
                Arrays.stream(friction.normal()).mapToDouble(row -> row + 1).toArray());
        if (friction.isOnW()) {
            words.addAll(List.of(Flag.FORCES.toString(), "w"));
        }
    }

    private void writeBound(Flag flag, String name, Optional<double[]> bound) throws IOException {
        if (bound.isPresent()) {
            writeVector(flag, name, bound.get());
        }
    }

    private void writeMatrix(Flag flag, String name, SparseMatrix matrix) throws IOException {
        console.interruption().write(file(flag, name), path -> MatrixFiles.writeMatrix(path, matrix));
    }

    private void writeVector(Flag flag, String name, double[] vector) throws IOException {
        console.interruption().write(file(flag, name), path -> MatrixFiles.writeVector(path, vector));
    }

    private Path file(Flag flag, String name) {
        Path path = folder.resolve(name);
        words.addAll(List.of(flag.toString(), path.toString()));
        return path;
    }
}
