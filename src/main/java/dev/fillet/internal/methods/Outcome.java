package dev.fillet.internal.methods;

import dev.fillet.internal.problem.Verdict;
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
        boolean solved = residual <= task.tolerance;
        certificate = solved ? null : task.certificate;
        ending = solved ? Ending.SOLVED : stop.ending;
        if (solved) {
            message = ending.cause + ".";
        } else {
            String fault =
                    Double.isNaN(verdict.bound()[worstRow]) ? "the map is NaN" : "the residual is " + (float) residual;
            message = stop.getMessage() + ". The worst is row " + (worstRow + 1) + ", where " + fault + ". "
                    + ending.advice;
        }
    }
}
