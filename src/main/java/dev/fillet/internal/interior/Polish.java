package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;

/** Turns an interior point into an exact solution: it rests some rows on their bounds, and solves w = 0 on the others. */
final class Polish {
    /** The sides may be mended this often. */
    private static final int REPAIRS = 8;

    /** From a residual this small, mending is worth going on with however many rows are degenerate. */
    private static final double NEAR = 1e-5;

    /** In the balanced units, where the data are near 1. */
    private static final double NOISE = 1e-16;

    /** On an ill-conditioned problem a loose tolerance lets z be far off, and a few more steps cost little. */
    private static final double LOOSEST = 1e-9;

    /** A residual that rounding explains. */
    private static final double EXACT = 1e-14;

    private final Subproblem subproblem;
    private final Instance problem;
    private final Equilibration balanced;
    private final FaceProjection projection;

    Polish(Subproblem subproblem, Equilibration balanced, FaceProjection projection) {
        this.subproblem = subproblem;
        this.balanced = balanced;
        this.projection = projection;
        problem = subproblem.problem;
    }

    /** Tells whether the last iterate, which has passed, is good enough to stop at. */
    boolean isAccurate() {
        return subproblem.residual() <= LOOSEST || subproblem.enough() > 0;
    }

    /** Changes z only if it succeeds. */
    boolean from(double[] iterate, byte[] guess, double proximal, double[] z) {
        double[] trial = iterate.clone();
        byte[] sides = guess.clone();
        boolean solved = false;
        int fewest = Integer.MAX_VALUE;
        double lowest = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= REPAIRS; round++) {
            subproblem.beginFinishStep();
            for (int i = 0; i < z.length; i++) {
                if (sides[i] != BoundStatus.FREE) {
                    trial[i] = sides[i] == BoundStatus.LOWER ? problem.lower[i] : problem.upper[i];
                }
            }
            if (!projection.project(trial, problem.q, sides, proximal)) {
                break;
            }
            int wrong = mend(trial, sides);
            problem.clamp(trial);
            if (passes(trial) && isAccurate()) {
                Vectors.copy(trial, z);
                // With an ill-conditioned M, a wrong sign within the tolerance can hide a large error.
                if (wrong == 0 || subproblem.residual() <= EXACT) {
                    return true;
                }
                solved = true;
            }
            double residual = subproblem.estimate.measure(trial);
            wrong = wrong == 0 && !solved && proximal > 0 && projection.slide(trial, problem, sides) ? 1 : wrong;
            boolean gains = wrong < 0.7 * fewest || residual < lowest / 2;
            if (wrong == 0 || !gains || (wrong > 3 + z.length / 100 && residual > NEAR)) {
                break;
            }
            fewest = Math.min(fewest, wrong);
            lowest = Math.min(lowest, residual);
        }
        return solved && subproblem.acceptsBest(z);
    }

    /** Offers z; first with 0 where nothing drives it, and last without its noise. It is left as it passed. */
    private boolean passes(double[] z) {
        double[] spare = z.clone();
        Arrays.setAll(spare, i -> balanced.undriven[i] ? Vectors.clamp(0, problem.lower[i], problem.upper[i]) : z[i]);
        if (!Arrays.equals(spare, z) && subproblem.offerFinished(spare)) {
            Vectors.copy(spare, z);
            // An earlier iterate may have a smaller residual, at any size.
            subproblem.forgetBest();
            subproblem.offerFinished(z);
            return true;
        }
        return subproblem.offerFinished(z) || (dropNoise(z) && subproblem.offerFinished(z));
    }

    /** An unknown that should be 0 may have no data near it to be measured against. Tells whether any was set to 0. */
    private boolean dropNoise(double[] z) {
        boolean changed = false;
        for (int i = 0; i < z.length; i++) {
            if (z[i] != 0 && Math.abs(z[i]) < NOISE * balanced.units[i] && !balanced.fixed[i]) {
                z[i] = Vectors.clamp(0, problem.lower[i], problem.upper[i]);
                changed = true;
            }
        }
        return changed;
    }

    /** Moves the rows that break a sign, and counts them. */
    private int mend(double[] z, byte[] sides) {
        int wrong = 0;
        for (int i = 0; i < z.length; i++) {
            byte before = sides[i];
            if (balanced.fixed[i]) {
                continue;
            } else if (before == BoundStatus.FREE) {
                sides[i] = BoundStatus.of(z[i], problem.lower[i], problem.upper[i]);
            } else {
                double w = problem.matrix.rowTimesCompensated(i, z, problem.q[i]);
                double noise = 4 * Math.ulp(1.0) * problem.matrix.rowMagnitudes(i, z);
                sides[i] = (before == BoundStatus.LOWER ? -w : w) > noise ? BoundStatus.FREE : before;
            }
            wrong += sides[i] == before ? 0 : 1;
        }
        return wrong;
    }
}
