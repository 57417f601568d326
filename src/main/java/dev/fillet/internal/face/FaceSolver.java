package dev.fillet.internal.face;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.krylov.KrylovMethod;
import dev.fillet.internal.run.Monitor;

/**
 * Solves the equations of one face of a {@link dev.fillet.internal.sets.FeasibleSet} after another. It holds the current
 * face and serves one iterate: z must be as its last call left it, or that z's projection.
 */
public interface FaceSolver {
    /**
     * How well a face is to be solved, in units of z. A direct solver does better anyway.
     *
     * @param residual the largest |wᵢ|/dᵢ that may be left in a free row
     * @param lastChange the most by which the last iteration may move z, since on a fine mesh a small residual says
     *     little of the error. It is infinite unless the step is meant to be the last.
     */
    record Accuracy(double residual, double lastChange) {
        public static final Accuracy FULL = new Accuracy(0, 0);

        public boolean isFinal() {
            return lastChange < Double.POSITIVE_INFINITY;
        }
    }

    /** How a step has ended. */
    enum Result {
        ACCURATE,
        /** Short of the accuracy, for example because the face has already proved wrong. Further steps may do. */
        CUT_SHORT,
        /** The solver is of no use for this problem. */
        FAILED
    }

    /** Moves z by a Newton step on the current face. */
    Result step(double[] z, Accuracy accuracy);

    /**
     * Brings z back into the set after a step, and may improve it there. Primal-dual steps leave it outside, since they
     * read their next face off the violations.
     */
    default void restoreFeasibility(double[] z) {}

    /** Moves on to the face that z and its w point to, and returns how many rows have changed. */
    int updateFace(double[] z);

    /** Tries a remedy for steps that have stopped gaining, and tells whether there was one. It may move z and the face. */
    default boolean recover(double[] z) {
        return false;
    }

    /** A solver whose cost depends on the accuracy. */
    interface Iterative extends FaceSolver {
        /** Returns the largest |wᵢ|/dᵢ of the free rows, as the face's last update has found it. */
        double residual();

        /** Iterates until x has its first digit with room to spare, and tells whether it has. It ends once 16 cycles fail to halve the residual. */
        static boolean lower(KrylovMethod krylov, double[] x, Monitor monitor) {
            ConvergenceMonitor convergence = new ConvergenceMonitor(16);
            double[] left = {1};
            double target = ONE_DIGIT / 2 * krylov.begin();
            return target
                    >= krylov.solve(x, target, Double.POSITIVE_INFINITY, factor -> {
                        monitor.countCycle();
                        left[0] *= factor;
                        return convergence.record(left[0]) || !convergence.isStalled();
                    });
        }
    }
}
