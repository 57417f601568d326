package dev.fillet.internal.driver;

import dev.fillet.Method;
import dev.fillet.Status;
import dev.fillet.internal.access.Transport;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Statistics;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.run.Wording;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.internal.verdict.BackwardError;
import dev.fillet.internal.verdict.ForwardError;
import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The result of a solve, with the verdict on its z. */
public final class Outcome implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    public final Status status;
    public final String message;

    /** The message without its advice. */
    public final String finding;

    /** What limits a solution, as sentences that each begin with a space; mostly empty. */
    public final String remark;

    public final double[] z;
    public final double[] w;
    public final byte[] contacts;
    public final double residual;
    public final double errorEstimate;
    public final double paperResidual;
    public final int worstRow;
    public final double @Nullable [] certificate;
    public final Statistics statistics;

    /** The backward error of each row after a failure, where the verdict has it; else empty. */
    public final double[] rowErrors;

    /** The subproblem must have judged z last. The verdict alone decides on success, whatever stopped the method. */
    Outcome(Subproblem subproblem, double[] z, Stopped stop) {
        BackwardError backward = subproblem.backwardError(z);
        ForwardError forward = subproblem.forwardError();
        boolean solved = subproblem.isSolved();
        ForwardError failure = !solved && backward.passes() ? forward : null;
        this.z = z;
        w = backward.w;
        contacts = backward.contacts;
        residual = failure != null ? failure.relative() : backward.value();
        errorEstimate = forward == null ? Double.POSITIVE_INFINITY : forward.estimate();
        paperResidual = subproblem.estimate.paperResidual(z);
        worstRow = failure != null ? failure.worstRow() : worstRow(backward);
        statistics = subproblem.monitor.statistics;
        certificate = solved ? null : subproblem.certificate;
        rowErrors = solved ? new double[0] : backward.byRow();
        status = solved ? Status.SOLVED : stop.status;
        remark = solved && forward != null ? forward.remark() : "";
        if (solved) {
            finding = Wording.cause(status) + "." + remark;
            message = finding;
        } else {
            String cause =
                    status == Status.STALLED && !subproblem.refusal.isEmpty() ? subproblem.refusal : stop.getMessage();
            finding = cause + ". The worst is row " + (worstRow + 1) + ", where " + fault(backward) + ".";
            message = finding + " " + advice(subproblem.monitor.settings);
        }
    }

    private static int worstRow(BackwardError backward) {
        int crossed = backward.passes() ? -1 : backward.crossedRow();
        return crossed >= 0 ? crossed : backward.worstRow();
    }

    /** What a verdict of another kind has found. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Judged(
            double[] z,
            double[] w,
            byte[] contacts,
            double residual,
            double errorEstimate,
            double paperResidual,
            int worstRow) {}

    /** The addition is the remark on a solution, or else the advice. */
    public Outcome(Judged judged, Status status, String finding, String addition, Statistics statistics) {
        this.status = status;
        this.statistics = statistics;
        this.finding = status == Status.SOLVED ? finding + addition : finding;
        message = status == Status.SOLVED ? this.finding : finding + " " + addition;
        z = judged.z;
        w = judged.w;
        contacts = judged.contacts;
        residual = judged.residual;
        paperResidual = judged.paperResidual;
        worstRow = judged.worstRow;
        certificate = null;
        rowErrors = new double[0];
        errorEstimate = judged.errorEstimate;
        remark = status == Status.SOLVED ? addition : "";
    }

    private String fault(BackwardError backward) {
        if (Double.isNaN(backward.bound[worstRow])) {
            return "the map is NaN";
        } else if (Double.isNaN(backward.ceiling[worstRow])) {
            return "the upper map is NaN";
        } else if (!backward.passes() && backward.crossedRow() >= 0) {
            return "the bounds cross: the one from below lies above the one from above";
        } else if (backward.passes()
                && residual < Double.POSITIVE_INFINITY
                && errorEstimate < Double.POSITIVE_INFINITY) {
            return String.format(Locale.ROOT, "the relative error is %.1e", residual);
        }
        return String.format(Locale.ROOT, "the residual is %.1e", backward.value())
                + (backward.passes() ? " but says nothing of the error" : "");
    }

    private String advice(Settings settings) {
        boolean methodFailed = status == Status.STALLED || status == Status.NUMERICAL_FAILURE;
        return methodFailed && settings.method != Method.AUTO
                ? "Try the default method, auto."
                : Wording.advice(status);
    }
}
