package dev.fillet.internal.methods;

import dev.fillet.internal.problem.Verdict;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The result of a solve, with the verdict on its z. */
public final class Outcome {
    public final Ending ending;
    public final String message;
    public final double[] z;
    public final double[] w;
    public final byte[] contacts;
    public final double residual;
    public final double paperResidual;
    public final int worstRow;
    public final double @Nullable [] certificate;
    public final Work work;

    /** The task's verdict must describe z. The verdict alone decides on success, whatever stopped the method. */
    Outcome(Task task, double[] z, Stopped stop) {
        Verdict verdict = task.verdict;
        this.z = z;
        w = verdict.w();
        contacts = verdict.contacts(z);
        residual = task.residual();
        paperResidual = verdict.paperResidual(z);
        worstRow = verdict.worstRow();
        work = task.run.work;
        boolean solved = residual <= task.tolerance && !task.isInDoubt;
        certificate = solved ? null : task.certificate;
        ending = solved ? Ending.SOLVED : stop.ending;
        if (solved) {
            message = ending.cause + ".";
        } else {
            String fault = Double.isNaN(verdict.bound()[worstRow])
                    ? "the map is NaN"
                    : String.format(Locale.ROOT, "the residual is %.1e", residual);
            message = stop.getMessage() + ". The worst is row " + (worstRow + 1) + ", where " + fault + ". "
                    + advice(task.run.settings);
        }
    }

    private String advice(Settings settings) {
        boolean methodFailed = ending == Ending.STALLED || ending == Ending.NUMERICAL_FAILURE;
        return methodFailed && settings.algorithm != Settings.Algorithm.AUTO
                ? "Try the default method, auto."
                : ending.advice;
    }
}
