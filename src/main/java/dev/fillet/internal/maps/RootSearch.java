package dev.fillet.internal.maps;

/** Finds one root at which g = z − m(z) rises, from a guess and in about ten evaluations. It gives up on hard cases. */
final class RootSearch {
    /** How far beside a root g is probed: relative to the root, or absolute at 0. */
    private static final double BESIDE = 1e-6;

    /** At a smaller slope of g, rounding leaves a root with fewer than twelve digits. */
    private static final double LEAST_SLOPE = 1e-3;

    /** A step goes this much further than the secant's root, so that it tends to pass the true one. */
    private static final double OVERSHOOT = 1.1;

    private static final double MOST_GROWTH = 100;
    private static final int MOST_STEPS = 30;

    private RootSearch() {}

    /** Returns the root, or −∞ if m sets no bound, or NaN if only a scan can tell. */
    static double rising(ScalarMap map, double guess) {
        double g = guess - map.value(guess);
        if (g == Double.POSITIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        } else if (Roots.sign(guess, g) != 0) {
            return march(map, guess, g);
        }
        double right = guess == 0 ? BESIDE : guess + BESIDE * Math.abs(guess);
        double gRight = right - map.value(right);
        if (Roots.sign(right, gRight) < 0) {
            return march(map, right, gRight);
        } else if (guess != 0) {
            return gRight >= LEAST_SLOPE * (right - guess) ? guess : Double.NaN;
        }
        boolean rises = Roots.sign(right, gRight) > 0 && Roots.sign(-right, -right - map.value(-right)) < 0;
        return rises ? 0 : Double.NaN;
    }

    /** Goes up where g is negative and down where it is positive, until the sign changes. */
    private static double march(ScalarMap map, double from, double gFrom) {
        int sign = Roots.sign(from, gFrom);
        double z = from;
        double g = gFrom;
        double step = Double.isFinite(g) ? Math.abs(g) : Math.max(1, Math.abs(z));
        for (int count = 0; count < MOST_STEPS; count++) {
            double next = z - sign * step;
            double gNext = next - map.value(next);
            if (Roots.sign(next, gNext) == 0) {
                return ifSteep(map, next);
            } else if (Roots.sign(next, gNext) != sign) {
                return sign < 0 ? narrow(map, z, g, next, gNext) : narrow(map, next, gNext, z, g);
            }
            double ratio = gNext / (g - gNext);
            step *= ratio > 0 ? Math.min(OVERSHOOT * ratio, MOST_GROWTH) : Math.sqrt(MOST_GROWTH);
            z = next;
            g = gNext;
        }
        return Double.NaN;
    }

    /** Secant steps through the last two points, or bisection where they would leave the bracket. */
    private static double narrow(ScalarMap map, double from, double gFrom, double to, double gTo) {
        double low = from;
        double high = to;
        if (risesAtZero(map, low, high)) {
            return 0;
        }
        double older = from;
        double gOlder = gFrom;
        double z = to;
        double g = gTo;
        double gHigh = gTo;
        for (int count = 0; count < MOST_STEPS; count++) {
            double next = z - g * (z - older) / (g - gOlder);
            next = next == z ? Math.nextAfter(z, z == low ? high : low) : next;
            older = z;
            gOlder = g;
            z = next > low && next < high ? next : (low + high) / 2;
            g = z - map.value(z);
            int sign = Roots.sign(z, g);
            if (sign == 0) {
                return ifSteep(map, z);
            }
            low = sign < 0 ? z : low;
            high = sign > 0 ? z : high;
            gHigh = sign > 0 ? g : gHigh;
            if (high - low <= Roots.ROUNDING * Math.abs(high)) {
                return gHigh <= Roots.CONTINUITY * gTo ? high : Double.NaN;
            }
        }
        return Double.NaN;
    }

    private static boolean risesAtZero(ScalarMap map, double low, double high) {
        return low <= 0 && high >= 0 && map.value(0) == 0 && map.value(BESIDE * high) < BESIDE * high;
    }

    private static double ifSteep(ScalarMap map, double root) {
        double step = BESIDE * (root == 0 ? 1 : Math.abs(root));
        return root + step - map.value(root + step) >= LEAST_SLOPE * step ? root : Double.NaN;
    }
}
