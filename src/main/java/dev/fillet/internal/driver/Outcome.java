package dev.fillet.internal.driver;

import dev.fillet.Method;
import dev.fillet.Status;
import dev.fillet.internal.access.Transport;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.run.Statistics;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.run.Wording;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.internal.verdict.Judgement;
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

    public final double[] z;
    public final double[] w;
    public final byte[] contacts;
    public final double residual;
    public final double paperResidual;
    public final int worstRow;
    public final double @Nullable [] certificate;
    public final Statistics statistics;

    /** The subproblem must have judged z last. The verdict alone decides on success, whatever stopped the method. */
    Outcome(Subproblem subproblem, double[] z, Stopped stop) {
        boolean doubted = subproblem.judgement(z).doubt != null;
        Judgement judgement = subproblem.judgement(z).decided(false);
        this.z = z;
        w = judgement.w;
        contacts = judgement.contacts;
        residual = judgement.residual;
        paperResidual = subproblem.estimate.paperResidual(z);
        worstRow = judgement.worstRow;
        statistics = subproblem.monitor.statistics;
        boolean solved = residual <= subproblem.tolerance;
        certificate = solved ? null : subproblem.certificate;
        status = solved ? Status.SOLVED : stop.status;
        if (solved) {
            finding = Wording.cause(status) + ".";
            message = finding;
        } else {
            String fault = Double.isNaN(judgement.bound[worstRow])
                    ? "the map is NaN"
                    : String.format(Locale.ROOT, "the residual is %.1e", residual);
            String cause = doubted && status == Status.STALLED
                    ? "z is so large that its rounding errors may hide a part of the load"
                    : stop.getMessage();
            finding = cause + ". The worst is row " + (worstRow + 1) + ", where " + fault + ".";
            message = finding + " " + advice(subproblem.monitor.settings);
        }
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
    }

    private String advice(Settings settings) {
        boolean methodFailed = status == Status.STALLED || status == Status.NUMERICAL_FAILURE;
        return methodFailed && settings.method != Method.AUTO
                ? "Try the default method, auto."
                : Wording.advice(status);
    }
}
