package dev.fillet.internal.iteration;

import dev.fillet.internal.kernels.Workers;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Keeps projected Newton steps for a convex quadratic from cycling: a step is halved until its projection lowers the
 * energy. See D. P. Bertsekas, Projected Newton methods for optimization problems with simple constraints, SIAM J. Control
 * Optim. 20 (1982), 221–246.
 *
 * <p>No cycle is possible while the residual or the number of changing rows keeps falling, so the energy is only computed
 * once both have failed to.
 */
public final class EnergyDescent {
    /** A step that does not descend at this length is down to rounding. */
    private static final double SHORTEST = 0x1p-12;

    private final BiConsumer<double[], double[]> gradient;
    private final Consumer<double[]> projection;
    private final Workers workers;
    private int fewestChanges = Integer.MAX_VALUE;
    private double lowestResidual = Double.POSITIVE_INFINITY;

    // The present iterate and its gradient, or nothing while the energy is not watched.
    private double[] x = new double[0];
    private double[] w = x;

    /**
     * Takes the two functions that define the problem.
     *
     * @param gradient sets its second argument to the gradient at its first
     * @param projection moves a point into the feasible set, and may lower its energy there
     */
    public EnergyDescent(BiConsumer<double[], double[]> gradient, Consumer<double[]> projection, Workers workers) {
        this.gradient = gradient;
        this.projection = projection;
        this.workers = workers;
    }

    /** Takes the feasible iterate from which the next step will start, its residual, and how many rows changed status. */
    public void startFrom(double[] iterate, double residual, int changes) {
        if (changes > 0 && residual >= lowestResidual && changes >= fewestChanges) {
            watchFrom(iterate);
        }
        fewestChanges = changes > 0 ? Math.min(fewestChanges, changes) : fewestChanges;
        lowestResidual = Math.min(lowestResidual, residual);
    }

    private void watchFrom(double[] iterate) {
        if (x.length == 0) {
            x = iterate.clone();
            w = new double[x.length];
            gradient.accept(x, w);
        }
    }

    /** Replaces the end of a step by the projection of a point on it, or by its start if none descends. */
    public void project(double[] end) {
        if (x.length == 0) {
            projection.accept(end);
        } else {
            search(end, SHORTEST);
        }
    }

    /** Lets a method change the iterate, and undoes that unless it has lowered the energy. */
    public void attempt(double[] iterate, Consumer<double[]> method) {
        watchFrom(iterate);
        method.accept(iterate);
        search(iterate, 1);
    }

    private void search(double[] end, double shortest) {
        double[] step = workers.difference(end, x);
        double[] next = workers.borrow(x.length);
        double rise = Double.NaN;
        for (double length = 1; !(rise <= 0) && length > 0; ) {
            length = length < shortest ? 0 : length;
            workers.addScaled(x, length, step, end);
            projection.accept(end);
            gradient.accept(end, next);
            // The trapezoidal rule is exact here, and does not cancel as a difference of energies would.
            rise = workers.sum(x.length, (from, to) -> {
                double sum = 0;
                for (int i = from; i < to; i++) {
                    sum += (w[i] + next[i]) * (end[i] - x[i]);
                }
                return sum;
            });
            length /= 2;
        }
        workers.copy(end, x);
        workers.copy(next, w);
        workers.giveBack(step);
        workers.giveBack(next);
    }
}
