package dev.fillet.internal.maps;

import dev.fillet.internal.kernels.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** The points where g(z) = z − m(z) changes sign or touches zero, for a pointwise m, as found by a scan and bisection. */
public final class Roots {
    /** The relative rounding error of z − m(z), with room for a few operations inside m. */
    static final double ROUNDING = 4 * Math.ulp(1.0);

    /** A sign change is a root, not a jump or a pole, if g falls to this share of its size at the scan points. */
    static final double CONTINUITY = 1e-6;

    /** At this many times the rounding error, g is resolved well enough to centre a flat root. */
    private static final double RESOLVED = 1e4;

    /** Where g touches zero as a parabola does, it rounds to zero within about this share of z. */
    private static final double TOUCH_WIDTH = 1e-7;

    private static final double[] FINE_SCAN = scanPoints(1.02, 1.25);
    private static final double[] COARSE_SCAN = scanPoints(2, 16);

    private final ScalarMap map;
    private final double[] rising;
    private final double[] falling;
    private final double[] touching;
    private final boolean defined;

    public Roots(ScalarMap map) {
        this(map, FINE_SCAN);
    }

    /** Takes a twentieth of the points, and may miss roots that lie within a factor 2 of each other. */
    static Roots coarse(ScalarMap map) {
        return new Roots(map, COARSE_SCAN);
    }

    private Roots(ScalarMap map, double[] scan) {
        this.map = map;
        double[] g = map.values(scan);
        boolean anyNumber = false;
        for (int k = 0; k < g.length; k++) {
            g[k] = scan[k] - g[k];
            anyNumber |= !Double.isNaN(g[k]);
        }
        defined = anyNumber;
        TreeSet<Double> up = new TreeSet<>();
        TreeSet<Double> down = new TreeSet<>();
        TreeSet<Double> level = new TreeSet<>();
        double previous = 0;
        int previousSign = 0;
        for (int k = 0; k < g.length; k++) {
            int sign = sign(scan[k], g[k]);
            if (sign == 0) {
                continue;
            }
            if (sign == -previousSign) {
                addRoot(previous, scan[k], sign, sign > 0 ? up : down);
            } else if (sign == previousSign && previous != scan[k - 1]) {
                addPlateau(previous < 0 && scan[k] > 0 ? 0 : scan[k - 1], level);
            } else if (k > 0 && k + 1 < g.length && isDip(g, k, sign)) {
                addRootsOfDip(scan[k - 1], scan[k + 1], sign, up, down, level);
            }
            previous = scan[k];
            previousSign = sign;
        }
        if (previousSign < 0) {
            double edge = firstWhere(previous, scan[g.length - 1], z -> sign(z) >= 0);
            if (isSharpEdge(edge, Double.POSITIVE_INFINITY, 1)) {
                up.add(edge + 0.0);
            }
        }
        rising = toArray(up);
        falling = toArray(down);
        touching = toArray(level);
    }

    private void addRootsOfDip(double from, double to, int sign, Set<Double> up, Set<Double> down, Set<Double> level) {
        double deepest = deepestPoint(from, to, sign);
        if (sign(deepest) == -sign) {
            addRoot(from, deepest, -sign, sign > 0 ? down : up);
            addRoot(deepest, to, sign, sign > 0 ? up : down);
        } else if (sign(deepest) == 0) {
            level.add(shortestRoot(deepest, TOUCH_WIDTH * Math.abs(deepest)));
        }
    }

    private void addPlateau(double point, Set<Double> level) {
        if (!hasFaded(point)) {
            level.add(point);
        }
    }

    public ScalarMap map() {
        return map;
    }

    /** Tells whether m is a number anywhere. */
    public boolean isDefined() {
        return defined;
    }

    /** Tells whether g has a root anywhere. */
    public boolean hasRoot() {
        return rising.length + falling.length + touching.length > 0;
    }

    /** Returns where each branch starts, ascending, with −∞ if g is positive below all its roots. */
    public double[] branches() {
        return DoubleStream.concat(DoubleStream.of(lowestBranch()), Arrays.stream(rising))
                .distinct()
                .toArray();
    }

    /** Returns the roots from which no branch rises, where g falls or only touches zero. */
    public double[] deadEnds() {
        return DoubleStream.concat(Arrays.stream(falling), Arrays.stream(touching))
                .toArray();
    }

    /** Returns the rising root nearest to z that is at most the limit, or −∞. */
    public double nearestRising(double z, double limit) {
        double below = lastAtMost(rising, z);
        double above = risingAbove(z);
        return above <= limit && above - z < z - below ? above : below;
    }

    /** Returns the first rising root above z, or +∞. */
    public double risingAbove(double z) {
        return firstAbove(rising, z);
    }

    /** Returns the last falling root that is at most z, or −∞. */
    public double fallingBelow(double z) {
        return lastAtMost(falling, z);
    }

