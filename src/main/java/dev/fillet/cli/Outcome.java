package dev.fillet.cli;

import dev.fillet.Solution;
import dev.fillet.Status;
import java.util.Map;

/**
 * The result of solving a {@link Subject} once. Under time stepping, {@code subject} and {@code solution} are those of
 * the last step tried, and the rest speaks of the whole run.
 */
record Outcome(
        Subject.Stationary subject,
        Solution solution,
        Status status,
        String message,
        Work work,
        Map<String, Double> quantities) {
    Outcome {
        // The library advises going on from z, but an interrupted command does not write it.
        message = status == Status.CANCELLED ? "The solve was interrupted." : message;
    }

    boolean isSolved() {
        return status == Status.SOLVED;
    }

    String method() {
        return Text.lowerCase(solution.method());
    }

    String statusInWords() {
        return Text.lowerCase(status).replace('_', ' ');
    }

    int size() {
        return subject.problem().size();
    }
}
