package dev.fillet.internal.iteration;

import dev.fillet.internal.kernels.Workers;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Keeps projected Newton steps for a convex quadratic from cycling. Full steps may raise the energy for a while, which is
 * how a stiff part comes to rest on its bound: short steps would approach that for ever. If a few of them have not got
 * below the lowest energy so far, the first is taken again, and halved until it does. So the lowest energy keeps falling.
 * See R. M. Chamberlain, M. J. D. Powell, C. Lemaréchal and H. C. Pedersen, The watchdog technique for forcing convergence
 * in algorithms for constrained optimization, Math. Program. Study 16 (1982), 1–17.
 *
 * <p>No cycle is possible while the residual or the number of changing rows keeps falling, so the energy is only computed
 * once both have failed to.
 */
public final class EnergyDescent {
    /** A step that does not descend at this length will not at any that matters. */
    private static final double SHORTEST = 0x1p-12;

    private final BiConsumer<double[], double[]> gradient;
    private final Consumer<double[]> projection;
    private final Workers workers;
    private int fewestChanges = Integer.MAX_VALUE;
    private double lowestResidual = Double.POSITIVE_INFINITY;

    // The iterate of the lowest energy, its gradient and the step from it, or nothing while the energy is not watched.
    private double[] best = new double[0];
    private double[] w = best;
    private double[] step = best;

    private int stepsSinceBest;

    /** A stiff part lifts off its wrong contacts within this many steps. Each return allows one more. */
    private int patience = 6;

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
        if (best.length == 0) {
            best = iterate.clone();
            w = new double[best.length];
            step = new double[best.length];
            gradient.accept(best, w);
        }
    }

    /** Replaces the end of a step by the next iterate, which is usually its projection. */
    public void project(double[] end) {
        if (best.length == 0) {
            projection.accept(end);
            return;
        } else if (stepsSinceBest++ == 0) {
            workers.addScaled(end, -1, best, step);
        }
        if (descends(end) || stepsSinceBest < patience) {
            return;
        }
        patience++;
        for (double length = 0.5; stepsSinceBest > 0 && length >= SHORTEST; length /= 2) {
            workers.addScaled(best, length, step, end);
            descends(end);
        }
        workers.copy(best, end);
        stepsSinceBest = 0;
    }

    /** Lets a method change the iterate, and undoes that unless it has reached a new lowest energy. */
    public void attempt(double[] iterate, Consumer<double[]> method) {
        watchFrom(iterate);
        double[] before = iterate.clone();
        method.accept(iterate);
        if (!descends(iterate)) {
            workers.copy(before, iterate);
        }
    }

    /** Projects a point, and keeps it as the best if it is. */
    private boolean descends(double[] point) {
        double[] next = workers.borrow(point.length);
        projection.accept(point);
        gradient.accept(point, next);
        // The trapezoidal rule is exact here, and does not cancel as a difference of energies would.
        double rise = workers.sum(point.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += (w[i] + next[i]) * (point[i] - best[i]);
            }
            return sum;
        });
        if (rise < 0) {
            workers.copy(point, best);
            workers.copy(next, w);
            stepsSinceBest = 0;
        }
        workers.giveBack(next);
        return rise < 0;
    }
}
