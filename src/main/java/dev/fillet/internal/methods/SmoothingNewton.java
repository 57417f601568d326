package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.methods.SmoothEquation.Point;
import java.util.Optional;

/** SMN, MSMN and SM(m+1): the modulus start, Newton steps at the given c, continuation if those crawl, the finish. */
final class SmoothingNewton {
    /** The paper's test on ‖Δx‖₂, here relative to an x that is smaller than 1. */
    private static final double SMALL_STEP = 1e-6;

    /** Steps that may fail to halve ‖F‖ before continuation takes over. */
    private static final int SLOW_STEPS = 3;

    /** The same, when there is no continuation to turn to. */
    private static final int SLOW_STEPS_ALONE = 300;

    private SmoothingNewton() {}

    static boolean solve(Task task, double[] z, boolean warm) {
        Run run = task.run;
        Settings settings = run.settings;
        MultiStepNewton newton = MultiStepNewton.of(settings);
        double[] weights = task.operator.scaled().modulusWeights(settings);
        double epsilon = Math.exp(-settings.smoothing);
        double[] start = z.clone();
        double[] v = new ModulusIteration(task, weights, z).start(warm);
        SmoothEquation equation;
        Point point;
        if (ModulusEquation.fits(task.problem)) {
            ModulusEquation modulus = new ModulusEquation(task, weights, epsilon);
            equation = modulus;
            point = modulus.at(modulus.unknownFor(v));
        } else {
            equation = new SmoothedMinimum(task, weights, epsilon * settings.beta * settings.beta);
            point = equation.at(z.clone());
        }
        run.explain("Newton steps on the smoothed equation at the given c");
        int slowSteps = 0;
        int patience = settings.continuation ? SLOW_STEPS : SLOW_STEPS_ALONE;
        for (boolean settled = false; !settled && slowSteps < patience; ) {
            task.beginStep("newton");
            Optional<Point> next = newton.step(equation, point);
            if (next.isEmpty()) {
                break;
            }
            slowSteps += next.get().norm > point.norm / 2 ? 1 : 0;
            settled = isSmallStep(run.workers.difference(next.get().x, point.x), next.get().x);
            point = next.get();
            task.offer(point.z);
        }
        Vectors.copy(point.z, z);
        Effort effort = slowSteps < patience ? Effort.FINISH : Effort.TRY;
        if (!Continuation.finish(task, z, point.sides, settings.continuation ? effort : Effort.EXHAUSTIVE)) {
            if (!settings.continuation) {
                return false;
            }
            run.explain("continuation in c, as those steps did not settle");
            if (!(Vectors.maxNorm(z) < 1e12 * task.lengthScale(start))
                    || task.verdict.dataSize() < Math.sqrt(epsilon)) {
                Vectors.copy(start, z);
            }
            if (!new Continuation(task, newton).solve(z)) {
                return false;
            }
        }
        run.explain("exact finish");
        return true;
    }

    private static boolean isSmallStep(double[] step, double[] to) {
        return Vectors.norm(step) <= SMALL_STEP * Math.min(1, Vectors.norm(to));
    }
}
