package dev.fillet.internal.newton;

import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.FaceSolver.Result;

/** Tells {@link SemismoothNewton} how accurate each step must be, and when to stop. An instance serves one solve. */
public interface StepControl {
    /** What follows a step. */
    enum Decision {
        SOLVED,
        CONTINUE,
        GIVE_UP
    }

    /** Counts a step from z against the limits, and returns the accuracy that it needs. */
    Accuracy beginStep(double[] z);

    /** Tells whether z is a solution, whatever its face. */
    default boolean accepts(double[] z, Result lastStep) {
        return false;
    }

    /** Decides on a z that was not accepted, now that its face is known. */
    Decision review(double[] z, int changedRows);

    /** Tells whether steps that were given up have met a solution after all, and if so sets z to it. */
    default boolean settle(double[] z) {
        return false;
    }
}
