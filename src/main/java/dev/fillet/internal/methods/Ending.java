package dev.fillet.internal.methods;

/** The twin of the public enum of statuses, with what each says to the user. */
public enum Ending {
    SOLVED("Solved", ""),
    INFEASIBLE(
            "No solution exists: no z within the bounds gives w the signs that it needs",
            "Check the signs of M and q in the rows where the certificate is not zero."),
    STALLED(
            "The method stopped making progress",
            "Try another start, or check the signs of M, q and the map: there may be no solution."),
    ITERATION_LIMIT("The iteration limit was reached", "Raise the limit, or solve again from this z."),
    TIME_LIMIT("The time limit was reached", "Raise the limit, or solve again from this z."),
    CANCELLED("The solve was cancelled", "To go on, solve again from this z."),
    NUMERICAL_FAILURE(
            "The method met numbers that it cannot work with", "Try another start, or data of a more moderate size.");

    final String cause;
    final String advice;

    Ending(String cause, String advice) {
        this.cause = cause;
        this.advice = advice;
    }
}
