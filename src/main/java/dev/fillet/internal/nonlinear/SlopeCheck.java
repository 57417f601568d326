package dev.fillet.internal.nonlinear;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import java.util.SplittableRandom;

/**
 * Keeps a linearization from passing a z that F itself does not. The verdict divides w by the slopes, so a slope that
 * is wrong, or holds only next to a singularity, would hide any w.
 */
final class SlopeCheck {
    /** The relative move over which a slope must hold: far above rounding, and a thousand times the tolerance. */
    private static final double MOVE = 1e-6;

    /** A row that shows at least this share of its predicted change keeps its slopes. */
    private static final double SHOWN = 0.1;

    /** A predicted change below this share of its terms has cancelled, and tells nothing. */
    private static final double CANCELLED = 1e-3;

    private SlopeCheck() {}

    /** Returns the Jacobian, with each row cut down to the change that F shows on either side of z. */
    static Csr confirmed(NonlinearProblem problem, Evaluation point) {
        int n = problem.size();
        double[] shares = Vectors.filled(n, -1);
        boolean doubted = true;
        for (int side = 1; side >= -1 && doubted; side -= 2) {
            doubted = probe(problem, point, side, shares);
        }
        for (int i = 0; i < n; i++) {
            shares[i] = shares[i] < 0 || shares[i] >= SHOWN ? 1 : shares[i];
        }
        return doubted
                ? Matrices.withinRange(Matrices.scaled(shares, point.jacobian(), Matrices.ones(n)))
                : point.jacobian();
    }

    /** Raises each row's share to what this side shows. Tells whether any row is still in doubt. */
    private static boolean probe(NonlinearProblem problem, Evaluation point, int side, double[] shares) {
        double[] z = point.z;
        SplittableRandom signs = new SplittableRandom(0);
        double[] moved = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            moved[j] = z[j] * (1 + side * MOVE * signs.nextDouble(1, 2) * (signs.nextBoolean() ? 1 : -1));
        }
        problem.frame.clamp(moved);
        double[] movedW = problem.values(moved);
        Vectors.addScaled(moved, -1, z, moved);
        double[] terms = Matrices.magnitudeTimes(point.jacobian(), moved);
        boolean doubted = false;
        for (int i = 0; i < z.length; i++) {
            double predicted = Math.abs(point.jacobian().rowTimes(i, moved));
            double shown = Math.abs(movedW[i] - point.w[i]);
            // A row that does not change at all is left to the verdict, which follows it further.
            if (Double.isFinite(shown) && terms[i] > 0 && shown > 0) {
                shares[i] = Math.max(shares[i], predicted > CANCELLED * terms[i] ? shown / predicted : 1);
            }
            doubted |= shares[i] < SHOWN && (terms[i] > 0 || z[i] != 0);
        }
        return doubted;
    }
}
