package dev.fillet.bench;

import dev.fillet.Backend;
import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.structure.Structure;
import dev.fillet.io.MatrixFiles;
import dev.fillet.meshes.FiniteElements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times finite-element problems on one thread, and prints a JSON object with an entry for each. Arguments: a folder, the
 * seconds to spend on each problem, and the problems. KIND:SIZE:SEED is generated; any other name is read from its
 * subfolder. The problem and its answer are left there. With the folder "-" nothing is written.
 */
public final class MeshTiming {
    private static final Options ONE_THREAD = Options.defaults().withThreads(1);

    /** The first problem is solved this many times as long, for the JIT compiler's sake. */
    private static final int WARM_UP = 4;

    private MeshTiming() {}

    public static void main(String[] args) throws IOException {
        double budget = Double.parseDouble(args[1]);
        List<String> reports = new ArrayList<>();
        for (String name : Arrays.copyOfRange(args, 2, args.length)) {
            Path folder = Path.of(args[0], name.replace(':', '_'));
            String[] words = name.split(":", -1);
            Problem problem = words.length == 3
                    ? FiniteElements.named(words[0], Integer.parseInt(words[1]), Long.parseLong(words[2]))
                    : read(folder);
            Solution[] last = new Solution[1];
            List<Double> seconds = Stopwatch.repeat(
                    budget * (reports.isEmpty() ? WARM_UP : 1), () -> last[0] = Fillet.solve(problem, ONE_THREAD));
            Solution solution = last[0];
            List<Double> direct = List.of();
            if (!args[0].equals("-")) {
                write(problem, solution, folder);
                direct = solution.factorizations() == 0
                        ? direct
                        : Stopwatch.repeat(budget / 2, () -> solveDirectly(problem));
            }
            reports.add(String.format(
                    Locale.ROOT,
                    "\"%s\": {\"n\": %d, \"solved\": %b, \"backend\": \"%s\", \"steps\": %d, \"cycles\": %d, \"factorizations\": %d, \"seconds\": %s, \"direct\": %s}",
                    name,
                    problem.size(),
                    solution.isSolved(),
                    solution.backend(),
                    solution.iterations(),
                    solution.krylovIterations(),
                    solution.factorizations(),
                    seconds,
                    direct));
        }
        System.out.println("{" + String.join(",\n", reports) + "}");
    }

    /** Analyses M, factors it, and solves once. */
    private static void solveDirectly(Problem problem) {
        ScaledMatrix scaled = new Structure(Workload.rowsOf(problem.matrix()), new Workers(1)).scaled();
        try (DirectSolver solver = new DirectSolver(Backend.AUTO)) {
            if (!solver.factor(scaled.matrix, scaled.symmetric)) {
                throw new IllegalStateException("M is singular");
            }
            solver.solve(problem.q());
        }
    }

    private static Problem read(Path folder) throws IOException {
        return Problem.of(
                        MatrixFiles.readMatrix(folder.resolve("M.mat")),
                        MatrixFiles.readVector(folder.resolve("q.npy")))
                .withBounds(
                        MatrixFiles.readVector(folder.resolve("lower.npy")),
                        MatrixFiles.readVector(folder.resolve("upper.npy")));
    }

    private static void write(Problem problem, Solution solution, Path folder) throws IOException {
        Files.createDirectories(folder);
        MatrixFiles.writeMatrix(folder.resolve("M.mat"), problem.matrix(), "M");
        MatrixFiles.writeVector(folder.resolve("q.npy"), problem.q());
        MatrixFiles.writeVector(folder.resolve("lower.npy"), problem.lower().orElseThrow());
        MatrixFiles.writeVector(folder.resolve("upper.npy"), problem.upper().orElseThrow());
        MatrixFiles.writeVector(folder.resolve("z.npy"), solution.z());
    }
}
