package dev.fillet.internal.subproblem;

import dev.fillet.internal.kernels.ArrayKernels;
import org.jspecify.annotations.Nullable;

/**
 * The loops of the {@link ResidualEstimate}, over the rows from {@code from} below {@code to}. Without gaps they take z − lower;
 * {@code inverses} holds one over each row's norm d. A subclass runs them in C.
 */
class ResidualKernels {
    static ResidualKernels of(boolean inC) {
        return inC ? new NativeResidualKernels() : new ResidualKernels();
    }

    private static double least(double x, double y) {
        return x < y ? x : y;
    }

    private static double most(double x, double y) {
        return x < y ? y : x;
    }

    /** An empty row has no scale of its own: only the sign of w matters. */
    static double slack(double w, double inverse, double data) {
        return inverse == 0 ? Math.signum(w) * data : w * inverse;
    }

    /** Returns the largest finite natural residual at z = 0. */
    double largestAtZero(
            double @Nullable [] gaps, double[] lower, double[] upper, double[] q, double[] inverses, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            double gap = gaps == null ? -lower[i] : gaps[i];
            double residual = Math.abs(least(gap, most(q[i] * inverses[i], -upper[i])));
            largest = residual < Double.POSITIVE_INFINITY ? most(largest, residual) : largest;
        }
        return largest;
    }

    double totalLoad(double[] q, double[] inverses, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(q[i] * inverses[i]);
        }
        return sum;
    }

    /**
     * Takes each row's terms in {@code sizes}, divides them by d and adds the natural residual, whose largest goes into
     * {@code largest}. Returns the sum of the square roots of the loads.
     */
    double sumRoots(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] q,
            double[] w,
            double[] inverses,
            double data,
            double[] sizes,
            double[] largest,
            int from,
            int to) {
        double total = 0;
        long bits = 0;
        for (int i = from; i < to; i++) {
            double gap = gaps == null ? z[i] - lower[i] : gaps[i];
            double residual = Math.abs(least(gap, most(slack(w[i], inverses[i], data), z[i] - upper[i])));
            bits = ArrayKernels.larger(bits, residual);
            sizes[i] = sizes[i] * inverses[i] + residual;
            total += Math.sqrt(Math.abs(w[i] - q[i]) * inverses[i] + residual);
        }
        largest[0] = Double.longBitsToDouble(bits);
        return total;
    }

    /** Returns wᵀg, taking g from the nearer bound and leaving out the rows that have none. */
    double complementarity(double[] z, double[] bound, double[] upper, double[] w, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            double below = z[i] - bound[i];
            double above = z[i] - upper[i];
            double g = Math.abs(above) < Math.abs(below) ? above : below;
            sum += Double.isInfinite(g) ? 0 : g * w[i];
        }
        return sum;
    }

    /** Returns the largest relative residual, or NaN if there is one. */
    double residuals(
            double[] z,
            double @Nullable [] gaps,
            double[] lower,
            double[] upper,
            double[] w,
            double[] inverses,
            double data,
            double smallRow,
            double load,
            double floor,
            double reach,
            double[] sizes,
            int from,
            int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            double gap = gaps == null ? z[i] - lower[i] : gaps[i];
            double slackScale = least(sizes[i] * smallRow, load) + floor;
            double perGap = 1 / (least(Math.abs(z[i]) * smallRow, reach) + slackScale);
            double excess = (z[i] - upper[i]) * perGap;
            double capped = most(slack(w[i], inverses[i], data) / slackScale, excess);
            double residual = Double.isNaN(gap) ? gap : most(Math.abs(least(gap * perGap, capped)), excess);
            largest = ArrayKernels.larger(largest, residual);
        }
        return Double.longBitsToDouble(largest);
    }
}
