package dev.fillet.internal.krylov;

import dev.fillet.internal.kernels.Workers;
import java.util.function.DoublePredicate;

/** An iteration on a {@link PreconditionedSystem}. It owns its vectors, so that a sequence of solves allocates nothing. */
public interface KrylovMethod {
    static KrylovMethod suiting(PreconditionedSystem system, int size, boolean symmetric, Workers workers) {
        return symmetric ? new ConjugateGradients(system, size, workers) : new BiCgStab(system, size, workers);
    }

    /** Returns the right side r, which the caller fills. */
    double[] residual();

    /** Returns an element of the residual during a solve, when the array may be counted in another unit. */
    double residualAt(int row);

    /** Returns twice what the last cycle took from the energy ½xᵀAx − rᵀx, or NaN if the system has no energy. */
    double energyDecrease();

    /** Returns what the system measures of the right side. It must precede each solve. */
    double begin();

    /**
     * Adds an approximation of A⁻¹r to x and uses up r. It stops once the system measures r as at most the target and
     * the last step is at most {@code stepTarget}, since a residual says little of the error on a fine mesh. It returns
     * a number that is then at most the target; NaN means a breakdown.
     *
     * @param goesOn is told after each cycle by what factor the residual has changed, and may end the iteration
     */
    double solve(double[] x, double target, double stepTarget, DoublePredicate goesOn);
}
