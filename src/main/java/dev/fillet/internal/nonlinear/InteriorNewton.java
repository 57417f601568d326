package dev.fillet.internal.nonlinear;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.iteration.LineSearch;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Primal-dual interior-point steps on F itself, with one factorization each: Newton's method for F(z) = the sum of the
 * bounds' duals and slack·dual = μ·weight, while μ falls (Wright and Ralph, Math. Oper. Res. 21, 1996). The predictor
 * and corrector are Mehrotra's (SIAM J. Optim. 2, 1992). Each weight is that product at the start, so the start lies on
 * the path, in any units. Projected Newton steps finish. There must be no map.
 */
final class InteriorNewton {
    // A step goes the share 1 − μ of the way to a bound, within these limits. Bolder first steps jam where F is not
    // monotone, and bolder last ones leave the path.
    private static final double LEAST_TO_BOUNDARY = 0.7;
    private static final double MOST_TO_BOUNDARY = 0.99;

    /** The finish is tried each time the merit has fallen by this factor, from the second time on. */
    private static final double BETWEEN_FINISHES = 1e-3;

    private final Search search;
    private final Instance frame;
    private final int n;

    /** The finite bounds: i for the lower one of row i, and n + i for the upper one. */
    private final int[] bounds;

    private final double[] weights;

    /** The size of each row's terms at the start. */
    private final double[] rowSizes;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Iterate(Evaluation point, double[] slack, double[] dual) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Direction(double[] z, double[] dual) {}

    InteriorNewton(Search search) {
        this.search = search;
        frame = search.problem.frame;
        n = frame.size();
        bounds = IntStream.range(0, 2 * n)
                .filter(b -> Double.isFinite(b < n ? frame.lower[b] : frame.upper[b - n]) && !isFixed(b % n))
                .toArray();
        weights = new double[bounds.length];
        rowSizes = new double[n];
    }

    private boolean isFixed(int i) {
        return frame.lower[i] == frame.upper[i];
    }

    private int row(int k) {
        return bounds[k] % n;
    }

    private int sign(int k) {
        return bounds[k] < n ? 1 : -1;
    }

    private double bound(int k) {
        return bounds[k] < n ? frame.lower[row(k)] : frame.upper[row(k)];
    }

    /**
     * Tells whether the search is solved.
     *
     * @param depth how far inside its bounds each unknown starts, in its own unit
     * @param patience how many steps may fail to halve the merit
     */
    boolean solve(double depth, int patience) {
        Iterate here = bounds.length == 0 ? null : start(depth).orElse(null);
        ConvergenceMonitor progress = new ConvergenceMonitor(patience);
        double nextFinish = BETWEEN_FINISHES * BETWEEN_FINISHES;
        // Beyond the square of the rounding, not even a degenerate pair gains from a smaller μ.
        while (here != null && !progress.isStalled() && search.hasBudget() && Math.sqrt(mu(here)) > Math.ulp(1.0)) {
            search.beginStep("interior point");
            Iterate last = here;
            here = step(last).orElse(null);
            if (here == null) {
                break;
            }
            Evaluation candidate = onPredictedFace(last, here);
            double merit = merit(here);
            if (search.offer(candidate) || (merit < nextFinish && DampedNewton.projected(search, candidate, 1))) {
                return true;
            }
            nextFinish = merit < nextFinish ? BETWEEN_FINISHES * merit : nextFinish;
            progress.record(merit);
        }
        return false;
    }

    private Optional<Iterate> start(double depth) {
        double[] z = search.start.z.clone();
        double[] units = Merit.scaledAt(search, search.start).units;
        for (int i = 0; i < n; i++) {
            double margin = Math.min(depth * units[i], (frame.upper[i] - frame.lower[i]) / 2);
            z[i] = Vectors.clamp(z[i], frame.lower[i] + margin, frame.upper[i] - margin);
        }
        return search.at(z).map(point -> {
            Merit scales = Merit.scaledAt(search, point);
            Arrays.setAll(rowSizes, i -> scales.slopes[i] * scales.units[i]);
            double[] slack = new double[bounds.length];
            double[] dual = new double[bounds.length];
            for (int k = 0; k < bounds.length; k++) {
                int i = row(k);
                slack[k] = sign(k) * (z[i] - bound(k));
                // A distant bound gets a dual that is as much smaller.
                dual[k] = (rowSizes[i] + Math.abs(point.w[i])) * Math.min(1, scales.units[i] / slack[k]);
                weights[k] = slack[k] * dual[k];
            }
            return new Iterate(point, slack, dual);
        });
    }

