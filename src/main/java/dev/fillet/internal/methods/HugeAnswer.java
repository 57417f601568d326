package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.problem.Instance;
import java.util.Optional;

/**
 * Doubts a z that passed the verdict but is far larger than the data. An ill-conditioned M gives such solutions. But
 * with a singular M an iterate can also drift along a null vector, until its rounding errors hide the load.
 */
final class HugeAnswer {
    private HugeAnswer() {}

    /**
     * Replaces z by a solution of the usual size if there is one, or by the start if there is provably none. Leaves the
     * verdict describing z, and returns the ending for the case that z does not pass.
     */
    static Stopped challenge(Task task, double[] start, double[] z) {
        task.run.explain("a second look, as z is far larger than the data");
        Instance held = withMapHeld(task);
        Stopped ending = new Stopped(Ending.STALLED);
        try {
            double[] smaller = new double[z.length];
            Task again = task.derive(held, true);
            if (new InteriorPoint(again).solve(smaller, task.lengthScale(smaller), InteriorPoint.FIRM)
                    && !task.verdict.isSuspiciouslyLarge(smaller)
                    && task.judge(smaller)) {
                Vectors.copy(smaller, z);
                return ending;
            }
            Optional<double[]> certificate = Infeasibility.certificate(again);
            if (certificate.isPresent()) {
                task.certificate = task.problem.hasMap() ? null : certificate.get();
                Vectors.copy(start, z);
            }
        } catch (Stopped early) {
            task.isInDoubt = true;
            ending = early;
        }
        task.judge(z);
        return ending;
    }

    /** Returns a problem with fixed bounds of the size of the data, which the z last judged is feasible for. */
    private static Instance withMapHeld(Task task) {
        Instance problem = task.problem;
        double[] lower = task.verdict.bound().clone();
        for (int i = 0; i < lower.length; i++) {
            lower[i] = Math.min(lower[i], Math.max(problem.lower[i], Math.min(0, problem.upper[i])));
        }
        return Instance.box(problem.matrix, problem.q, lower, problem.upper);
    }
}
