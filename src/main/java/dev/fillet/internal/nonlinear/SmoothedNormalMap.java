package dev.fillet.internal.nonlinear;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.paper.MultiStepNewton;
import dev.fillet.internal.paper.SmoothEquation;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Optional;

/**
 * SMN, MSMN and SM(m+1) for w = F(z) within fixed bounds. The paper's equation becomes F(z)·β/α + x − z = 0, with z the
 * smooth projection of x; for a lower bound, x − lower is 2β times the paper's x (doi 10.4236/ajcm.2022.122011).
 * Without the smoothing it is Robinson's normal map (Math. Oper. Res. 17, 1992). Each outer step factors once.
 */
final class SmoothedNormalMap {
    /** Steps that may fail to halve the equation's norm before the radius changes. */
    private static final int SLOW_STEPS = 5;

    /** New weights can hide that the steps go in circles. Without a continuation to turn to, this is the only limit. */
    private static final int MOST_STEPS = 500;

    /** Each radius is this share of the last, which leaves the last root within reach of a step or two. */
    private static final double SHRINKAGE = 0.2;

    /** A weight stays while its row's norm is within this factor of it, so that most steps see one equation. */
    private static final double WEIGHT_DRIFT = 4;

    /** The continuation ends at this share of its first radius, and the finish takes over. */
    private static final double LAST_RADIUS = 1e-10;

    private final Search search;
    private final Instance frame;
    private final Settings settings;
    private final MultiStepNewton newton;
    private final double[] ones;
    private double[] weights = new double[0];
    private double[] x = new double[0];

    SmoothedNormalMap(Search search) {
        this.search = search;
        frame = search.problem.frame;
        settings = search.monitor.settings;
        newton = MultiStepNewton.of(settings);
        ones = Matrices.ones(frame.size());
    }

    boolean solve() {
        search.monitor.explain("Newton steps on the smoothed equation at the given c");
        restart();
        int patience = settings.continuation ? SLOW_STEPS : MOST_STEPS;
        if (approach(settings.beta * Math.exp(-settings.smoothing / 2), 0, patience, "newton") || finish()) {
            return true;
        }
        if (!settings.continuation) {
            return false;
        }
        search.monitor.explain("continuation in c, as those steps did not settle");
        restart();
        double first = Arrays.stream(Merit.unitsOf(x)).average().orElseThrow();
        for (double radius = first; radius > LAST_RADIUS * first; radius *= SHRINKAGE) {
            if (approach(radius, radius, 2 * SLOW_STEPS, "continuation")) {
                return true;
            }
        }
        return finish();
    }

    private boolean finish() {
        return approach(0, 0, SLOW_STEPS, "finish");
    }

    private void restart() {
        x = search.start.z.clone();
        weights = Double.isNaN(settings.alpha)
                ? Merit.scaledAt(search, search.start).slopes
                : Vectors.filled(x.length, settings.alpha / settings.beta);
    }

    /** Steps until the equation's largest row is at most the goal, or the steps crawl. Tells whether z is solved. */
    private boolean approach(double radius, double goal, int patience, String phase) {
        SmoothEquation equation = unknown -> at(unknown, radius);
        SmoothEquation.Point point = equation.at(x);
        for (int slow = 0, steps = 0; slow < patience && steps++ < MOST_STEPS && Double.isFinite(point.norm); ) {
            search.beginStep(phase);
            Optional<SmoothEquation.Point> next = newton.step(equation, point);
            if (next.isEmpty()) {
                break;
            }
            slow += next.get().norm > point.norm / 2 ? 1 : 0;
            point = next.get();
            x = point.x;
            double[] smooth = point.z;
            Optional<Evaluation> projected = search.at(x.clone()).or(() -> search.at(smooth));
            if (projected.filter(search::offer).isPresent()) {
                return true;
            }
            if (projected.filter(this::reweigh).isPresent()) {
                point = equation.at(x);
            }
            if (Vectors.maxNorm(point.f) <= goal) {
                break;
            }
        }
        return false;
    }

    /** Takes the default α/β anew where the slopes have moved far from it, and tells whether that happened. */
    private boolean reweigh(Evaluation point) {
        double[] slopes = Merit.scaledAt(search, point).slopes;
        boolean moved = false;
        for (int i = 0; i < x.length && Double.isNaN(settings.alpha); i++) {
            if (Math.max(slopes[i] / weights[i], weights[i] / slopes[i]) > WEIGHT_DRIFT) {
                x[i] = point.z[i] + (x[i] - point.z[i]) * weights[i] / slopes[i];
                weights[i] = slopes[i];
                moved = true;
            }
        }
        return moved;
    }

    private SmoothEquation.Point at(double[] unknown, double radius) {
        SmoothProjection projection = new SmoothProjection(frame, unknown, radius, ones);
        Optional<Evaluation> point = search.at(projection.z);
        double[] f = Vectors.filled(unknown.length, Double.NaN);
        point.ifPresent(found -> Arrays.setAll(f, i -> found.w[i] / weights[i] + (unknown[i] - found.z[i])));
        return new SmoothEquation.Point(
                unknown,
                projection.z,
                f,
                new byte[0],
                () -> point.flatMap(found -> search.factor(jacobian(found, projection.slopes))));
    }

    private Csr jacobian(Evaluation point, double[] zByX) {
        double[] rows = Arrays.stream(weights).map(weight -> 1 / weight).toArray();
        double[] diagonal = Arrays.stream(zByX).map(slope -> 1 - slope).toArray();
        return Matrices.plusDiagonal(Matrices.scaled(rows, point.jacobian(), zByX), 1, diagonal);
    }
}
