package dev.fillet;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.diagnosis.Defect;
import dev.fillet.internal.diagnosis.Diagnosis;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.sets.BoundStatus;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The immutable result of a solve. Ask {@link #isSolved()} first: after a failure, z is only the best iterate. */
public final class Solution implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private final Outcome outcome;
    private final Options options;
    private final Fault[] faults;
    private final String message;

    /** Empty without friction. */
    private final FrictionState[] frictionStates;

    /** Diagnoses the problem if the outcome is a failure. */
    Solution(Problem problem, Outcome outcome, FrictionState[] frictionStates, Options options) {
        List<Defect> defects = problem.diagnose(outcome, options.settings());
        this.frictionStates = frictionStates;
        this.outcome = outcome;
        this.options = options;
        faults = defects.stream().map(Fault::new).toArray(Fault[]::new);
        message = Diagnosis.message(defects, outcome, problem.names());
    }

    /** Returns how the solve ended. */
    public Status status() {
        return outcome.status;
    }

    /** Tells whether z solves the problem to the tolerance. */
    public boolean isSolved() {
        return status() == Status.SOLVED;
    }

    /** Returns the status in words; after a failure with its likeliest cause first, what to try, and the worst row, counted from 1. */
    public String message() {
        return message;
    }

    /** Returns what was found to be wrong with the problem, the likeliest cause first. It is empty unless the solve failed. */
    public List<Fault> diagnosis() {
        return List.of(faults);
    }

    /** Returns a copy of z, which always has the problem's length. */
    public double[] z() {
        return outcome.z.clone();
    }

    /** Returns a copy of w = Mz + q, or F(z) + q. */
    public double[] w() {
        return outcome.w.clone();
    }

    /** Returns which bound a row touches, counting rows from 0. */
    public Contact contact(int row) {
        return switch (outcome.contacts[row]) {
            case BoundStatus.LOWER -> Contact.LOWER;
            case BoundStatus.UPPER -> Contact.UPPER;
            default -> Contact.FREE;
        };
    }

    /** Returns the rows, counted from 0, whose {@link #contact(int)} is the given one. */
    public int[] rows(Contact contact) {
        Objects.requireNonNull(contact, "contact");
        int[] rows = new int[outcome.z.length];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (contact(row) == contact) {
                rows[count++] = row;
            }
        }
        return Arrays.copyOf(rows, count);
    }

    /** Returns what the contact with friction does to which this normal or tangent row belongs, counting from 0. */
    public FrictionState frictionState(int row) {
        Objects.checkIndex(row, outcome.z.length);
        return frictionStates.length == 0 ? FrictionState.NONE : frictionStates[row];
    }

    /** Returns the rows, normal and tangent ones, whose {@link #frictionState(int)} is the given one. */
    public int[] frictionRows(FrictionState state) {
        Objects.requireNonNull(state, "state");
        return IntStream.range(0, outcome.z.length)
                .filter(row -> frictionState(row) == state)
                .toArray();
    }

    /**
     * Returns the largest violation of a row as a share of its terms; or, if only the error of z is beyond the tolerance,
     * that error as a share of z. No scaling of rows or of z changes it.
     */
    public double residual() {
        return outcome.residual;
    }

    /**
     * Returns an estimate of max |z − z*| in the units of z, where z* is the solution next to z. It is infinite where the
     * error was not measured, as after most failures.
     */
    public double errorEstimate() {
        return outcome.errorEstimate;
    }

    /** Returns the paper's RES = |wᵀ(z − m(z))|, which can be 0 at a point that is no solution. */
    public double paperResidual() {
        return outcome.paperResidual;
    }

    /** Returns the row with the largest residual, counted from 0, or −1 if there are no rows. */
    public int worstRow() {
        return outcome.worstRow;
    }

    /**
     * Returns the proof that goes with {@link Status#INFEASIBLE}: a y for which every solution would have yᵀw ≥ 0,
     * although yᵀ(Mz + q) is negative for all z within the bounds. For z ≥ 0 that is y ≥ 0, Mᵀy ≤ 0 and qᵀy &lt; 0.
     * It holds for a matrix within a relative 2e-14 of M, entry by entry. If the map is a maximum of K affine pieces, K
     * further blocks of n follow, which weigh each z − Bz − c ≥ 0.
     */
    public Optional<double[]> certificate() {
        return Optional.ofNullable(outcome.certificate).map(double[]::clone);
    }

    /** Returns the method that was asked for. */
    public Method method() {
        return options.method();
    }

    /** Returns the stages that were taken and why, for people to read. */
    public String route() {
        return String.join("; ", outcome.statistics.route);
    }

    /** Returns what solved the last linear system: "cholmod", "umfpack", "lapack", "java", "multigrid" or "none". */
    public String backend() {
        return outcome.statistics.backend;
    }

    /** Returns one line with the reason, if slower code stood in for a native library that is missing. */
    public Optional<String> fallbackReason() {
        return Optional.ofNullable(outcome.statistics.fallbackReason);
    }

    /** Returns the number of outer steps, without the start and the finish. */
    public int iterations() {
        return outcome.statistics.iterations;
    }

    /** Returns the number of steps of the exact finish. */
    public int finishSteps() {
        return outcome.statistics.finishSteps;
    }

    /** Returns the number of numeric factorizations, in all stages. */
    public int factorizations() {
        return outcome.statistics.factorizations;
    }

    /** Returns the number of symbolic analyses. */
    public int analyses() {
        return outcome.statistics.analyses;
    }

    /** Returns the number of solves with factors. */
    public int linearSolves() {
        return outcome.statistics.linearSolves;
    }

    /** Returns the number of multigrid cycles on the finest level, without the verdict's, whose time is in its phase. */
    public int krylovIterations() {
        return outcome.statistics.krylovIterations;
    }

    /** Returns the events that a listener heard. */
    public List<Progress> history() {
        return outcome.statistics.history.stream().map(Progress::new).toList();
    }

    /** Returns the time of the whole solve, set-up included. */
    public Duration elapsed() {
        return Duration.ofNanos(outcome.statistics.elapsedNanos);
    }

    /**
     * Returns times that add up to {@link #elapsed()}. Direct solvers appear as "analysis", "factorization" and
     * "triangular solves"; the other names are for people to read.
     */
    public Map<String, Duration> phaseTimes() {
        Map<String, Duration> times = new LinkedHashMap<>();
        outcome.statistics.phaseNanos.forEach((phase, nanos) -> times.put(phase, Duration.ofNanos(nanos)));
        return Collections.unmodifiableMap(times);
    }

    Options options() {
        return options;
    }

    @Override
    public String toString() {
        return message() + " (" + outcome.z.length + " unknowns, residual " + (float) residual() + ", error estimate "
                + (float) errorEstimate() + ", iterations " + iterations() + ", back end " + backend() + ")";
    }
}
