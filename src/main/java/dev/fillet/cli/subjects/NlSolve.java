package dev.fillet.cli.subjects;

import dev.fillet.Contact;
import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.Status;
import dev.fillet.internal.formats.nl.BorderedSystem;
import dev.fillet.internal.formats.nl.Leftovers;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.internal.formats.nl.PriceLevel;
import dev.fillet.internal.formats.nl.SquareSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One solve of a .nl model. It is solved only if all that the file states holds, also what the square problem leaves out. */
final class NlSolve {
    /** A row that follows from the others inherits their errors, enlarged, so they get this many more digits. */
    private static final double REFINEMENT = 1e-4;

    /** @param objection why a solution of the square problem is none of the model */
    private record Candidate(
            Problem problem, Solution solution, @Nullable String objection) {
        boolean isSolved() {
            return solution.isSolved() && objection == null;
        }

        /** A proof that there is no solution holds for every formulation, and so does a limit. */
        boolean leavesHope() {
            Status status = solution.status();
            return objection != null || status == Status.STALLED || status == Status.NUMERICAL_FAILURE;
        }
    }

    private final NlSubject subject;
    private final NlSystem system;
    private final Leftovers leftovers;
    private final Options options;
    private final double timeLimit;
    private final WorkTotals work = new WorkTotals();
    private final List<String> warnings = new ArrayList<>();

    NlSolve(NlSubject subject, Options options, double timeLimit) {
        this.subject = subject;
        this.options = options;
        this.timeLimit = timeLimit;
        system = subject.system();
        leftovers = system.leftovers();
    }

    SubjectOutcome run() {
        Candidate best = search();
        Solution solution = best.solution;
        work.stopClock();
        work.endWith(solution);
        if (best.isSolved()) {
            leftovers
                    .overriddenInequality(unknowns(solution), options.tolerance())
                    .ifPresent(warnings::add);
        }
        int named = solution.diagnosis().isEmpty()
                ? solution.worstRow()
                : solution.diagnosis().get(0).rows()[0];
        String message = best.objection != null
                ? best.objection
                : solution.message() + (solution.isSolved() ? "" : subject.inTheFile(named));
        return new SubjectOutcome(
                subject.posedAs(best.problem),
                solution,
                best.objection != null ? Status.STALLED : solution.status(),
                message,
                work,
                Map.of(),
                warnings.isEmpty() ? null : String.join(" ", warnings),
                system);
    }

    private Candidate search() {
        double[] start = subject.start();
        if (leftovers.hasEquations()) {
            Supplier<Candidate> bordered = () -> {
                double[] scaled = leftovers.startAtLevel(start);
                return bordered(leftovers.bordered(scaled), scaled);
            };
            return leftovers.equationsMayBeNeeded() ? either(bordered, this::plain) : either(this::plain, bordered);
        }
        PriceLevel level = PriceLevel.find(system, start);
        if (level == null) {
            return plain();
        }
        Supplier<Candidate> held = () -> warned(bordered(level.held(), start), level);
        Supplier<Candidate> free = () -> plainWithoutDrift(level);
        return level.isCapped() ? either(free, held) : either(held, free);
    }

    private Candidate warned(Candidate candidate, PriceLevel level) {
        if (candidate.isSolved()) {
            warnings.add(level.warning());
        }
        return candidate;
    }

    /** If both fail, one that can name a violated row says more. */
    private static Candidate either(Supplier<Candidate> preferred, Supplier<Candidate> other) {
        Candidate first = preferred.get();
        if (!first.leavesHope()) {
            return first;
        }
        Candidate second = other.get();
        return !second.leavesHope() || (first.objection == null && second.objection != null) ? second : first;
    }

    private Candidate plain() {
        return solve(system, subject.paired().problem());
    }

    private Candidate bordered(BorderedSystem bordered, double[] start) {
        return solve(bordered, subject.reformulated(bordered, start));
    }

    /** On a ray of solutions, the point at the start's level or the ray's end is one too. */
    private Candidate plainWithoutDrift(PriceLevel level) {
        Candidate free = plain();
        double[] z = unknowns(free.solution);
        if (!free.isSolved()
                || level.restsOnABound(z, options.tolerance())
                || subject.isSolvedBy(level.atZero(z), options)) {
            return free;
        }
        double[] back = level.atStartingLevel(z);
        if (subject.isSolvedBy(back, options)) {
            return warned(bordered(level.held(), back), level);
        }
        if (level.isCapped()) {
            return free;
        }
        return new Candidate(
                free.problem,
                free.solution,
                "No solution was found: the model has no numeraire, and its"
                        + " conditions seem to hold only where prices have run away from their start.");
    }

    private Candidate solve(SquareSystem square, Problem posed) {
        Problem problem = posed;
        Solution solution = timed(problem, options);
        if (solution.isSolved() && restsAgainstAnEquation(square, solution)) {
            problem = NlSubject.withEquationsFreed(square, posed);
            solution = timed(problem.withStart(solution.z()), options);
        }
        String objection = objection(square, solution);
        if (objection != null) {
            double tolerance = Math.max(REFINEMENT * options.tolerance(), Math.ulp(1.0) / REFINEMENT);
            Solution refined = timed(problem.withStart(solution.z()), options.withTolerance(tolerance));
            if (refined.isSolved() && objection(square, refined) == null) {
                return new Candidate(posed, refined, null);
            }
        }
        return new Candidate(posed, solution, objection);
    }

    private Solution timed(Problem problem, Options chosen) {
        long nanos = (long) Math.max(1, 1e9 * (timeLimit - work.seconds()));
        boolean later = work.solves() > 0 && Double.isFinite(timeLimit);
        return work.add(Fillet.solve(problem, later ? chosen.withTimeLimit(Duration.ofNanos(nanos)) : chosen));
    }

    private @Nullable String objection(SquareSystem square, Solution solution) {
        if (!solution.isSolved()) {
            return null;
        }
        double[] z = unknowns(solution);
        int outside = subject.firstOutsideBounds(z, options.tolerance());
        if (outside >= 0) {
            return "The equations were solved only with " + system.describeUnknown(outside)
                    + " outside its bounds. Try another start: there may be no solution.";
        }
        int row = square instanceof BorderedSystem bordered
                ? bordered.rowThatNeedsMultipliers(solution.z(), options.tolerance())
                : -1;
        if (row >= 0) {
            return "No solution was found: with " + leftovers.describeBorder() + ", the condition of "
                    + system.describeUnknown(row) + " is violated.";
        }
        return leftovers
                .violation(z, options.tolerance())
                .map(violation -> "The pairs were solved, but " + violation)
                .orElse(null);
    }

    private double[] unknowns(Solution solution) {
        return Arrays.copyOf(solution.z(), system.size());
    }

    /** A bound that only guards a variable's domain does not excuse the equation that was paired with it. */
    private static boolean restsAgainstAnEquation(SquareSystem square, Solution solution) {
        double[] w = solution.w();
        return IntStream.range(0, w.length)
                .anyMatch(i -> square.isEquation(i) && w[i] != 0 && solution.contact(i) != Contact.FREE);
    }
}
