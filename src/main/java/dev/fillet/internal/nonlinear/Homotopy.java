package dev.fillet.internal.nonlinear;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Follows the roots of H = t·F(z)/d + (1 − t)(z − a) + x − z from x = a at t = 0 toward t = 1, where z is a smooth
 * projection of x whose radius vanishes with 1 − t. The curve is followed by its length, so it may turn back in t. For
 * almost every a it does not branch, and if it stays bounded it ends in a solution (Chow, Mallet-Paret and Yorke,
 * Math. Comp. 32, 1978). The predictor and corrector are those of Allgower and Georg, Numerical Continuation Methods,
 * Springer 1990, chapter 3.
 *
 * <p>A point of the curve is x followed by s = log(t/(1 − t)), which resolves both ends whatever the scale of F.
 */
final class Homotopy {
    /** At t = 0.001 the anchor is still next to the curve, unless F is large beside its slopes. */
    private static final double FIRST_S = -7;

    /** Here 1 − t is lost in rounding. */
    private static final double LAST_S = 35;

    /** The smoothing at t = 0, in each unknown's unit. A whole unit moves z so far off the anchor that fewer paths end. */
    private static final double FIRST_RADIUS = 0.3;

    /** The corrector ends once it moves by less than this share of the step. At 0.1 it begins to lose the curve. */
    private static final double ON_CURVE = 1e-2;

    /** The derivative by s only steers, so six digits are plenty. */
    private static final double DIFFERENCE_IN_S = 1e-6;

    private final Search search;
    private final double[] anchor;
    private final Merit scales;
    private final int n;

    /** H at one x and s. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Value(Evaluation point, double[] zByX, double[] h) {}

    /** A point of the curve with its unit tangent. */
    @SuppressWarnings("ArrayRecordComponent")
    private record CurvePoint(double[] y, double[] tangent, Evaluation point, int corrections) {}

    Homotopy(Search search, Evaluation anchor) {
        this.search = search;
        this.anchor = anchor.z;
        scales = Merit.scaledAt(search, anchor);
        n = anchor.z.length;
    }

    boolean solve() {
        double[] origin = Arrays.copyOf(anchor, n + 1);
        origin[n] = FIRST_S;
        double[] forward = new double[n + 1];
        forward[n] = 1;
        Optional<CurvePoint> first = correct(origin, forward, 1);
        // Where F is large beside its slopes, the curve has left the anchor earlier.
        while (first.isEmpty() && origin[n] > -LAST_S) {
            origin[n] += FIRST_S;
            first = correct(origin, forward, 1);
        }
        return first.isPresent() && follow(first.get());
    }

    private boolean follow(CurvePoint first) {
        CurvePoint here = first;
        double length = 1;
        // Newton's method is tried from t = 0.9 on, whenever 1 − t has fallen tenfold.
        double nextTry = Math.log(10);
        for (int step = 0;
                step < DampedNewton.MOST_STEPS && search.hasBudget() && Math.abs(here.y[n]) < LAST_S - FIRST_S;
                step++) {
            search.beginStep("homotopy");
            double[] predicted = new double[n + 1];
            Vectors.addScaled(here.y, length, here.tangent, predicted);
            Optional<CurvePoint> next = correct(predicted, here.tangent, length);
            if (next.isEmpty()) {
                length /= 2;
                continue;
            }
            here = next.get();
            length = Math.min(1, here.corrections <= 2 ? 2 * length : length);
            if (search.offer(here.point)) {
                return true;
            }
            if (here.y[n] >= nextTry) {
                nextTry = here.y[n] + Math.log(10);
                if (DampedNewton.josephy(search, here.point, DampedNewton.NEAR_PATIENCE)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Takes the shortest Newton steps back to the curve, for as long as each is half the one before. */
    private Optional<CurvePoint> correct(double[] predicted, double[] lastTangent, double length) {
        double[] y = predicted.clone();
        double allowed = length / 2;
        for (int count = 1; ; count++) {
            Optional<Value> value = at(y, y[n]);
            Optional<Value> later = at(y, y[n] + DIFFERENCE_IN_S);
            Optional<UnaryOperator<double[]>> inverse = value.flatMap(found -> factor(found, y[n]));
            if (inverse.isEmpty() || later.isEmpty()) {
                return Optional.empty();
            }
            double[] h = value.orElseThrow().h;
            double[] fallByS = new double[n];
            Arrays.setAll(fallByS, i -> (h[i] - later.get().h[i]) / DIFFERENCE_IN_S);
            double[] tangent = Arrays.copyOf(inverse.get().apply(fallByS), n + 1);
            tangent[n] = 1;
            double size = Math.copySign(Math.sqrt(dot(y, tangent, tangent)), dot(y, tangent, lastTangent));
            Arrays.setAll(tangent, i -> tangent[i] / size);

            double[] move = Arrays.copyOf(inverse.get().apply(h), n + 1);
            Vectors.addScaled(move, -dot(y, move, tangent), tangent, move);
            double distance = Math.sqrt(dot(y, move, move));
            if (!(distance <= allowed)) {
                return Optional.empty();
            }
            Vectors.addScaled(y, -1, move, y);
            if (distance <= ON_CURVE * length) {
                return Optional.of(new CurvePoint(y, tangent, value.get().point, count));
            }
            allowed = distance / 2;
        }
    }

    /** Measures each x against its unit, or against itself once it has outgrown that. */
    private double dot(double[] y, double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double unit = Math.max(scales.units[i], Math.abs(y[i]));
            sum += first[i] / unit * (second[i] / unit);
        }
        return sum / Math.sqrt(n) + first[n] * second[n];
    }

    private Optional<Value> at(double[] y, double s) {
        double t = logistic(s);
        double rest = logistic(-s);
        SmoothProjection projection =
                new SmoothProjection(search.problem.frame, Arrays.copyOf(y, n), FIRST_RADIUS * rest, scales.units);
        return search.at(projection.z).map(point -> {
            double[] h = new double[n];
            Arrays.setAll(
                    h, i -> t * point.w[i] / scales.slopes[i] + rest * (point.z[i] - anchor[i]) + (y[i] - point.z[i]));
            return new Value(point, projection.slopes, h);
        });
    }

    private Optional<UnaryOperator<double[]>> factor(Value value, double s) {
        double t = logistic(s);
        double[] slopes = value.zByX;
        double[] rows = Arrays.stream(scales.slopes).map(slope -> t / slope).toArray();
        double[] diagonal = Arrays.stream(slopes)
                .map(slope -> 1 - slope + logistic(-s) * slope)
                .toArray();
        Csr matrix = Matrices.scaled(rows, value.point.jacobian(), slopes);
        return search.factor(Matrices.plusDiagonal(matrix, 1, diagonal));
    }

    private static double logistic(double s) {
        return 1 / (1 + Math.exp(-s));
    }
}
