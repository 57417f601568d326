package dev.fillet.internal.iteration;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Chooses the length, in (0, 1], of a step. There is one search for a merit that is a norm, and one for an energy; see
 * Nocedal and Wright, Numerical Optimization, 2nd edition, Springer 2006, sections 3.1 and 11.2. Each takes a function
 * from a length to the point there, which is empty outside the problem's domain.
 */
public final class LineSearch {
    /** Armijo's share of the predicted decrease. Any small number serves, and this is the customary one. */
    private static final double SUFFICIENT_DECREASE = 1e-4;
    /** Wolfe's curvature condition: the search for an energy ends once the slope has fallen to this share. */
    private static final double CURVATURE = 0.2;

    /** The point at which a search ended. */
    public record Stop<T>(T point, double length) {
        public boolean isFullStep() {
            return length == 1;
        }
    }

    private LineSearch() {}

    /**
     * Halves a Newton step until the norm falls sufficiently below the reference, which is the norm at the start or, for
     * a nonmonotone search, the largest of some recent ones. Halvings that only lead back into the domain are free.
     */
    public static <T> Optional<Stop<T>> onNorm(
            DoubleFunction<Optional<T>> pointAt, ToDoubleFunction<T> norm, double reference, double shortestLength) {
        double shortest = shortestLength;
        for (double length = 1; length >= Math.max(shortest, Math.ulp(1.0)); length /= 2) {
            Optional<T> point = pointAt.apply(length);
            if (point.isEmpty()) {
                shortest /= 2;
            } else if (norm.applyAsDouble(point.get()) <= (1 - SUFFICIENT_DECREASE * length) * reference) {
                return Optional.of(new Stop<>(point.get(), length));
            }
        }
        return Optional.empty();
    }

    /** Halves a step until it ends within the domain. */
    public static <T> Optional<Stop<T>> withinDomain(DoubleFunction<Optional<T>> pointAt) {
        return onNorm(pointAt, point -> 0, 0, 1);
    }

    /**
     * Bisects toward the lowest energy along the step, and needs only the energy's slope, so it serves a field that is
     * no gradient too. A step that does not descend is taken whole, as far as the domain allows.
     */
    public static <T> Optional<Stop<T>> onEnergy(
            DoubleFunction<Optional<T>> pointAt, ToDoubleFunction<T> slope, double slopeAtStart) {
        double flat = -CURVATURE * slopeAtStart;
        double shorter = 0;
        double longer = 1;
        double next = 1;
        Optional<Stop<T>> descending = Optional.empty();
        while (longer - shorter > Math.ulp(1.0) * Math.max(shorter, Math.ulp(1.0))) {
            double length = descending.isPresent() ? (shorter + longer) / 2 : next;
            next /= 3;
            Optional<T> point = pointAt.apply(length);
            double rise = point.isEmpty() ? Double.POSITIVE_INFINITY : slope.applyAsDouble(point.get());
            // Where a flux saturates, even a small ascent is far past the minimum.
            if (point.isEmpty() || (flat > 0 && rise > flat / 10)) {
                longer = length;
                continue;
            }
            descending = Optional.of(new Stop<>(point.get(), length));
            if (!(flat > 0 && rise < -flat) || longer - length < CURVATURE * CURVATURE * length) {
                break;
            }
            shorter = length;
        }
        return descending;
    }
}
