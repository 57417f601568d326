package dev.fillet.bench;

import dev.fillet.Bodies;
import dev.fillet.Fillet;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.Workloads;
import dev.fillet.internal.direct.Blas;
import dev.fillet.internal.direct.Netlib;
import dev.fillet.io.MatrixFiles;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times one problem of contact or of routing. Arguments: its name, its size, a parameter, the seconds to spend, and
 * perhaps a folder for the problem and its answer. Prints JSON with the time of each solve.
 */
public final class ContactTiming {
    private static final int CHOLESKY_RUNS = 3;

    private ContactTiming() {}

    public static void main(String[] args) throws IOException {
        int size = Integer.parseInt(args[1]);
        if (args[0].equals("cholesky")) {
            System.out.println("{\"n\": " + size + ", \"seconds\": " + cholesky(size) + "}");
            return;
        }
        Problem problem = build(args[0], size, Double.parseDouble(args[2]));
        Solution[] last = new Solution[1];
        List<Double> seconds = Stopwatch.repeat(Double.parseDouble(args[3]), () -> last[0] = Fillet.solve(problem));
        Solution solution = last[0];
        if (!solution.isSolved()) {
            throw new IllegalStateException(solution.message());
        }
        if (args.length > 4) {
            MatrixFiles.writeMatrix(Path.of(args[4], "M.mat"), problem.matrix(), "M");
            MatrixFiles.writeVector(Path.of(args[4], "q.npy"), problem.q());
            MatrixFiles.writeVector(
                    Path.of(args[4], "lower.npy"), problem.lower().orElseThrow());
            MatrixFiles.writeVector(Path.of(args[4], "z.npy"), solution.z());
        }
        System.out.println("{\"n\": " + problem.size() + ", \"backend\": \"" + solution.backend() + "\", \"steps\": "
                + solution.iterations() + ", \"cycles\": " + solution.krylovIterations() + ", \"factorizations\": "
                + solution.factorizations() + ", \"seconds\": " + seconds + "}");
    }

    /** No problem has coordinates, so the solver works from M alone. */
    private static Problem build(String name, int size, double parameter) {
        return switch (name) {
            case "plane" -> Models.contact2d(size, parameter).problem();
            case "solid" -> Models.contact3d(size, parameter).problem();
            case "shuffled-plane" -> Bodies.withNodesShuffled(build("plane", size, parameter), 2);
            case "shuffled-solid" -> Bodies.withNodesShuffled(build("solid", size, parameter), 3);
            case "bilinear" -> Workloads.bilinear(size, parameter);
            case "graph" -> Workloads.randomGraph(size);
            case "hertz" -> Models.hertz(size).problem();
            case "svm" -> Workloads.svm(size, (int) parameter, 1 / parameter, 10, false);
            case "svm-bias" -> Workloads.svm(size, (int) parameter, 1 / parameter, 10, true);
            case "least-squares" -> Workloads.leastSquares((int) parameter, size);
            default -> throw new IllegalArgumentException("no problem is called " + name);
        };
    }

    /** Times LAPACK's call alone, on the OpenBLAS that Fillet uses. */
    private static List<Double> cholesky(int n) {
        Blas blas = Netlib.lapack().orElseThrow();
        double[] matrix = new double[n * n];
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < CHOLESKY_RUNS; run++) {
            Arrays.setAll(matrix, k -> k % (n + 1) == 0 ? n : 1);
            seconds.addAll(Stopwatch.repeat(Double.MIN_VALUE, () -> blas.dpotrf("L", n, matrix, 0, n)));
        }
        return seconds;
    }
}
