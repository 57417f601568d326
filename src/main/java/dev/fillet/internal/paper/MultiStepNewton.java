package dev.fillet.internal.paper;

import dev.fillet.internal.iteration.LineSearch;
import dev.fillet.internal.iteration.LineSearch.Stop;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.paper.SmoothEquation.Point;
import dev.fillet.internal.run.Settings;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The outer step of SMN, MSMN and SM(m+1): one factorization and 1, 2 or m + 1 solves, as in (6) and (7) of doi
 * 10.4236/ajcm.2022.122011. The first solve gets a line search, and each further one is kept only if it helps.
 */
public record MultiStepNewton(long solves, double xi1, double xi2) {

    /** At a fillet of radius √ε a step may have to be about that short. */
    private static final double SHORTEST_STEP = 1e-9;

    public static MultiStepNewton of(Settings settings) {
        long solves = switch (settings.method) {
            case SMN -> 1;
            case MSMN -> 2;
            default -> settings.extraSteps + 1L;
        };
        return new MultiStepNewton(solves, settings.xi1, settings.xi2);
    }

    public static MultiStepNewton reusingFactors() {
        return new MultiStepNewton(3, 1, 1);
    }

    /** Returns the next point, unless the Jacobian is singular or no step lowers ‖F‖. */
    public Optional<Point> step(SmoothEquation equation, Point from) {
        return step(equation, from, 0).map(Stop::point);
    }

    /** The same, but a point with ‖F‖∞ below the allowance is taken even if ‖F‖ has grown. */
    public Optional<Stop<Point>> step(SmoothEquation equation, Point from, double allowance) {
        return from.inverseJacobian.get().flatMap(inverse -> step(equation, from, allowance, inverse));
    }

    private Optional<Stop<Point>> step(
            SmoothEquation equation, Point from, double allowance, UnaryOperator<double[]> inverse) {
        double[] direction = inverse.apply(from.f);
        if (!Double.isFinite(Vectors.maxNorm(direction))) {
            return Optional.empty();
        }
        if (solves > 1 && (xi1 != 1 || xi2 != 1)) {
            // With ξ₁ = −1 the first half-step climbs, so only the pair can be judged.
            Point half = move(equation, from, xi1, direction);
            if (Double.isFinite(half.norm)) {
                Point pair = move(equation, half, xi2, inverse.apply(half.f));
                if (pair.norm < from.norm) {
                    return Optional.of(new Stop<>(repeat(equation, pair, inverse, solves - 2), 1));
                }
            }
        }
        return LineSearch.onNorm(
                        length -> Optional.of(move(equation, from, length, direction)),
                        trial -> Vectors.maxNorm(trial.f) < allowance ? 0 : trial.norm,
                        from.norm,
                        SHORTEST_STEP)
                .map(stop -> new Stop<>(repeat(equation, stop.point(), inverse, solves - 1), stop.length()));
    }

    private static Point repeat(SmoothEquation equation, Point from, UnaryOperator<double[]> inverse, long times) {
        Point point = from;
        for (long k = 0; k < times; k++) {
            Point trial = move(equation, point, 1, inverse.apply(point.f));
            if (!(trial.norm < point.norm)) {
                break;
            }
            point = trial;
        }
        return point;
    }

    private static Point move(SmoothEquation equation, Point from, double length, double[] direction) {
        double[] x = new double[direction.length];
        Vectors.addScaled(from.x, -length, direction, x);
        return equation.at(x);
    }
}
