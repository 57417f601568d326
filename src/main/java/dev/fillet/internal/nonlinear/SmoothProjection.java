package dev.fillet.internal.nonlinear;

import dev.fillet.internal.sets.Instance;

/**
 * The projection of x onto the fixed bounds, with its corners rounded as the paper rounds |x|. Its z lies strictly
 * within the bounds, so F is never asked for a value beyond them.
 */
final class SmoothProjection {
    final double[] z;

    /** The derivatives of z by x, from 0 to 1. */
    final double[] slopes;

    /** Row i has the radius {@code radius·units[i]}. */
    SmoothProjection(Instance frame, double[] x, double radius, double[] units) {
        z = new double[x.length];
        slopes = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double lower = frame.lower[i];
            double upper = frame.upper[i];
            double r = radius * units[i];
            if (x[i] < lower) {
                z[i] = lower + (ramp(x[i] - lower, r) - ramp(x[i] - upper, r));
            } else if (x[i] > upper) {
                z[i] = upper - (ramp(upper - x[i], r) - ramp(lower - x[i], r));
            } else {
                z[i] = x[i] + (ramp(lower - x[i], r) - ramp(x[i] - upper, r));
            }
            slopes[i] = x[i] < lower
                    ? rampSlope(x[i] - lower, r) - rampSlope(x[i] - upper, r)
                    : 1 - rampSlope(lower - x[i], r) - rampSlope(x[i] - upper, r);
        }
    }

    /** Returns (√(y² + 4r²) + y)/2 for y ≤ 0. */
    private static double ramp(double y, double r) {
        return r == 0 ? 0 : 2 * r * (r / (Math.sqrt(y * y + 4 * r * r) - y));
    }

    private static double rampSlope(double y, double r) {
        if (y > 0) {
            return 1 - rampSlope(-y, r);
        }
        return r == 0 ? 0 : ramp(y, r) / Math.sqrt(y * y + 4 * r * r);
    }
}
