package dev.fillet.internal.krylov;

import dev.fillet.internal.kernels.Workers;

/**
 * For a nonsymmetric system. Each half of a step takes one cycle. See H. A. van der Vorst, Bi-CGSTAB: a fast and smoothly
 * converging variant of Bi-CG, SIAM J. Sci. Stat. Comput. 13 (1992), 631–644.
 */
final class BiCgStab extends ShortRecurrence {
    private final double[] preconditioned;
    private final double[] shadow;
    private final double[] secondImage;
    private double alignment;
    private double alpha;
    private double omega;

    BiCgStab(PreconditionedSystem system, int rows, Workers workers) {
        super(system, rows, workers);
        preconditioned = new double[rows];
        shadow = new double[rows];
        secondImage = new double[rows];
    }

    @Override
    double takeCycle(int number, double[] x) {
        if (number % 2 == 1) {
            precondition(residual);
            system.multiply(preconditioned, secondImage);
            omega = workers.dot(secondImage, residual) / workers.dot(secondImage, secondImage);
            return advance(omega, preconditioned, secondImage, x);
        }
        if (number == 0) {
            workers.copy(residual, direction);
            alignment = precondition(direction);
            // This choice makes the first step CG's, which does not shrink a smooth correction.
            workers.copy(preconditioned, shadow);
        } else {
            double previous = alignment;
            alignment = workers.dot(shadow, residual);
            workers.addScaled(direction, -omega, image, direction);
            workers.addScaled(residual, alignment / previous * alpha / omega, direction, direction);
            precondition(direction);
        }
        system.multiply(preconditioned, image);
        alpha = alignment / workers.dot(shadow, image);
        return advance(alpha, preconditioned, image, x);
    }

    @Override
    public double energyDecrease() {
        return Double.NaN;
    }

    private double precondition(double[] r) {
        double energy = system.precondition(r, size);
        system.mixInto(0, preconditioned);
        return energy;
    }
}
