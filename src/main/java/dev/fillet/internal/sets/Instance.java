package dev.fillet.internal.sets;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.maps.MapParts;
import dev.fillet.internal.maps.RowMap;
import dev.fillet.internal.maps.RowRoots;
import dev.fillet.internal.matrix.BadRow;
import dev.fillet.internal.matrix.Csr;
import org.jspecify.annotations.Nullable;

/** A problem over shared arrays. The bound from below is the largest of {@code lower} and the maps. */
public final class Instance {
    public final Csr matrix;
    public final double[] q;
    public final double[] lower;
    public final double[] upper;

    /** The part of the map in which each row depends on its own z alone. */
    public final @Nullable RowRoots pointwise;

    public final @Nullable CoupledMap coupled;

    public Instance(
            Csr matrix,
            double[] q,
            double[] lower,
            double[] upper,
            @Nullable RowRoots pointwise,
            @Nullable CoupledMap coupled) {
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

    /** Folds a constant map into the lower bound, and refuses bounds that cross. */
    public static Instance of(Csr matrix, double[] q, double[] lower, double[] upper, MapParts map) {
        RowMap pointwise = map.pointwise();
        double[] bound = lower;
        RowRoots roots = null;
        if (pointwise != null && pointwise.isConstant()) {
            bound = pointwise.values(new double[q.length]);
            int row = firstUndefined(bound);
            if (row >= 0) {
                throw new BadRow("the map is " + bound[row] + " in row " + (row + 1) + " for every z");
            }
            for (int i = 0; i < bound.length; i++) {
                bound[i] = Math.max(lower[i], bound[i]);
            }
        } else if (pointwise != null) {
            roots = RowRoots.of(pointwise);
        }
        checkOrder(bound, upper);
        return new Instance(matrix, q, bound, upper, roots, map.coupledPart());
    }

    public static void checkOrder(double[] lower, double[] upper) {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i]) {
                throw new BadRow(
                        "in row " + (i + 1) + " the lower bound " + lower[i] + " is above the upper bound " + upper[i]);
            }
        }
    }

    /** Returns the problem with these bounds and maps, and another w = Mz + q. */
    public Instance withSystem(Csr otherMatrix, double[] otherQ) {
        return new Instance(otherMatrix, otherQ, lower, upper, pointwise, coupled);
    }

    public int size() {
        return q.length;
    }

    public boolean hasMap() {
        return pointwise != null || coupled != null;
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

    /** Returns the problem whose coupled map, if there is one, lies higher by these amounts. */
    public Instance withMapRaisedBy(double[] amounts) {
        return new Instance(matrix, q, lower, upper, pointwise, coupled == null ? null : coupled.raisedBy(amounts));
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

    /** Refuses a start at which the coupled map is undefined. */
    public void checkDomain(double[] start) {
        double[] bound = coupledBound(start);
        int row = coupled == null ? -1 : firstUndefined(bound);
        if (row >= 0) {
            throw new BadRow("the map returned " + bound[row] + " in row " + (row + 1)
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
