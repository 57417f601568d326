package dev.fillet.internal.run;

import dev.fillet.Status;

/** What each status says to the user. */
public final class Wording {
    private Wording() {}

    public static String cause(Status status) {
        return switch (status) {
            case SOLVED -> "Solved";
            case INFEASIBLE -> "No solution exists: no z within the bounds gives w the signs that it needs";
            case STALLED -> "The method stopped making progress";
            case ITERATION_LIMIT -> "The iteration limit was reached";
            case TIME_LIMIT -> "The time limit was reached";
            case CANCELLED -> "The solve was cancelled";
            case NUMERICAL_FAILURE -> "The method met numbers that it cannot work with";
        };
    }

    public static String advice(Status status) {
        return switch (status) {
            case SOLVED -> "";
            case INFEASIBLE -> "Check the rows where the certificate is not zero.";
            case STALLED -> "Try another start: there may be no solution.";
            case ITERATION_LIMIT, TIME_LIMIT -> "Raise the limit, or solve again from this z.";
            case CANCELLED -> "To go on, solve again from this z.";
            case NUMERICAL_FAILURE -> "Try another start, or data of a more moderate size.";
        };
    }
}
