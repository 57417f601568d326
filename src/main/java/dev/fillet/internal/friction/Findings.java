package dev.fillet.internal.friction;

import dev.fillet.FrictionState;
import dev.fillet.Method;
import dev.fillet.Status;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.kernels.Precision;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.run.Wording;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Contacts;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gathers the answers and verdicts of the parts into those of the whole problem. */
final class Findings {
    private final double tolerance;
    private double[] z;
    private double[] errors;
    private FrictionState[] states;
    private boolean isSolved = true;
    private double residual = -1;
    private int worstRow = -1;
    private String fault = "";

    /** The largest error that a verdict has excused, as a share of its part. */
    private double excused;

    Findings(int size, double tolerance) {
        this.tolerance = tolerance;
        z = new double[size];
        errors = new double[size];
        states = noStates(size);
    }

    private static FrictionState[] noStates(int size) {
        FrictionState[] none = new FrictionState[size];
        Arrays.fill(none, FrictionState.NONE);
        return none;
    }

    /** Takes the z of a part, in that part's unit. */
    void add(int[] rows, Part part, double[] scaled, ContactVerdict verdict) {
        double[] error = verdict.error();
        for (int k = 0; k < rows.length; k++) {
            z[rows[k]] = scaled[k] * part.unit;
            errors[rows[k]] = error == null ? Double.POSITIVE_INFINITY : error[k] * part.unit;
        }
        double[] w = part.w(scaled);
        Contacts contacts = part.set.contacts;
        byte[] face = new byte[rows.length];
        part.set.updateFace(scaled, w, face);
        for (int first = 0; first < contacts.count * contacts.blockSize; first += contacts.blockSize) {
            FrictionState state = state(part, first, scaled, w, face);
            for (int slot = first; contacts.hasTangent(first, slot); slot++) {
                states[rows[contacts.rows[slot]]] = state;
            }
        }
        int row = rows[verdict.worstRow()];
        if (verdict.isSolved() || verdict.residual() > tolerance) {
            note(verdict.isSolved(), verdict.residual(), row, "the residual");
            excused = verdict.isSolved() ? Math.max(excused, verdict.relativeError()) : excused;
        } else {
            note(false, verdict.relativeError(), row, "the relative error");
        }
    }

    private void note(boolean passes, double share, int row, String what) {
        if ((isSolved && !passes) || (isSolved == passes && share > residual)) {
            residual = share;
            worstRow = row;
            fault = what;
        }
        isSolved &= passes;
    }

    /** Forces and slips within the tolerance count as none. */
    private FrictionState state(Part part, int first, double[] scaled, double[] w, byte[] face) {
        Contacts contacts = part.set.contacts;
        FrictionState state = FrictionState.OPEN;
        for (int slot = first; contacts.hasTangent(first, slot); slot++) {
            int i = contacts.rows[slot];
            double root = Math.sqrt(part.set.weights[i]);
            boolean isInW = contacts.isOnW == (slot == first);
            boolean isNone = Math.abs(isInW ? w[i] / root : scaled[i] * root) <= tolerance * part.scale;
            if (slot > first && !isNone && face[i] != BoundStatus.FREE) {
                return FrictionState.SLIPPING;
            } else if (slot == first && (isNone || (contacts.isOnW && face[i] == BoundStatus.FREE))) {
                break;
            }
            state = FrictionState.STICKING;
        }
        return state;
    }

    /** Adds the velocities of the bodies. If z was given, its own are judged against them. */
    void expand(FreeBodies bodies, double @Nullable [] given) {
        double[] reduced = z;
        z = bodies.expand(reduced);
        errors = bodies.expandChange(errors);
        FrictionState[] reducedStates = states;
        states = noStates(z.length);
        for (int k = 0; k < reduced.length; k++) {
            states[bodies.kept[k]] = reducedStates[k];
        }
        worstRow = worstRow < 0 ? -1 : bodies.kept[worstRow];
        double[] lengths = given == null ? new double[0] : bodies.velocityScales(reduced);
        for (int i = 0; given != null && i < z.length; i++) {
            double miss = given[i] - z[i];
            errors[i] += miss;
            double share = miss == 0 ? 0 : Math.abs(miss) / lengths[i];
            note(share <= Math.max(tolerance, Precision.ROUNDING), share, i, "the residual");
        }
    }

    ContactOutcome conclude(ContactProblem problem, double @Nullable [] given, Stopped stop, Monitor monitor) {
        Instance data = problem.data();
        double[] answer = given == null ? z : given;
        double[] w = new double[z.length];
        data.matrix.multiplyAdd(answer, data.q, w, monitor.workers);
        byte[] touched = new byte[z.length];
        double complementarity = 0;
        for (int i = 0; i < z.length; i++) {
            double below = answer[i] - data.lower[i];
            double above = data.upper[i] - answer[i];
            touched[i] = below <= 0 ? BoundStatus.LOWER : (above <= 0 ? BoundStatus.UPPER : BoundStatus.FREE);
            complementarity +=
                    Math.min(below, above) < Double.POSITIVE_INFINITY ? w[i] * (below < above ? below : -above) : 0;
        }
        if (monitor.statistics.route.isEmpty()) {
            monitor.explain("no step was taken");
        }
        monitor.record(Math.max(residual, 0));
        monitor.stopClock();
        double estimate = Vectors.maxNorm(errors);
        Outcome.Judged judged = new Outcome.Judged(
                answer,
                w,
                touched,
                Math.max(residual, 0),
                Double.isNaN(estimate) ? Double.POSITIVE_INFINITY : estimate,
                Math.abs(complementarity),
                worstRow);
        return new ContactOutcome(isSolved ? solved(judged, monitor) : failed(judged, stop, monitor), states);
    }

    private Outcome solved(Outcome.Judged judged, Monitor monitor) {
        String remark = excused <= Math.max(tolerance, Precision.ROUNDING)
                ? ""
                : " M is singular there, or nearly, so other z hold within the tolerance too.";
        return new Outcome(judged, Status.SOLVED, Wording.cause(Status.SOLVED) + ".", remark, monitor.statistics);
    }

    private Outcome failed(Outcome.Judged judged, Stopped stop, Monitor monitor) {
        String finding = String.format(
                Locale.ROOT,
                "%s. The worst is row %d, where %s is %s.",
                stop.getMessage(),
                worstRow + 1,
                fault,
                Double.isFinite(residual) ? String.format(Locale.ROOT, "%.1e", residual) : "unknown");
        String advice = Wording.advice(stop.status);
        if (stop.status == Status.STALLED) {
            advice = monitor.settings.method == Method.AUTO
                    ? "With friction there may be no solution: try a smaller mu, or another start."
                    : "Try the default method, auto.";
        }
        return new Outcome(judged, stop.status, finding, advice, monitor.statistics);
    }
}