    /** Returns the first falling root above z, or +∞. */
    public double fallingAbove(double z) {
        return firstAbove(falling, z);
    }

    /** Returns where the lowest branch starts: −∞ if g is positive below all its roots. */
    public double lowestBranch() {
        boolean startsPositive = rising.length == 0 || (falling.length > 0 && falling[0] < rising[0]);
        return startsPositive ? Double.NEGATIVE_INFINITY : rising[0];
    }

    /**
     * Returns a number with the sign of g(z) whose size is the distance to the root of z's branch. Unlike g, it is not
     * small where g is flat. It is −∞ outside the domain of m.
     */
    public double signedDistance(double z) {
        return signedDistance(z, map.value(z));
    }

    /** Lowers each gap to the signed distance of z, given m(z). Only the caller's thread evaluates the map. */
    public void limitGaps(double[] z, double[] values, double[] gaps, Workers workers) {
        boolean[] left = new boolean[z.length];
        if (workers.sum(z.length, (from, to) -> limitPlainGaps(z, values, gaps, left, from, to)) > 0) {
            for (int i = 0; i < z.length; i++) {
                gaps[i] = left[i] ? Math.min(gaps[i], signedDistance(z[i], values[i])) : gaps[i];
            }
        }
    }

    /** Treats the rows that lie plainly on a rising branch. It marks the others as left, and counts them. */
    private int limitPlainGaps(double[] z, double[] values, double[] gaps, boolean[] left, int from, int to) {
        // Neighbouring rows mostly lie between the same two roots, so those are not searched for again.
        double below = Double.NaN;
        double above = Double.NaN;
        boolean belowRises = false;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!(z[i] >= below && z[i] < above)) {
                double risingBelow = lastAtMost(rising, z[i]);
                below = Math.max(risingBelow, fallingBelow(z[i]));
                above = Math.min(risingAbove(z[i]), fallingAbove(z[i]));
                belowRises = below == risingBelow && Double.isFinite(below);
            }
            double g = z[i] - values[i];
            if (belowRises && (z[i] == below ? !Double.isNaN(g) : g > ROUNDING * Math.abs(z[i]))) {
                double distance = z[i] - below < above - z[i] ? z[i] - below : above - z[i];
                gaps[i] = distance < gaps[i] ? distance : gaps[i];
            } else {
                left[i] = true;
                count++;
            }
        }
        return count;
    }

    private double signedDistance(double z, double value) {
        double root = nearestRising(z, Double.POSITIVE_INFINITY);
        double g = z - value;
        if (Double.isNaN(g)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (z == root) {
            return 0;
        }
        int sign = sign(z, g);
        if (sign == 0) {
            boolean onThisRootsPlateau = Double.isFinite(root) && sign((z + root) / 2) == 0;
            return onThisRootsPlateau ? z - root : (hasFaded(z) ? -Math.abs(z) : 0);
        }
        double distance = Math.min(Math.abs(z - root), nearestFallingDistance(z));
        for (double point : touching) {
            distance = Math.min(distance, Math.abs(z - point));
        }
        // Without any root, a small g is no small distance.
        return sign * (Double.isFinite(distance) ? distance : Math.abs(g) + Math.abs(z));
    }

    /** Tells whether g is 0 at z, and far around it, only because m approaches z, as log(1 + eᶻ) does. */
    private boolean hasFaded(double z) {
        return (sign(0.9 * z) == 0 || sign(1.1 * z) == 0)
                && Plateau.hasFaded(share -> sign(share * z) == 0 ? 0 : gap(share * z));
    }

    private double nearestFallingDistance(double z) {
        return Math.min(z - fallingBelow(z), fallingAbove(z) - z);
    }

    double gap(double z) {
        return z - map.value(z);
    }

    private int sign(double z) {
        return sign(z, gap(z));
    }

    /** Returns 0 where rounding hides the sign. A point outside the domain is as infeasible as a negative g. */
    static int sign(double z, double g) {
        if (Math.abs(g) <= ROUNDING * Math.abs(z)) {
            return 0;
        }
        return g > 0 ? 1 : -1;
    }

    /** Two roots between neighbouring scan points show as a local minimum of |g|. */
    private static boolean isDip(double[] g, int k, int sign) {
        double here = sign * g[k] * (1 + CONTINUITY);
        return here < sign * g[k - 1] && sign * g[k] <= sign * g[k + 1];
    }

    private double deepestPoint(double from, double to, int sign) {
        double left = from;
        double right = to;
        for (int step = 0; step < 60; step++) {
            double third = (right - left) / 3;
            if (sign * gap(left + third) < sign * gap(right - third)) {
                right -= third;
            } else {
                left += third;
            }
        }
        return (left + right) / 2;
    }

    /** Between the two points g passes from the opposite sign to the given one. */
    private void addRoot(double from, double to, int sign, Set<Double> roots) {
        double first = firstWhere(from, to, z -> sign(z) != -sign);
        double last = Math.nextDown(firstWhere(Math.nextDown(first), to, z -> sign(z) == sign));
        if (first <= last) {
            double edge = sign > 0 ? first : last;
            roots.add(isSharpEdge(edge, last - first, sign) ? edge + 0.0 : centre(first, last, sign));
            return;
        }
        double feasibleSide = sign > 0 ? first : last;
        double outerSize = Math.abs(gap(sign > 0 ? to : from));
        if (Double.isFinite(outerSize) && gap(feasibleSide) <= CONTINUITY * outerSize) {
            roots.add(feasibleSide + 0.0);
        }
    }

    /** Tells a stretch where g is truly zero, as for max(z, 1), from one where a flat g only rounds to zero. */
    private boolean isSharpEdge(double edge, double width, int sign) {
        double outside = edge - sign * Math.max(1e-2 * Math.min(width, Math.abs(edge)), 1e-300);
        return sign(edge) == 0
                && width > 1e-6 * Math.abs(edge)
                && gap(outside) < -RESOLVED * ROUNDING * Math.abs(outside);
    }

    /** Picks the root from the plateau on which g rounds to zero: the shortest decimal near its centre. */
    private double centre(double first, double last, int sign) {
        if (first <= 0 && last >= 0) {
            return 0;
        }
        double middle = (first + last) / 2;
        double doubt = (last - first) / 2;
        if (doubt > RESOLVED * Math.ulp(middle)) {
            // A flat root is the limit of the midpoints of the intervals where |g| is below a level.
            double level = RESOLVED * ROUNDING * Math.abs(middle);
            double[] inner = bracket(middle, doubt, level, sign);
            double[] outer = bracket(middle, doubt, 8 * level, sign);
            double spread = Math.pow((outer[1] - outer[0]) / (inner[1] - inner[0]), 2) - 1;
            double near = (inner[0] + inner[1]) / 2;
            double limit = near - ((outer[0] + outer[1]) / 2 - near) / spread;
            if (limit >= first && limit <= last) {
                middle = limit;
                doubt /= 3000;
            }
        }
        return shortestRoot(middle, doubt);
    }

    private double shortestRoot(double middle, double doubt) {
        for (int digits = 1; digits < 15; digits++) {
            double rounded =
                    new BigDecimal(middle).round(new MathContext(digits)).doubleValue();
            if (Math.abs(rounded - middle) <= doubt && sign(rounded) == 0) {
                return rounded;
            }
        }
        return middle;
    }

    private double[] bracket(double middle, double doubt, double level, int sign) {
        return new double[] {
            firstWhere(middle - 200 * doubt, middle, z -> sign * gap(z) > -level),
            firstWhere(middle, middle + 200 * doubt, z -> sign * gap(z) > level)
        };
    }

    /** Bisects over the doubles themselves, which takes at most 64 steps whatever their size. */
    static double firstWhere(double falseAt, double trueAt, DoublePredicate test) {
        long low = ordered(Double.doubleToLongBits(falseAt));
        long high = ordered(Double.doubleToLongBits(trueAt));
        while (low + 1 < high) {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            if (test.test(Double.longBitsToDouble(ordered(middle)))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Double.longBitsToDouble(ordered(high));
    }

    /** Maps the bits of doubles to longs in the same order, and back. */
    private static long ordered(long bits) {
        return bits < 0 ? Long.MIN_VALUE - bits : bits;
    }

    private static int countAtMost(double[] sorted, double z) {
        int position = Arrays.binarySearch(sorted, z + 0.0);
        return position >= 0 ? position + 1 : -position - 1;
    }

    private static double firstAbove(double[] sorted, double z) {
        int next = countAtMost(sorted, z);
        return next < sorted.length ? sorted[next] : Double.POSITIVE_INFINITY;
    }

    private static double lastAtMost(double[] sorted, double z) {
        int count = countAtMost(sorted, z);
        return count > 0 ? sorted[count - 1] : Double.NEGATIVE_INFINITY;
    }

    private static double[] toArray(Set<Double> values) {
        double[] array = new double[values.size()];
        int k = 0;
        for (double value : values) {
            array[k++] = value;
        }
        return array;
    }

    /** Zero and ±1e-30 to ±1e30, with one ratio at everyday sizes and another beyond. */
    private static double[] scanPoints(double everyday, double beyond) {
        double[] positive = new double[2000];
        int count = 0;
        for (double z = 1e-30; z < 1e30; z *= z > 1e-3 && z < 1e6 ? everyday : beyond) {
            positive[count++] = z;
        }
        double[] points = new double[2 * count + 1];
        for (int k = 0; k < count; k++) {
            points[count + 1 + k] = positive[k];
            points[count - 1 - k] = -positive[k];
        }
        return points;
    }
}
