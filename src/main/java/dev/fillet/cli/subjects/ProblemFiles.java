package dev.fillet.cli.subjects;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.internal.mesh.Placement;
import dev.fillet.internal.report.Scene;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import dev.fillet.io.Triangle;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Reads a problem from the files and numbers that the flags name. */
public final class ProblemFiles {
    private final Arguments arguments;
    private final ProgressDisplay progress;
    private final RowFiles files;

    public ProblemFiles(Arguments arguments, ProgressDisplay progress) {
        this.arguments = arguments;
        this.progress = progress;
        files = new RowFiles(progress, arguments.has(Flag.MATRIX));
    }

    /** Tells whether the argument without a flag names a model's file, rather than an example. */
    public static boolean namesModel(Arguments arguments) {
        return arguments
                .name()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".nl") || FrictionFlags.namesFclib(name))
                .isPresent();
    }

    public Subject read() throws IOException {
        if (arguments.name().isPresent()) {
            if (!namesModel(arguments)) {
                throw new IllegalArgumentException(
                        "unexpected argument '" + arguments.name().get()
                                + "': a model's file ends in .nl or .hdf5, and a matrix follows --matrix");
            }
            return readModel(arguments.name().get());
        }
        FrictionFlags friction = new FrictionFlags(arguments, files);
        friction.checkFlags();
        String matrixName = arguments.text(Flag.MATRIX);
        String qName = arguments.text(Flag.Q);
        MapFlags maps = new MapFlags(arguments);
        SparseMatrix matrix = files.firstMatrix(matrixName, triangle(), sizedVectors());
        int n = matrix.rows();
        Problem problem = Problem.of(matrix, vector(Flag.Q, qName, n));
        problem = maps.addTo(problem, files, (flag, text) -> vector(flag, text, n));
        if (arguments.has(Flag.LOWER)) {
            problem = problem.withLower(vector(Flag.LOWER, arguments.text(Flag.LOWER), n));
        }
        if (arguments.has(Flag.UPPER)) {
            problem = problem.withUpper(vector(Flag.UPPER, arguments.text(Flag.UPPER), n));
        }
        if (arguments.has(Flag.COORDINATES)) {
            problem = withCoordinates(problem, arguments.text(Flag.COORDINATES));
        }
        problem = withStart(friction.addTo(problem));
        Subject.Stationary subject = new Subject.Stationary(
                matrixName, files.labels().isEmpty() ? problem : problem.withRowNames(files.labels()), shape(n));
        return arguments.has(Flag.CELLS) ? withCells(subject, arguments.text(Flag.CELLS)) : subject;
    }

    /** The points count from 0 if any is 0, and else from 1. */
    private Subject withCells(Subject.Stationary subject, String name) throws IOException {
        SparseMatrix table = files.table(name);
        int[][] cells = new int[table.rows()][table.columns()];
        int first = 1;
        for (int cell = 0; cell < cells.length; cell++) {
            for (int k = 0; k < table.columns(); k++) {
                cells[cell][k] = (int) table.get(cell, k);
                if (cells[cell][k] != table.get(cell, k) || cells[cell][k] < 0) {
                    throw new IllegalArgumentException(Flag.CELLS + " " + name + ": cell " + (cell + 1) + " holds "
                            + table.get(cell, k) + ", which is not the number of a point");
                }
                first = Math.min(first, cells[cell][k]);
            }
        }
        Placement placement = subject.placement().withCells(cells, first);
        Arguments.blame(Flag.CELLS, () -> Scene.geometry(subject.problem(), placement));
        return new Subject.Stationary(subject.title(), subject.problem(), subject.shape(), null, placement);
    }

    private Map<Flag, String> sizedVectors() {
        Map<Flag, String> vectors = new LinkedHashMap<>();
        for (Flag flag : List.of(Flag.Q, Flag.LOWER, Flag.UPPER, Flag.START, Flag.Z)) {
            if (arguments.has(flag)) {
                vectors.put(flag, arguments.text(flag));
            }
        }
        return vectors;
    }

    /** Reads the problem and the z of {@code --z}, and judges that. */
    public Finding check(Options options) throws IOException {
        String text = arguments.text(Flag.Z);
        Subject subject = read();
        if (subject instanceof NlSubject model) {
            return model.check(vector(Flag.Z, text, model.system().variables()), options);
        }
        Problem problem = ((Subject.Stationary) subject).problem();
        double[] z = vector(Flag.Z, text, problem.size());
        progress.begin("checking");
        return Finding.of(Fillet.check(problem, z, options), z.length);
    }

    Problem withStart(Problem problem) throws IOException {
        return arguments.has(Flag.START)
                ? problem.withStart(vector(Flag.START, arguments.text(Flag.START), problem.size()))
                : problem;
    }

    private Problem withCoordinates(Problem problem, String name) throws IOException {
        SparseMatrix table = files.table(name);
        if (table.columns() > 3 || table.rows() > problem.size()) {
            throw new IllegalArgumentException(Flag.COORDINATES + " " + name + " is " + table.rows() + " x "
                    + table.columns() + " but needs a row of 2 or 3 numbers for each node");
        }
        double[][] points = new double[table.rows()][table.columns()];
        for (int i = 0; i < points.length; i++) {
            int node = i;
            Arrays.setAll(points[node], axis -> table.get(node, axis));
        }
        return Arguments.blame(Flag.COORDINATES, () -> problem.withCoordinates(points));
    }

    private Triangle triangle() {
        return arguments.has(Flag.TRIANGLE)
                ? Text.choose(
                        "--triangle", arguments.text(Flag.TRIANGLE), new Triangle[] {Triangle.MIRROR, Triangle.KEEP})
                : Triangle.REFUSE;
    }

    private Subject readModel(String name) throws IOException {
        if (FrictionFlags.namesFclib(name)) {
            progress.begin("reading " + name);
            Problem problem = withStart(new FrictionFlags(arguments, files).readFclib(name));
            return new Subject.Stationary(name, problem, List.of(problem.size()));
        }
        Set<Flag> foreign = Flag.ofFiles();
        foreign.remove(Flag.SHAPE);
        arguments.refuse(foreign, "a model in a .nl file");
        progress.begin("reading " + name);
        NlSystem system = NlSystem.read(Path.of(name));
        double[] start = arguments.has(Flag.START)
                ? system.unknownsOf(vector(Flag.START, arguments.text(Flag.START), system.variables()))
                : system.start();
        return NlSubject.of(name, system, start, shape(system.size()));
    }

    private double[] vector(Flag flag, String text, int n) throws IOException {
        OptionalDouble number = Numbers.parse(text);
        double[] values;
        if (number.isPresent()) {
            values = new double[n];
            Arrays.fill(values, Arguments.number(flag, text));
        } else {
            values = files.vector(flag, text, n);
        }
        for (int i = 0; i < n; i++) {
            boolean noBound = values[i] < 0
                    ? flag == Flag.LOWER || flag == Flag.MAP_OFFSET
                    : flag == Flag.UPPER || flag == Flag.UPPER_MAP_OFFSET;
            if (Double.isInfinite(values[i]) && !noBound && flag != Flag.PARAMETER) {
                throw new IllegalArgumentException(
                        flag + " " + text + ": row " + (i + 1) + " cannot be " + Numbers.significant(values[i], 1));
            }
        }
        return values;
    }

    private List<Integer> shape(int n) {
        if (!arguments.has(Flag.SHAPE)) {
            return List.of(n);
        }
        String text = arguments.text(Flag.SHAPE);
        if (!text.matches("\\d+( *[xX×,] *\\d+){0,2}")) {
            throw new IllegalArgumentException("--shape needs one to three sizes, such as 200x100, not '" + text + "'");
        }
        List<Integer> shape = new ArrayList<>();
        double nodes = 1;
        for (String part : text.split("\\D+", -1)) {
            int side = Arguments.count(Flag.SHAPE, part, 1);
            shape.add(side);
            nodes *= side;
        }
        if (nodes != n) {
            throw new IllegalArgumentException("--shape " + text + " has " + Numbers.significant(nodes, 10)
                    + " nodes, but the problem has " + n + " rows");
        }
        return shape;
    }
}
