package dev.fillet.internal.iteration;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Repeats a solve on its own residual for as long as that halves the residual, which is the rule of Arioli, Demmel and
 * Duff, Solving sparse linear systems with sparse backward error, SIAM J. Matrix Anal. Appl. 10 (1989).
 */
public final class IterativeRefinement {
    private IterativeRefinement() {}

    /**
     * Tells whether the residual has become small enough.
     *
     * @param residual measures the current iterate, and returns 0 if it is accurate enough
     * @param correction solves for the residual last measured, adds the result, and tells whether that was possible
     */
    public static boolean refine(DoubleSupplier residual, BooleanSupplier correction) {
        ConvergenceMonitor convergence = new ConvergenceMonitor(1);
        // The first residual is no yardstick: a start far below the solution may have a smaller one than the solution.
        double size = residual.getAsDouble();
        while (size != 0 && !convergence.isStalled() && correction.getAsBoolean()) {
            size = residual.getAsDouble();
            convergence.record(size);
        }
        return size == 0;
    }
}
