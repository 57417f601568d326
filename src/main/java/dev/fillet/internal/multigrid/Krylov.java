package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;

/** Solves for the free rows of a hierarchy's top level by CG or BiCGStab, preconditioned with V-cycles. */
public final class Krylov {
    /** The right side r, which the caller fills. */
    public final double[] residual;

    final boolean symmetric;
    private final Hierarchy hierarchy;
    private final Workers workers;
    private final double[] direction;
    private final double[] preconditioned;
    private final double[] image;
    private final double[] shadow;
    private final double[] secondImage;
    private double stepWeight;
    private Runnable onCycle = () -> {};

    /** The vectors have the size of the level that will be the top. */
    Krylov(Hierarchy hierarchy, int size, boolean symmetric, Workers workers) {
        this.hierarchy = hierarchy;
        this.workers = workers;
        residual = new double[size];
        this.symmetric = symmetric;
        direction = new double[size];
        preconditioned = new double[size];
        image = new double[size];
        shadow = new double[symmetric ? 0 : size];
        secondImage = new double[symmetric ? 0 : size];
    }

    /**
     * Adds an approximation of A⁻¹r to x and leaves the residual in r, which must be 0 in the fixed rows. Stops once
     * every |rᵢ|/Aᵢᵢ is at most the target and the last step at most {@code stepTarget}, since a residual says little
     * of the error on a fine mesh. Returns a number that is then at most the target; NaN means a breakdown.
     */
    public double solve(double[] x, double target, double stepTarget, int maxCycles, Runnable eachCycle) {
        onCycle = eachCycle;
        stepWeight = target / stepTarget;
        return symmetric
                ? conjugateGradients(residual, x, target, maxCycles)
                : biCgStab(residual, x, target, maxCycles);
    }

    private double conjugateGradients(double[] r, double[] x, double target, int maxCycles) {
        double previous = Double.POSITIVE_INFINITY;
        double norm = Double.POSITIVE_INFINITY;
        for (int cycles = 0; cycles < maxCycles && norm > target; cycles++) {
            precondition(r);
            double energy = workers.dot(r, preconditioned);
            if (energy == 0) {
                return 0;
            }
            workers.addScaled(preconditioned, energy / previous, direction, direction);
            previous = energy;
            norm = advance(energy / multiply(direction, image), direction, image, x, r);
        }
        return norm;
    }

    private double biCgStab(double[] r, double[] x, double target, int maxCycles) {
        double norm = Double.POSITIVE_INFINITY;
        double alignment = 1;
        Vectors.copy(r, direction);
        for (int cycles = 0; cycles < maxCycles && norm > target; cycles += 2) {
            precondition(direction);
            if (cycles == 0) {
                // This choice makes the first step CG's, which does not shrink a smooth correction.
                Vectors.copy(preconditioned, shadow);
                alignment = workers.dot(shadow, r);
                if (alignment == 0) {
                    return Vectors.maxNorm(r) == 0 ? 0 : Double.NaN;
                }
            }
            multiply(preconditioned, image);
            double alpha = alignment / workers.dot(shadow, image);
            norm = advance(alpha, preconditioned, image, x, r);
            if (!(norm > target) || cycles + 1 == maxCycles) {
                break;
            }
            precondition(r);
            multiply(preconditioned, secondImage);
            double omega = workers.dot(secondImage, r) / workers.dot(secondImage, secondImage);
            norm = advance(omega, preconditioned, secondImage, x, r);
            double next = workers.dot(shadow, r);
            workers.addScaled(direction, -omega, image, direction);
            workers.addScaled(r, next / alignment * alpha / omega, direction, direction);
            alignment = next;
        }
        return norm;
    }

    private void precondition(double[] r) {
        onCycle.run();
        hierarchy.cycle(r, preconditioned);
    }

    private double multiply(double[] x, double[] y) {
        Level level = hierarchy.topLevel();
        return workers.sum(x.length, (from, to) -> level.multiply(x, y, from, to));
    }

    /** x += step·p and r −= step·Ap; returns the largest |rᵢ|/Aᵢᵢ or weighted step. */
    private double advance(double step, double[] p, double[] imageOfP, double[] x, double[] r) {
        if (!Double.isFinite(step)) {
            Arrays.fill(direction, 0);
            return Double.NaN;
        }
        double[] inverseDiagonal = hierarchy.topLevel().inverseDiagonal;
        double weight = Math.abs(step) * stepWeight;
        return workers.max(x.length, (from, to) -> {
            double largest = 0;
            for (int i = from; i < to; i++) {
                x[i] += step * p[i];
                r[i] -= step * imageOfP[i];
                double scaled = Math.abs(r[i]) * inverseDiagonal[i];
                double moved = Math.abs(p[i]) * weight;
                if (scaled > largest || moved > largest) {
                    largest = Math.max(scaled, moved);
                }
            }
            return largest;
        });
    }
}
