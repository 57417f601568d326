package dev.fillet.internal.maps;

import java.util.function.DoubleUnaryOperator;

/** Tells a stretch on which a function is truly 0, as max(1 − z, 0) is, from one where it has only rounded to 0. */
public final class Plateau {
    /** Half of the digits: far more than the spacing of doubles, and far less than a step of a function that fades. */
    private static final double BESIDE = Math.sqrt(Math.ulp(1.0));

    private Plateau() {}

    /**
     * Tells whether f, which is 0 at 1, has faded on the way there from 0. Its last value other than 0 is then one unit
     * of its rounding, which holds for a while. Beside a true edge f doubles within a tiny distance.
     */
    public static boolean hasFaded(DoubleUnaryOperator f) {
        if (f.applyAsDouble(0) == 0) {
            return false;
        }
        double edge = Math.nextDown(Roots.firstWhere(0, 1, share -> f.applyAsDouble(share) == 0));
        double last = Math.abs(f.applyAsDouble(edge));
        return edge > BESIDE * Math.ulp(1.0) && Math.abs(f.applyAsDouble(edge * (1 - BESIDE))) < 2 * last;
    }
}
