package dev.fillet.cli.subjects;

import dev.fillet.Check;
import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.internal.formats.nl.BorderedSystem;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.internal.formats.nl.PriceLevel;
import dev.fillet.internal.formats.nl.SquareSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model from a .nl file. A linear one is solved as such, so it has every route and certificate. */
public record NlSubject(Stationary paired, NlSystem system) implements Subject {
    public static NlSubject of(String title, NlSystem system, double[] start, List<Integer> shape) {
        Problem problem = problemOf(system, start);
        List<String> constraints = system.rowNames();
        List<String> variables = system.unknownNames();
        List<String> names = IntStream.range(0, Math.max(constraints.size(), variables.size()))
                .mapToObj(row -> variables.isEmpty()
                                || (!constraints.isEmpty()
                                        && !constraints.get(row).isEmpty())
                        ? constraints.get(row)
                        : variables.get(row))
                .toList();
        return new NlSubject(new Stationary(title, named(problem, names), shape), system);
    }

    /** The rows of a border have no names. */
    private static Problem named(Problem problem, List<String> names) {
        List<String> padded = new ArrayList<>(names);
        padded.addAll(Collections.nCopies(problem.size() - names.size(), ""));
        return names.isEmpty() ? problem : problem.withRowNames(padded);
    }

    /** Returns another formulation of this model, with its names. */
    Problem reformulated(SquareSystem square, double[] start) {
        return named(problemOf(square, start), paired.problem().rowNames());
    }

    /** The multipliers of a border start at 0. */
    private static Problem problemOf(SquareSystem system, double[] start) {
        double[] origin = new double[system.size()];
        Problem problem = system.isAffine()
                ? Problem.of(matrix(system.jacobian(origin)), system.values(origin))
                : Problem.nonlinear(system.size(), system::values, z -> matrix(system.jacobian(z)));
        return problem.withBounds(system.lower(), system.upper()).withStart(Arrays.copyOf(start, system.size()));
    }

    private static SparseMatrix matrix(Csr csr) {
        return SparseMatrix.fromCsr(csr.rows, csr.columns, csr.start, csr.index, csr.value);
    }

    @Override
    public String title() {
        return paired.title();
    }

    @Override
    public SubjectOutcome solve(Options options, Runner runner) {
        return new NlSolve(this, options, runner.timeLimit()).run();
    }

    double[] start() {
        return paired.problem().start().orElseGet(system::start);
    }

    /** A problem with a border has more rows than the model, and so not its shape. */
    Stationary posedAs(Problem problem) {
        return problem.size() == system.size() ? paired : new Stationary(title(), problem, List.of(problem.size()));
    }

    String inTheFile(int row) {
        if (row < 0
                || (system.size() == system.variables() && system.unknownNames().isEmpty() && row < system.size())) {
            return "";
        }
        return " Row " + (row + 1)
                + (row < system.size()
                        ? " is the file's " + system.describeUnknown(row)
                        : " is for " + system.leftovers().describeBorder())
                + ".";
    }

    /** Judges the unknowns among the file's variables. Those that were substituted out follow from them. */
    Finding check(double[] x, Options options) {
        double[] z = system.unknownsOf(x);
        Check check = verdict(z, options);
        int outside = check.isSolved() ? firstOutsideBounds(z, options.tolerance()) : -1;
        int row = outside >= 0 ? outside : Math.min(check.worstRow(), z.length - 1);
        Optional<String> fault;
        if (outside >= 0) {
            fault = Optional.of("z is no solution: row " + (row + 1) + " is outside its bounds." + inTheFile(row));
        } else if (check.isSolved()) {
            fault = system.leftovers().violation(z, options.tolerance()).map(text -> "z is no solution: " + text);
        } else {
            fault = Optional.of(check.message() + inTheFile(row));
        }
        return new Finding(
                z.length,
                fault.isEmpty(),
                check.residual(),
                check.errorEstimate(),
                row < 0 ? 0 : system.variableOf(row) + 1,
                fault.orElse(check.message()));
    }

    /** The error of z cannot be measured along a ray of solutions, so it is judged as it was solved, with a border. */
    private Check verdict(double[] z, Options options) {
        Check plain = Fillet.check(withEquationsFreed(system, paired.problem()), z, options);
        BorderedSystem bordered = plain.isSolved() ? null : borderAt(z);
        if (bordered == null) {
            return plain;
        }
        Problem problem = withEquationsFreed(bordered, problemOf(bordered, z));
        Check check = Fillet.check(problem, Arrays.copyOf(z, bordered.size()), options);
        return check.isSolved() ? check : plain;
    }

    private @Nullable BorderedSystem borderAt(double[] z) {
        if (system.leftovers().hasEquations()) {
            return system.leftovers().bordered(z);
        }
        PriceLevel level = PriceLevel.find(system, z);
        return level == null ? null : level.held();
    }

    boolean isSolvedBy(double[] z, Options options) {
        return Arrays.stream(z).allMatch(Double::isFinite)
                && Arrays.stream(system.values(z)).allMatch(Double::isFinite)
                && check(system.spread(z), options).solved();
    }

    static Problem withEquationsFreed(SquareSystem system, Problem problem) {
        double[] lower = system.lower();
        double[] upper = system.upper();
        Arrays.setAll(lower, i -> system.isEquation(i) ? Double.NEGATIVE_INFINITY : lower[i]);
        Arrays.setAll(upper, i -> system.isEquation(i) ? Double.POSITIVE_INFINITY : upper[i]);
        return problem.withBounds(lower, upper);
    }

    int firstOutsideBounds(double[] z, double tolerance) {
        double[] lower = system.lower();
        double[] upper = system.upper();
        double rounding = 8 * Math.ulp(Vectors.maxNorm(z));
        for (int i = 0; i < z.length; i++) {
            if (Math.abs(z[i] - Vectors.clamp(z[i], lower[i], upper[i])) > tolerance * Math.abs(z[i]) + rounding) {
                return i;
            }
        }
        return -1;
    }
}
