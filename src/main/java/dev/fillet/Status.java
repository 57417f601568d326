package dev.fillet;

/** How a solve ended. Only {@link #SOLVED} promises anything of z. */
public enum Status {
    /** The residual of z, measured from the problem's own data, is within the tolerance. */
    SOLVED,
    /** There is no solution, and {@link Solution#certificate()} proves it, up to the rounding of M. */
    INFEASIBLE,
    /** The method stopped making progress. There may or may not be a solution. */
    STALLED,
    /** The method took as many outer steps as the options allow. */
    ITERATION_LIMIT,
    /** The solve took as long as the options allow. */
    TIME_LIMIT,
    /** The options' cancellation fired, or the thread was interrupted; it stays interrupted. */
    CANCELLED,
    /** The method diverged, overflowed or met a matrix that it cannot work with. */
    NUMERICAL_FAILURE
}
