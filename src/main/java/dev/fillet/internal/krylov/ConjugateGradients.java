package dev.fillet.internal.krylov;

import dev.fillet.internal.kernels.Workers;

/**
 * For a symmetric positive definite system and preconditioner. See M. R. Hestenes and E. Stiefel, Methods of conjugate
 * gradients for solving linear systems, J. Res. Nat. Bur. Standards 49 (1952), 409–436.
 */
final class ConjugateGradients extends ShortRecurrence {
    /** The product of the residual with its preconditioned self. */
    private double alignment;

    private double stepLength;

    ConjugateGradients(PreconditionedSystem system, int rows, Workers workers) {
        super(system, rows, workers);
    }

    @Override
    double takeCycle(int number, double[] x) {
        double previous = alignment;
        alignment = system.precondition(residual, size);
        stepLength = alignment / system.mixWithImage(number == 0 ? 0 : alignment / previous, direction, image);
        return advance(stepLength, direction, image, x);
    }

    @Override
    public double energyDecrease() {
        return stepLength * alignment * unit * unit;
    }
}
