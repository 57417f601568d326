package dev.fillet.internal.driver;

import dev.fillet.internal.interior.InteriorPoint;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.Lemke;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * The default method for a linearization with fixed bounds. Many have no solution, and a damped one costs less than
 * proving that or searching every active set, so the last resorts are left out.
 */
final class StepStages {
    /** Up to this size a dense tableau costs less than interior-point steps, and needs no semidefinite matrix. */
    private static final int PIVOTING_FIRST = 60;

    /** Beyond this size a path that fails takes seconds. */
    private static final int PIVOTING_AT_ALL = 400;

    private StepStages() {}

    static boolean solve(Subproblem subproblem, double[] z, boolean warm) {
        double[] start = z.clone();
        int n = z.length;
        if (AutoBox.fast(subproblem, z, warm) || (n <= PIVOTING_FIRST && pivot(subproblem, start, z))) {
            return true;
        }
        subproblem.monitor.explain("interior-point steps");
        Vectors.copy(start, z);
        return new InteriorPoint(subproblem).solve(z)
                || (n > PIVOTING_FIRST && n <= PIVOTING_AT_ALL && pivot(subproblem, start, z));
    }

    private static boolean pivot(Subproblem subproblem, double[] start, double[] z) {
        subproblem.monitor.explain("pivoting");
        Vectors.copy(start, z);
        return new Lemke(subproblem).solve(z);
    }
}