    /** Puts z on each bound whose slack shrinks faster than its dual, which is Tapia's indicator. */
    private Evaluation onPredictedFace(Iterate last, Iterate here) {
        double[] z = here.point.z.clone();
        for (int k = 0; k < bounds.length; k++) {
            if (here.slack[k] / last.slack[k] < Math.min(1, here.dual[k] / last.dual[k])) {
                z[row(k)] = bound(k);
            }
        }
        return search.at(z).orElse(here.point);
    }

    private double mu(Iterate iterate) {
        double sum = 0;
        for (int k = 0; k < bounds.length; k++) {
            sum += iterate.slack[k] * iterate.dual[k] / weights[k];
        }
        return sum / bounds.length;
    }

    /** Returns μ plus the root mean square of what F differs by from the duals. Both are near 1 at the start. */
    private double merit(Iterate iterate) {
        double[] residual = iterate.point.w.clone();
        for (int k = 0; k < bounds.length; k++) {
            residual[row(k)] -= sign(k) * iterate.dual[k];
        }
        Arrays.setAll(residual, i -> isFixed(i) ? 0 : residual[i] / rowSizes[i]);
        return mu(iterate) + Vectors.norm(residual) / Math.sqrt(n);
    }

    private Optional<Iterate> step(Iterate from) {
        double[] shift = new double[n];
        for (int k = 0; k < bounds.length; k++) {
            shift[row(k)] += from.dual[k] / from.slack[k];
        }
        return search.factor(from.point, shift).flatMap(inverse -> {
            Direction predictor = direction(from, inverse, k -> 0);
            double predicted = Math.min(1, longestStep(from, predictor));
            double mu = mu(from);
            double target = Math.pow(1 - predicted, 3) * mu;
            // The second-order term counts only as far as the predictor can go.
            Direction step = direction(
                    from,
                    inverse,
                    k -> target * weights[k] - predicted * sign(k) * predictor.z[row(k)] * predictor.dual[k]);
            double longest =
                    Math.min(1, Vectors.clamp(1 - mu, LEAST_TO_BOUNDARY, MOST_TO_BOUNDARY) * longestStep(from, step));
            // F's curvature may raise the merit for a step, but a steep F must not be overshot.
            return LineSearch.onNorm(share -> move(from, step, share * longest), this::merit, 2 * merit(from), 0)
                    .map(LineSearch.Stop::point);
        });
    }

    /** Returns the Newton step toward these products of slack and dual. */
    private Direction direction(Iterate from, UnaryOperator<double[]> inverse, IntToDoubleFunction product) {
        double[] right = new double[n];
        Arrays.setAll(right, i -> -from.point.w[i]);
        double[] dual = new double[bounds.length];
        for (int k = 0; k < bounds.length; k++) {
            dual[k] = product.applyAsDouble(k) / from.slack[k];
            right[row(k)] += sign(k) * dual[k];
        }
        double[] z = inverse.apply(right);
        Arrays.setAll(dual, k -> dual[k] - from.dual[k] * (1 + sign(k) * z[row(k)] / from.slack[k]));
        return new Direction(z, dual);
    }

    private double longestStep(Iterate from, Direction step) {
        double steepest = 0;
        for (int k = 0; k < bounds.length; k++) {
            steepest = Math.max(steepest, -sign(k) * step.z[row(k)] / from.slack[k]);
            steepest = Math.max(steepest, -step.dual[k] / from.dual[k]);
        }
        return 1 / steepest;
    }

    /** The slacks are variables of their own, as z − bound would lose them to rounding. */
    private Optional<Iterate> move(Iterate from, Direction step, double length) {
        double[] z = new double[n];
        double[] slack = new double[bounds.length];
        double[] dual = new double[bounds.length];
        Vectors.addScaled(from.point.z, length, step.z, z);
        Vectors.addScaled(from.dual, length, step.dual, dual);
        Arrays.setAll(slack, k -> from.slack[k] + length * sign(k) * step.z[row(k)]);
        return search.at(z).map(point -> new Iterate(point, slack, dual));
    }
}
