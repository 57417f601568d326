package dev.fillet;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.kernels.KernelChoice;
import dev.fillet.internal.sensitivity.Linearization;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Solves implicit complementarity problems. Any number of threads may call it at once.
 *
 * <pre>{@code
 * Solution solution = Fillet.solve(Problem.of(matrix, q).withMap(ImplicitMap.sqrt()));
 * }</pre>
 */
public final class Fillet {
    private Fillet() {}

    /** Solves with the default options. */
    public static Solution solve(Problem problem) {
        return solve(problem, Options.defaults());
    }

    /**
     * Solves from scratch. A problem that is not solved gives a status, not an exception.
     *
     * @throws IllegalArgumentException if the bounds cross, a row of M is too large or small for doubles, the map or F is
     *     undefined at the start or has a wrong size, or the method takes no nonlinear problem
     * @throws IllegalStateException if SuiteSparse was asked for and is missing, or native memory runs out
     */
    public static Solution solve(Problem problem, Options options) {
        try (PreparedSolver solver = prepare(options)) {
            return solver.solve(problem);
        }
    }

    /** Checks z with the default options. */
    public static Check check(Problem problem, double[] z) {
        return check(problem, z, Options.defaults());
    }

    /**
     * Tells whether z, from whatever source, solves the problem to the options' tolerance. That costs a few products
     * with M. Only a z so large that rounding could hide a part of the load also costs two linear solves, which obey the
     * options' back end and limits.
     *
     * @throws IllegalArgumentException if z has the wrong length or is not finite, or F is not finite there
     */
    public static Check check(Problem problem, double[] z, Options options) {
        double[] copy = Checks.finite("z", z, problem.size());
        try (PreparedSolver solver = prepare(options)) {
            return solver.check(problem, copy);
        }
    }

    /** Returns a solver for a sequence of problems, which the caller must close. */
    public static PreparedSolver prepare(Options options) {
        return new PreparedSolver(options);
    }

    /**
     * Returns the derivatives of a solution with respect to q. They use the back end and threads of its options.
     * The options' cancellation never ends {@link Sensitivity#adjoint}. It ends {@link Sensitivity#derivative} only if it
     * has not fired yet, but does so later.
     *
     * @throws IllegalArgumentException if the solution does not solve this problem, or the map has no Jacobian
     */
    public static Sensitivity sensitivity(Problem problem, Solution solution) {
        BooleanSupplier ofTheSolve = solution.options().settings().cancellation;
        BooleanSupplier never = () -> false;
        return new Sensitivity(linearize(problem, solution), ofTheSolve.getAsBoolean() ? never : ofTheSolve, never);
    }

    /** As {@link #sensitivity(Problem, Solution)}, but this test alone cancels the calls, of both kinds. */
    public static Sensitivity sensitivity(Problem problem, Solution solution, BooleanSupplier isCancelled) {
        Objects.requireNonNull(isCancelled, "isCancelled");
        return new Sensitivity(linearize(problem, solution), isCancelled, isCancelled);
    }

    private static Linearization linearize(Problem problem, Solution solution) {
        if (problem.friction().isPresent()) {
            throw new IllegalArgumentException(
                    "a problem with friction has no sensitivities, as its solutions need not be unique");
        }
        double[] z = solution.z();
        Checks.length("the solution", z, problem.size());
        return new Linearization(problem.tangentAt(z), z, solution.options().settings());
    }

    /** Returns this library's version. */
    public static String version() {
        try (InputStream in = Objects.requireNonNull(Fillet.class.getResourceAsStream("version.txt"), "version.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Loads the native libraries, and says what this JVM can use and why not the rest. The keys are "version", "java",
     * "kernels", "suitesparse", "lapack" and "threads"; the values are for people to read.
     */
    public static Map<String, String> environment() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("version", version());
        facts.put(
                "java",
                Runtime.version() + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        facts.put("kernels", KernelChoice.describe());
        facts.putAll(DirectSolver.describe());
        facts.put("threads", Integer.toString(Options.defaults().threads()));
        return Collections.unmodifiableMap(facts);
    }
}
