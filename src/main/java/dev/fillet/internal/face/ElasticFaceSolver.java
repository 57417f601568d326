package dev.fillet.internal.face;

import dev.fillet.internal.iteration.EnergyDescent;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.krylov.KrylovMethod;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.verdict.CorrectionSolver;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves the faces of a box for a system with nodes, by conjugate gradients with smoothed aggregation. A step ends as
 * soon as the wrong signs matter more than the error that is left in the free rows, so no face is solved better than it
 * deserves. Compare Dostál and Schöberl, Minimizing quadratic functions subject to bound constraints with the rate of
 * convergence and finite termination, Comput. Optim. Appl. 30 (2005).
 */
public final class ElasticFaceSolver implements FaceSolver.Iterative {
    /** A step ends when the wrong signs hold this share of the energy that the last cycle removed. */
    private static final double WRONG_SHARE = 0.05;

    /** A step that leaves out the multipliers or a skew part gains about this much, so a better solve would be lost. */
    private static final double PARTIAL_FORCING_TERM = 0.2;

    private final Instance problem;
    private final MatrixCache cache;
    private final ElasticSystem system;
    private final int[] slot;
    private final KrylovMethod krylov;
    private final Supplier<double[]> currentW;
    private final DoublePredicate goesOn;
    private final Monitor monitor;
    private final int[] bounded;
    private final boolean[] fixed;

    /** The 1-norm of each row of the system's matrix. */
    private final double[] norms;

    /** By slots. */
    private final double[] step;

    /** In the scale of the system's rows. */
    private double[] w = new double[0];

    private final EnergyDescent descent;

    /** Whether a step leaves out multipliers or a skew part. Then it has no energy to descend in. */
    private final boolean isPartial;

    private double residual;

    /** What the last cycle, of whichever step, took from the energy. */
    private double lastDecrease;

    private boolean keepsFace;
    private boolean isTooSlow;

    /**
     * Solves a problem with fixed bounds, whose matrix is the cache's.
     *
     * @param currentW gives Mz + q whenever the face is updated, since the caller has it anyway
     * @param goesOn is told by what factor each cycle has changed the error, and may end the solve
     */
    public ElasticFaceSolver(
            Instance problem, MatrixCache cache, Supplier<double[]> currentW, DoublePredicate goesOn, Monitor monitor) {
        this.problem = problem;
        this.cache = cache;
        this.currentW = currentW;
        this.goesOn = goesOn;
        this.monitor = monitor;
        system = cache.elastic(monitor);
        slot = system.hierarchy.slot;
        krylov = system.hierarchy.krylov;
        bounded = Condensation.boundedRows(problem);
        fixed = new boolean[problem.size()];
        norms = system.saddle.scale(Vectors.filled(fixed.length, 1));
        Arrays.setAll(norms, i -> Math.abs(norms[i]) / cache.inverseNorms[i]);
        step = new double[system.hierarchy.size()];
        isPartial = system.saddle.multipliers.length > 0 || system.saddle.lacksSkewPart;
        descent = new EnergyDescent(this::gradient, z -> problem.clamp(z, monitor.workers), monitor.workers);
    }

    private void gradient(double[] z, double[] into) {
        problem.matrix.multiplyAdd(z, problem.q, into, monitor.workers);
        Vectors.copy(system.saddle.scale(into), into);
    }

    /** A body that only its contact holds has no position before it touches, so its first face touches everywhere. */
    public void holdLooseBodies(double[] z) {
        for (int i : bounded) {
            fixed[i] = slot[i] < 0 || problem.lower[i] == problem.upper[i];
        }
        system.truncate(fixed);
        keepsFace = system.hierarchy.floats();
        for (int i : keepsFace ? bounded : new int[0]) {
            fixed[i] = slot[i] >= 0 || problem.lower[i] == problem.upper[i];
            if (slot[i] >= 0) {
                z[i] = z[i] - problem.lower[i] <= problem.upper[i] - z[i] ? problem.lower[i] : problem.upper[i];
            }
        }
    }

    @Override
    public int updateFace(double[] z) {
        double[] given = currentW.get();
        int changes = 0;
        for (int i : keepsFace ? new int[0] : bounded) {
            boolean isActive =
                    (given[i] >= 0 && z[i] <= problem.lower[i]) || (given[i] <= 0 && z[i] >= problem.upper[i]);
            changes += isActive == fixed[i] ? 0 : 1;
            fixed[i] = isActive;
        }
        keepsFace = false;
        w = system.saddle.scale(given);
        system.truncate(fixed);
        system.rightSide(w, krylov.residual());
        residual = krylov.begin();
        if (!isPartial) {
            descent.startFrom(z, residual, changes);
        }
        return changes;
    }

    @Override
    public double residual() {
        return residual;
    }

    @Override
    public Result step(double[] z, Accuracy accuracy) {
        Arrays.fill(step, 0);

        double target = Math.max(accuracy.residual(), isPartial ? PARTIAL_FORCING_TERM * residual : 0);
        double reached = krylov.solve(step, target, Double.POSITIVE_INFINITY, factor -> {
            monitor.countCycle();
            double gain = krylov.energyDecrease();
            isTooSlow = !(gain >= 0) || !goesOn.test(lastDecrease > 0 ? Math.sqrt(gain / lastDecrease) : 1);
            lastDecrease = gain;
            return !isTooSlow && !(wrongEnergy(z) > WRONG_SHARE * gain);
        });
        system.advance(w, step, z);
        cache.lastSolver = CorrectionSolver.ofTheLastFace(change -> response(change.q));
        return isTooSlow ? Result.FAILED : (reached <= accuracy.residual() ? Result.ACCURATE : Result.CUT_SHORT);
    }

    /** Returns the change of z that answers this w on the face of the last step. */
    private double @Nullable [] response(double[] given) {
        double[] scaled = system.saddle.scale(given);
        system.rightSide(scaled, krylov.residual());
        Arrays.fill(step, 0);
        if (!Iterative.lower(krylov, step, monitor)) {
            return null;
        }
        double[] change = new double[given.length];
        system.advance(scaled, step, change);
        return change;
    }

    @Override
    public void restoreFeasibility(double[] z) {
        descent.project(z);
    }

    /** Sums the squares of the supports that pull and of the rows beyond their bounds, in units of energy. */
    private double wrongEnergy(double[] z) {
        double energy = 0;
        for (int i : bounded) {
            if (slot[i] < 0 || problem.lower[i] == problem.upper[i]) {
                continue;
            }
            double moved = z[i] + step[slot[i]];
            double wrong = fixed[i]
                    ? (z[i] <= problem.lower[i] ? 1 : -1) * krylov.residualAt(slot[i]) / norms[i]
                    : Math.max(problem.lower[i] - moved, moved - problem.upper[i]);
            energy += wrong > 0 ? wrong * wrong * norms[i] : 0;
        }
        return energy;
    }
}
