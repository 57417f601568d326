package dev.fillet.internal.run;

import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One line in the table of a default method.
 *
 * @param reason what the route says of it, or an empty string if it says that itself
 * @param applies is asked only when the stage's turn has come, so it may read what earlier ones have found
 * @param run tells whether it has found a candidate
 */
public record Stage(String reason, BooleanSupplier applies, BooleanSupplier run) {
    public Stage(String reason, boolean applies, BooleanSupplier run) {
        this(reason, () -> applies, run);
    }

    /** Runs the stages that apply, in turn, until the candidate of one stands. Tells whether one did. */
    public static boolean runInTurn(List<Stage> stages, Monitor monitor, BooleanSupplier stands) {
        for (Stage stage : stages) {
            if (stage.applies.getAsBoolean()) {
                if (!stage.reason.isEmpty()) {
                    monitor.explain(stage.reason);
                }
                if (stage.run.getAsBoolean() && stands.getAsBoolean()) {
                    return true;
                }
            }
        }
        return false;
    }
}
