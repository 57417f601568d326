package dev.fillet.internal.paper;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.paper.SmoothEquation.Point;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Optional;

/** SMN, MSMN and SM(m+1): the modulus start, Newton steps at the given c, continuation if those crawl, the finish. */
public final class SmoothingNewton {
    /** The paper's test on ‖Δx‖₂, here relative to an x that is smaller than 1. */
    private static final double SMALL_STEP = 1e-6;

    /** Steps that may fail to halve ‖F‖ before continuation takes over. */
    private static final int SLOW_STEPS = 3;

    /** The same, when there is no continuation to turn to. */
    private static final int SLOW_STEPS_ALONE = 300;

    private SmoothingNewton() {}

    public static boolean solve(Subproblem subproblem, double[] z, boolean warm) {
        Monitor monitor = subproblem.monitor;
        Settings settings = monitor.settings;
        MultiStepNewton newton = MultiStepNewton.of(settings);
        double[] weights = subproblem.operator.modulusWeights(settings);
        double epsilon = Math.exp(-settings.smoothing);
        double[] start = z.clone();
        double[] v = new ModulusIteration(subproblem, weights, z).start(warm);
        SmoothEquation equation;
        Point point;
        if (ModulusEquation.fits(subproblem.problem)) {
            ModulusEquation modulus = new ModulusEquation(subproblem, weights, epsilon);
            equation = modulus;
            point = modulus.at(modulus.unknownFor(v));
        } else {
            equation = new SmoothedMinimum(subproblem, weights, epsilon * settings.beta * settings.beta);
            point = equation.at(z.clone());
        }
        monitor.explain("Newton steps on the smoothed equation at the given c");
        int slowSteps = 0;
        int patience = settings.continuation ? SLOW_STEPS : SLOW_STEPS_ALONE;
        for (boolean settled = false; !settled && slowSteps < patience; ) {
            subproblem.beginStep("newton");
            Optional<Point> next = newton.step(equation, point);
            if (next.isEmpty()) {
                break;
            }
            slowSteps += next.get().norm > point.norm / 2 ? 1 : 0;
            settled = isSmallStep(monitor.workers.difference(next.get().x, point.x), next.get().x);
            point = next.get();
            subproblem.offer(point.z);
        }
        Vectors.copy(point.z, z);
        Effort effort = slowSteps < patience ? Effort.FINISH : Effort.TRY;
        if (!Continuation.finish(subproblem, z, point.face, settings.continuation ? effort : Effort.EXHAUSTIVE)) {
            if (!settings.continuation) {
                return false;
            }
            monitor.explain("continuation in c, as those steps did not settle");
            if (!(Vectors.maxNorm(z) < 1e12 * subproblem.lengthScale(start))
                    || subproblem.estimate.dataSize() < Math.sqrt(epsilon)) {
                Vectors.copy(start, z);
            }
            if (!new Continuation(subproblem, newton).solve(z)) {
                return false;
            }
        }
        monitor.explain("exact finish");
        return true;
    }

    private static boolean isSmallStep(double[] step, double[] to) {
        return Vectors.norm(step) <= SMALL_STEP * Math.min(1, Vectors.norm(to));
    }
}
