package dev.fillet.internal.diagnosis;

import dev.fillet.Fault;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.text.RowNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tests for mistakes in a model, those first whose mistake would mislead the later ones. Each takes a few passes
 * over M or calls of the user's functions. None solves or factors anything.
 */
public final class Diagnosis {
    /** The diagnosis may always take this long, so that loading its classes does not decide what a small problem is told. */
    private static final long GRACE_NANOS = 500_000_000;

    private final List<Defect> defects = new ArrayList<>();
    private final Failure failure;
    private final double[] start;

    private Diagnosis(Failure failure, double[] start) {
        this.failure = failure;
        this.start = start;
    }

    /**
     * Returns the defects, the likeliest cause first, and adds its time to the outcome's.
     *
     * @param function F, which then stands in for the problem's matrix
     */
    public static List<Defect> run(
            Instance problem,
            @Nullable UserCode function,
            List<UserCode> maps,
            double @Nullable [] start,
            RowNames names,
            Outcome outcome,
            Settings settings) {
        long solving = outcome.statistics.elapsedNanos;
        Settings limited = settings.copy();
        limited.timeLimitNanos = Math.max(GRACE_NANOS, Math.min(solving, settings.timeLimitNanos - solving));
        long begin = System.nanoTime();
        Monitor clock = new Monitor(limited, new Workers(1, false), begin);
        Diagnosis diagnosis = new Diagnosis(
                new Failure(problem, function == null, outcome, names, clock::checkpoint),
                start == null ? new double[problem.size()] : start);
        try {
            diagnosis.examine(function, maps);
        } catch (Stopped early) {
            // What was found so far stands.
        }
        long spent = System.nanoTime() - begin;
        outcome.statistics.phaseNanos.put("diagnosis", spent);
        outcome.statistics.elapsedNanos += spent;
        return List.copyOf(diagnosis.defects);
    }

    /** Returns the outcome's message, with the defects first and in place of its general advice. */
    public static String message(List<Defect> defects, Outcome outcome, RowNames names) {
        return defects.stream().map(defect -> defect.message() + " ").collect(Collectors.joining())
                + names.insertInto(defects.isEmpty() ? outcome.message : outcome.finding);
    }

    private void examine(@Nullable UserCode function, List<UserCode> maps) {
        double[] z = Double.isFinite(Vectors.maxNorm(failure.outcome().z)) ? failure.outcome().z : start;
        for (UserCode piece : maps) {
            failure.checkpoint().run();
            double[] values = piece.function().values(z);
            // An infinite map only sets no bound.
            Arrays.setAll(values, i -> Double.isInfinite(values[i]) ? 0 : values[i]);
            add(undefined(
                    "T" + piece.name().substring(1), values, "at the best z found. Give a start inside its domain."));
            if (piece.function().hasJacobian()) {
                probe(piece, z);
            }
        }
        if (function == null) {
            examineMatrix(failure);
            return;
        }
        JacobianProbe probe = probe(function, z);
        Csr jacobian = probe.jacobian;
        if (!defects.isEmpty() || !failure.isConclusive()) {
            return;
        }
        add(undefined("F", probe.values, "just beside the best z found, within the bounds. A bound may be missing."));
        if (jacobian != null) {
            double[] q = failure.rows()
                    .mapToDouble(i -> failure.problem().q[i] + probe.values[i] - jacobian.rowTimes(i, probe.point))
                    .toArray();
            Instance tangent = failure.problem().withSystem(jacobian, q);
            examineMatrix(new Failure(tangent, false, failure.outcome(), failure.names(), failure.checkpoint()));
        }
    }

    /**
     * Tests the Jacobian beside z, moving each unknown by its own size. That can miss the columns of small unknowns, so
     * a second test moves them all alike. It may leave the domain, which is then no fault.
     */
    private JacobianProbe probe(UserCode code, double[] z) {
        JacobianProbe probe = new JacobianProbe(failure, code, z, 1e-6);
        add(probe.run()
                .or(() -> new JacobianProbe(failure, code, start, 1e-2)
                        .run()
                        .filter(defect -> defect.kind() == Fault.Kind.WRONG_JACOBIAN)));
        return probe;
    }

    private Optional<Defect> undefined(String name, double[] values, String place) {
        int[] rows = failure.rows().filter(row -> !Double.isFinite(values[row])).toArray();
        return rows.length == 0 || !failure.isConclusive()
                ? Optional.empty()
                : Optional.of(new Defect(
                        Fault.Kind.NOT_FINITE,
                        rows,
                        Defect.NO_COLUMN,
                        name + " is " + values[rows[0]] + " in " + failure.list(rows) + " " + place));
    }

    private void examineMatrix(Failure linear) {
        add(Emptiness.ofRows(linear));
        add(Emptiness.ofColumns(linear));
        add(Signs.find(linear));
        add(Magnitudes.find(linear));
        // Each of those leads to a contradiction, which would only repeat it.
        if (defects.isEmpty()) {
            double[] certificate = linear.outcome().certificate;
            add(certificate == null ? FloatingPart.find(linear) : Optional.of(Contradiction.of(linear, certificate)));
        }
    }

    private void add(Optional<Defect> defect) {
        defect.ifPresent(defects::add);
    }
}
