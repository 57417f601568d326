package dev.fillet.internal.sets;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.maps.MapParts;
import dev.fillet.internal.maps.RowMap;
import dev.fillet.internal.maps.RowRoots;
import dev.fillet.internal.matrix.BadRow;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem over shared arrays. The bound from below is the largest of {@code lower} and the maps. The bound from above, or
 * ceiling, is the least of {@code upper} and the upper maps. Those are kept as the maps of −z, for which they are bounds
 * from below, so that all that is known about one side serves the other through {@link #reflected()}.
 */
public final class Instance {
    public final Csr matrix;
    public final double[] q;
    public final double[] lower;
    public final double[] upper;

    /** The part of the map in which each row depends on its own z alone. */
    public final @Nullable RowRoots pointwise;

    public final @Nullable CoupledMap coupled;

    /** The two parts of y → −u(−y) for the upper map u. */
    private final @Nullable RowRoots upperPointwise;

    private final @Nullable CoupledMap upperCoupled;
    private @Nullable Instance reflected;

    /** Makes a problem without an upper map. */
    public Instance(
            Csr matrix,
            double[] q,
            double[] lower,
            double[] upper,
            @Nullable RowRoots pointwise,
            @Nullable CoupledMap coupled) {
        this(matrix, q, lower, upper, pointwise, coupled, null, null);
    }

    private Instance(
            Csr matrix,
            double[] q,
            double[] lower,
            double[] upper,
            @Nullable RowRoots pointwise,
            @Nullable CoupledMap coupled,
            @Nullable RowRoots upperPointwise,
            @Nullable CoupledMap upperCoupled) {
        this.upperPointwise = upperPointwise;
        this.upperCoupled = upperCoupled;
        this.matrix = matrix;
        this.q = q;
        this.lower = lower;
        this.upper = upper;
        this.pointwise = pointwise;
        this.coupled = coupled;
    }

    /** Returns a problem without a map. */
    public static Instance box(Csr matrix, double[] q, double[] lower, double[] upper) {
        return new Instance(matrix, q, lower, upper, null, null);
    }

    /** Folds constant maps into the bounds, and refuses bounds that cross. The upper map comes reflected. */
    public static Instance of(Csr matrix, double[] q, double[] lower, double[] upper, MapParts map, MapParts upperMap) {
        double[] below = withConstant(lower, map.pointwise(), 1);
        double[] above = withConstant(upper, upperMap.pointwise(), -1);
        checkOrder(below, above);
        return new Instance(
                matrix, q, below, above, roots(map), map.coupledPart(), roots(upperMap), upperMap.coupledPart());
    }

    private static double[] withConstant(double[] fixed, @Nullable RowMap map, int sign) {
        if (map == null || !map.isConstant()) {
            return fixed;
        }
        double[] bound = map.values(new double[fixed.length]);
        int row = firstUndefined(bound);
        if (row >= 0) {
            throw new IllegalArgumentException(
                    name(sign) + " is " + sign * bound[row] + " in row " + (row + 1) + " for every z");
        }
        Arrays.setAll(bound, i -> sign * Math.max(sign * fixed[i], bound[i]) + 0);
        return bound;
    }

    private static String name(int sign) {
        return sign > 0 ? "the map" : "the upper map";
    }

    private static @Nullable RowRoots roots(MapParts map) {
        RowMap pointwise = map.pointwise();
        return pointwise == null || pointwise.isConstant() ? null : RowRoots.of(pointwise);
    }

    public static void checkOrder(double[] lower, double[] upper) {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i]) {
                String hint =
                        lower[i] == 0 ? " (the lower bound is 0 unless you set it; minus infinity means none)" : "";
                throw new BadRow("in row " + (i + 1) + " the lower bound " + lower[i] + " is above the upper bound "
                        + upper[i] + hint);
            }
        }
    }

    /** Returns the problem with these bounds and maps, and another w = Mz + q. */
    public Instance withSystem(Csr otherMatrix, double[] otherQ) {
        return new Instance(otherMatrix, otherQ, lower, upper, pointwise, coupled, upperPointwise, upperCoupled);
    }

    /** Returns the problem in which these bounds stand for the fixed ones and the pointwise map from below. */
    public Instance reducedTo(double[] otherLower, double[] otherUpper) {
        return new Instance(matrix, q, otherLower, otherUpper, null, coupled, upperPointwise, upperCoupled);
    }

    /** Returns the problem with this coupled map, of −z, as its only upper map. */
    public Instance withUpperMap(@Nullable CoupledMap map) {
        return new Instance(matrix, q, lower, upper, pointwise, coupled, null, map);
    }

    /** Returns the problem that −z solves. It has the same matrix, and the two sides have changed places. */
    public Instance reflected() {
        if (reflected == null) {
            reflected = new Instance(
                    matrix,
                    Vectors.negated(q),
                    Vectors.negated(upper),
                    Vectors.negated(lower),
                    upperPointwise,
                    upperCoupled,
                    pointwise,
                    coupled);
        }
        return reflected;
    }

    public int size() {
        return q.length;
    }

    public boolean hasMap() {
        return pointwise != null || upperPointwise != null || isCoupled();
    }

    public boolean hasUpperMap() {
        return upperPointwise != null || upperCoupled != null;
    }

    public boolean hasPointwiseUpperMap() {
        return upperPointwise != null;
    }

    /** Tells whether there is a coupled map on either side. */
    public boolean isCoupled() {
        return coupled != null || upperCoupled != null;
    }

    /** Tells whether no coupled map is given by values alone. */
    public boolean hasJacobians() {
        return (coupled == null || coupled.hasJacobian()) && (upperCoupled == null || upperCoupled.hasJacobian());
    }

    /** Tells whether all pieces of the coupled maps are affine. */
    public boolean isPiecewiseAffine() {
        return (coupled == null || coupled.isPiecewiseAffine())
                && (upperCoupled == null || upperCoupled.isPiecewiseAffine());
    }

    /** Tells whether z lies in the domain of the coupled maps. */
    public boolean isDefinedAt(double[] z) {
        return (coupled == null || firstUndefined(coupledBound(z)) < 0)
                && (upperCoupled == null || firstUndefined(reflected().coupledBound(Vectors.negated(z))) < 0);
    }

    /** Returns the smaller of the upper bound and the coupled upper map; without one, the upper bound itself. */
    public double[] coupledCeiling(double[] z) {
        return upperCoupled == null ? upper : Vectors.negated(reflected().coupledBound(Vectors.negated(z)));
    }

    /** Returns the Jacobian of the coupled map from below, which is empty if there is none. */
    public Csr boundJacobian(double[] z) {
        return coupled == null ? new Triplets(0).toCsr(z.length, z.length) : coupled.finiteJacobian(z, lower, upper);
    }

    /** The same from above. */
    public Csr ceilingJacobian(double[] z) {
        return reflected().boundJacobian(Vectors.negated(z));
    }

    /**
     * Returns the bound from above, which the caller must not change. For a pointwise map it is the root. Outside an upper
     * map's domain it sets the row's gap from below to NaN, which is how the measures of a residual learn of that.
     */
    public double[] measureCeiling(double[] z, double @Nullable [] gaps, Workers workers) {
        if (gaps == null || !hasUpperMap()) {
            return upper;
        }
        double[] room = new double[z.length];
        double[] ceiling = Vectors.negated(reflected().measureGaps(Vectors.negated(z), room, workers));
        for (int i = 0; i < z.length; i++) {
            gaps[i] = room[i] > Double.NEGATIVE_INFINITY ? gaps[i] : Double.NaN;
            if (upperPointwise != null) {
                ceiling[i] = room[i] == upper[i] - z[i] ? upper[i] : z[i] + room[i];
            }
        }
        return ceiling;
    }

    /** Returns the larger of the lower bound and the coupled map; without one, the lower bound itself. */
    public double[] coupledBound(double[] z) {
        return coupledBound(z, new Workers(1, false));
    }

    private double[] coupledBound(double[] z, Workers workers) {
        if (coupled == null) {
            return lower;
        }
        double[] bound = coupled.values(z, workers);
        workers.raise(bound, lower);
        return bound;
    }

    /**
     * Sets how far z lies above its bound from below, and returns that bound, which the caller must not change. For a
     * pointwise map the gap is the distance to a root, since z − m(z) is small wherever it is flat.
     */
    public double[] measureGaps(double[] z, double[] gaps, Workers workers) {
        double[] bound = coupledBound(z, workers);
        workers.addScaled(z, -1, bound, gaps);
        if (pointwise == null) {
            return bound;
        }
        double[] values = pointwise.map().values(z, workers);
        pointwise.limitGaps(z, values, gaps, workers);
        workers.raise(values, bound);
        return values;
    }

    /** Returns the gaps at z = 0, which measure the data. Outside a pointwise map's domain they reach to its root. */
    public double[] gapsAtZero(Workers workers) {
        double[] zero = new double[size()];
        double[] gaps = new double[zero.length];
        double[] bound = measureGaps(zero, gaps, workers);
        if (pointwise != null && firstUndefined(bound) >= 0) {
            double[] nearest = pointwise.nearestRising(zero, Vectors.filled(zero.length, Double.POSITIVE_INFINITY));
            for (int i = 0; i < gaps.length; i++) {
                gaps[i] = Double.isNaN(bound[i]) ? -Math.abs(nearest[i]) : gaps[i];
            }
        }
        return gaps;
    }

    /**
     * Returns the problem for a change of z, given its w. A pointwise map becomes the distance to its root.
     *
     * @param lengths the scale of each unknown, or null if z is itself a change and needs no care for rounding
     */
    public Instance around(double[] z, double[] w, double @Nullable [] lengths, Workers workers) {
        Instance near = aroundBelow(z, w, lengths, workers);
        if (!hasUpperMap()) {
            return near;
        }
        Instance mirror = reflected().aroundBelow(Vectors.negated(z), w, lengths, workers);
        double[] above = Vectors.negated(mirror.lower);
        workers.clamp(near.lower, near.lower, above);
        return new Instance(matrix, w, near.lower, above, null, near.coupled, null, mirror.coupled);
    }

    private Instance aroundBelow(double[] z, double[] w, double @Nullable [] lengths, Workers workers) {
        double[] below = workers.difference(lower, z);
        double[] above = workers.difference(upper, z);
        if (pointwise != null) {
            double[] gaps = workers.difference(z, lower);
            pointwise.limitGaps(z, pointwise.map().values(z, workers), gaps, workers);
            workers.addScaled(new double[z.length], -1, gaps, below);
            workers.clamp(below, below, above);
        }
        CoupledMap map = coupled == null
                ? null
                : coupled.around(z, lengths == null ? new double[z.length] : lengths, lower, upper);
        return new Instance(matrix, w, below, above, null, map);
    }

    /** Returns the problem whose coupled maps, if there are any, lie higher by these amounts. */
    public Instance withMapRaisedBy(double[] amounts) {
        return new Instance(matrix, q, lower, upper, pointwise, coupled == null ? null : coupled.raisedBy(amounts))
                .withUpperMap(upperCoupled == null ? null : upperCoupled.raisedBy(Vectors.negated(amounts)));
    }

    /** Returns the first row in which a bound is NaN or +∞, or −1. */
    public static int firstUndefined(double[] bound) {
        for (int i = 0; i < bound.length; i++) {
            if (!(bound[i] < Double.POSITIVE_INFINITY)) {
                return i;
            }
        }
        return -1;
    }

    /** Refuses a start at which a coupled map is undefined. */
    public void checkDomain(double[] start) {
        checkDomain(start, 1);
        if (upperCoupled != null) {
            reflected().checkDomain(Vectors.negated(start), -1);
        }
    }

    private void checkDomain(double[] start, int sign) {
        double[] bound = coupledBound(start);
        int row = coupled == null ? -1 : firstUndefined(bound);
        if (row >= 0) {
            throw new IllegalArgumentException(name(sign) + " returned " + sign * bound[row] + " in row " + (row + 1)
                    + " at the start: mend the map, or give a start inside its domain");
        }
    }

    /** Moves z into the fixed bounds. */
    public void clamp(double[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] = Vectors.clamp(z[i], lower[i], upper[i]);
        }
    }

    public void clamp(double[] z, Workers workers) {
        workers.clamp(z, lower, upper);
    }
}
