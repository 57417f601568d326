package dev.fillet.bench;

import dev.fillet.Backend;
import dev.fillet.Bodies;
import dev.fillet.Fillet;
import dev.fillet.Meshes;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.PreparedSolver;
import dev.fillet.Problem;
import dev.fillet.PublicProgram;
import dev.fillet.Solution;
import dev.fillet.Workloads;
import dev.fillet.io.MatrixFiles;
import dev.fillet.models.AmericanPut;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Prints the steps, cycles and factorizations of each benchmark model and public problem. Unlike times they hardly differ
 * between runs, so two commits can be compared by {@code diff}. Arguments: a regular expression that a name must
 * contain, and any folders of public problems, as .mat programs or as pairs NAME-M.mtx and NAME-q.mtx.
 */
public final class Counts {
    private static final Options OPTIONS = Options.defaults().withThreads(1);

    private final Map<String, Callable<List<Solution>>> cases = new LinkedHashMap<>();

    private Counts() {}

    public static void main(String[] args) throws Exception {
        Counts counts = new Counts();
        counts.addScalarModels();
        counts.addBodiesAndDenseProblems();
        counts.addMapsAndSequences();
        counts.addNamedMethods();
        for (int k = 1; k < args.length; k++) {
            counts.addFolder(Path.of(args[k]));
        }
        System.out.println("name status steps finish-steps cycles factorizations");
        for (Map.Entry<String, Callable<List<Solution>>> entry : counts.cases.entrySet()) {
            if (entry.getKey().matches(".*(" + args[0] + ").*")) {
                print(entry.getKey(), entry.getValue().call());
            }
        }
    }

    private static void print(String name, List<Solution> solves) {
        Solution worst = solves.stream().filter(s -> !s.isSolved()).findFirst().orElse(solves.get(0));
        System.out.println(name + " " + worst.status()
                + " " + solves.stream().mapToInt(Solution::iterations).sum()
                + " " + solves.stream().mapToInt(Solution::finishSteps).sum()
                + " " + solves.stream().mapToInt(Solution::krylovIterations).sum()
                + " " + solves.stream().mapToInt(Solution::factorizations).sum());
    }

    private void addScalarModels() {
        for (int p : new int[] {9, 64, 205}) {
            add("scalar/obstacle-" + p, () -> Models.obstacle(p).problem());
            add("scalar/torsion-" + p, () -> Models.torsion(p).problem());
            add("scalar/bearing-" + p, () -> Models.bearing(p).problem());
            add("scalar/mesh-" + p, () -> Models.mesh(p).problem());
            add("scalar/drift-" + p, () -> Models.drift(p).problem());
        }
        add("scalar/obstacle-316", () -> Models.obstacle(316).problem());
        add("scalar/obstacle-3d-40", () -> Models.obstacle3d(40).problem());
        add("scalar/ball", () -> Meshes.named("ball", 40));
        add("scalar/graph", () -> Workloads.randomGraph(20_000));
        for (int aspect : new int[] {1, 10, 100}) {
            add("scalar/bilinear-" + aspect, () -> Workloads.bilinear(128, aspect));
        }
        for (int p : new int[] {30, 60, 100}) {
            add("plate/" + p, () -> Models.plate(p).problem());
        }
    }

    private void addBodiesAndDenseProblems() {
        for (double poisson : new double[] {0.3, 0.45, 0.49}) {
            add("body/plane-" + poisson, () -> Models.contact2d(100, poisson).problem());
            add("body/solid-" + poisson, () -> Models.contact3d(14, poisson).problem());
        }
        add(
                "body/shuffled",
                () -> Bodies.withNodesShuffled(Models.contact2d(141).problem(), 2));
        add("dense/hertz", () -> Models.hertz(32).problem());
        add("dense/svm", () -> Workloads.svm(1000, 20, 0.05, 10, false));
        add("dense/svm-bias", () -> Workloads.svm(1000, 20, 0.05, 10, true));
        add("dense/least-squares", () -> Workloads.leastSquares(1200, 600));
    }

    private void addMapsAndSequences() {
        for (int example = 1; example <= 4; example++) {
            int number = example;
            add("map/paper-" + number, () -> Models.paper(number, 205).problem());
        }
        add("map/impulse-301", () -> Models.impulseControl(301).problem());
        add("map/impulse-12001", () -> Models.impulseControl(12_001).problem());
        for (int p : new int[] {20, 100}) {
            add("map/switching-" + p, () -> Models.switching(p).problem());
            add("map/compliant-" + p, () -> Models.compliantObstacle(p).problem());
        }
        add("nonlinear/soap-film", () -> Models.soapFilm(100).problem());
        add("nonlinear/ice-sheet", () -> Models.iceSheet(100).problem());
        cases.put("sequence/put", () -> price(Models.americanPut()));
        cases.put("sequence/heston", () -> price(Models.hestonPut()));
    }

    private void addNamedMethods() {
        for (Method method : List.of(Method.SMN, Method.MSMN, Method.SM)) {
            Options named = OPTIONS.withMethod(method);
            add(method + "/paper-1", () -> Models.paper(1, 50).problem(), named);
            add(method + "/paper-4", () -> Models.paper(4, 50).problem(), named);
            add(method + "/obstacle", () -> Models.obstacle(64).problem(), named);
            add(method + "/torsion", () -> Models.torsion(64).problem(), named);
            add(method + "/switching", () -> Models.switching(20).problem(), named);
            add(method + "/impulse", () -> Models.impulseControl(301).problem(), named);
            add(method + "/iterative", () -> Models.drift(64).problem(), named.withBackend(Backend.ITERATIVE));
        }
        add("MODULUS/paper-2", () -> Models.paper(2, 50).problem(), OPTIONS.withMethod(Method.MODULUS));
        add("AMSOR/paper-2", () -> Models.paper(2, 50).problem(), OPTIONS.withMethod(Method.AMSOR));
    }

    private void addFolder(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(".mat")) {
                    cases.put(
                            "program/" + name,
                            () -> solve(PublicProgram.read(file).problem()));
                } else if (name.endsWith("-M.mtx")) {
                    Path q = file.resolveSibling(name.replace("-M.mtx", "-q.mtx"));
                    cases.put(
                            "lcp/" + name,
                            () -> solve(Problem.of(MatrixFiles.readMatrix(file), MatrixFiles.readVector(q))));
                }
            }
        }
    }

    private void add(String name, Supplier<Problem> problem) {
        add(name, problem, OPTIONS);
    }

    private void add(String name, Supplier<Problem> problem, Options options) {
        cases.put(name, () -> List.of(Fillet.solve(problem.get(), options)));
    }

    private static List<Solution> solve(Problem problem) {
        return List.of(Fillet.solve(problem, OPTIONS));
    }

    private static List<Solution> price(AmericanPut put) {
        List<Solution> solves = new ArrayList<>();
        try (PreparedSolver solver = Fillet.prepare(OPTIONS)) {
            put.priceWith(problem -> {
                solves.add(solver.solve(problem));
                return solves.get(solves.size() - 1);
            });
        }
        return solves;
    }
}
