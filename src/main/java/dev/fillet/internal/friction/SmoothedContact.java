package dev.fillet.internal.friction;

import dev.fillet.internal.iteration.LineSearch.Stop;
import dev.fillet.internal.kernels.Precision;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.paper.MultiStepNewton;
import dev.fillet.internal.paper.SmoothEquation;
import dev.fillet.internal.sets.CoulombSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The paper's smoothing for friction: every modulus in Alart and Curnier's equation is a scalar one, and is rounded to
 * √(x² + ε). {@link MultiStepNewton} follows the roots while √ε shrinks.
 *
 * @param radius √ε as a share of the part's scale
 */
record SmoothedContact(Part part, double radius) implements SmoothEquation {
    /** A root that these steps have not found is left for a smaller radius. */
    private static final int STEPS_PER_RADIUS = 8;

    /** Exact steps are first tried at this radius, and again each time that it has fallen by this factor. */
    private static final double FINISH = 1e-3;

    /** Follows the roots from one radius down to another, and leaves the last in z. */
    static boolean solve(ContactSearch search, MultiStepNewton newton, double[] z, double first, double last) {
        double nextFinish = FINISH;
        for (double radius = first; ; radius /= 5) {
            if (new SmoothedContact(search.part, radius).approach(search, newton, z)) {
                return true;
            } else if (radius <= Math.max(nextFinish, last)) {
                search.isFinishing = true;
                boolean solved =
                        ProximalNewton.solve(search, z.clone(), Math.min(radius, FINISH), 4 * STEPS_PER_RADIUS);
                search.isFinishing = false;
                if (solved || radius <= last) {
                    return solved;
                }
                nextFinish *= FINISH;
            }
        }
    }

    private boolean approach(ContactSearch search, MultiStepNewton newton, double[] z) {
        Point point = at(z.clone());
        double near = radius * Math.sqrt(z.length) / 2;
        for (int step = 0; step < STEPS_PER_RADIUS && (step == 0 || point.norm > near); step++) {
            search.beginStep("continuation");
            Optional<Stop<Point>> move = newton.step(this, point, radius);
            if (move.isEmpty()) {
                return false;
            }
            point = move.get().point();
            Vectors.copy(point.z, z);
            if (search.offer(z)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Point at(double[] z) {
        CoulombSet.Value value = part.set.smoothed(z, part.w(z), radius * part.scale);
        double[] d = part.set.weights;
        double[] f = value.residual();
        Arrays.setAll(f, i -> f[i] * Math.sqrt(d[i]) / part.scale);
        UnaryOperator<double[]> inverse = given -> {
            double[] step = new double[z.length];
            Arrays.setAll(step, i -> given[i] * part.scale / Math.sqrt(d[i]));
            part.factored().solve(step, 0);
            return step;
        };
        // This keeps the steps from running along the null vectors of M, and fades faster than the radius.
        double proximal = part.set.contacts.isOnW ? 0 : Math.pow(Math.min(radius, 0.01), 1.5);
        return new Point(
                z,
                z,
                f,
                new byte[0],
                () -> part.factored().prepare(value.slopes(), proximal + Precision.ROUNDING)
                        ? Optional.of(inverse)
                        : Optional.empty());
    }
}
