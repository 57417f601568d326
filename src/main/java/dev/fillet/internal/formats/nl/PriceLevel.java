package dev.fillet.internal.formats.nl;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The level of some unknowns that a model leaves open, as an economy without a numeraire does for its prices: any multiple
 * of them does as well. Left alone, a solver may drift along that ray until the residual is lost in rounding.
 */
public final class PriceLevel {
    /** Degrees that differ by less are the same. */
    private static final double SAME = 1e-6;

    /** So far from the start, a constant that was too small to disturb the degrees shows. */
    private static final double FAR = 1e12;

    private final NlSystem system;
    private final double[] start;
    private final double[] degrees;

    /** One row, which sums the sizes of the prices. */
    private final Csr level;

    private PriceLevel(NlSystem system, double[] start, double[] degrees, int[] prices) {
        this.system = system;
        this.start = start;
        this.degrees = degrees;
        double[] signs =
                Arrays.stream(prices).mapToDouble(j -> start[j] < 0 ? -1 : 1).toArray();
        level = new Csr(1, start.length, new int[] {0, prices.length}, prices, signs);
    }

    /** Returns null if the model has no such level, or the start gives it no size. */
    public static @Nullable PriceLevel find(NlSystem system, double[] start) {
        return find(system, -1, start);
    }

    /** Finds the level that the model would have without one of its rows. */
    static @Nullable PriceLevel find(NlSystem system, int skipped, double[] start) {
        double[] degrees = system.isAffine() ? null : Degrees.estimate(system, skipped, start);
        if (degrees == null) {
            return null;
        }
        scaleToTypical(degrees);
        double[] rowDegrees = rowDegrees(system, skipped, degrees, Degrees.genericPoint(system, start, new Random(1)));
        if (rowDegrees == null) {
            return null;
        }
        // Incomes have the degree of prices, but so have their rows. A market's row has degree 0.
        int[] nominal = IntStream.range(0, start.length)
                .filter(j -> Math.abs(degrees[j] - 1) < SAME)
                .toArray();
        int[] prices = Arrays.stream(nominal)
                .filter(j -> Math.abs(rowDegrees[j]) < SAME && !system.isEquation(j))
                .toArray();
        PriceLevel found = new PriceLevel(system, start, degrees, prices.length > 1 ? prices : nominal);
        return found.level.rowTimes(0, start) > 0 ? found : null;
    }

    /** Makes the median of the degrees that are not 0 equal to 1. */
    private static void scaleToTypical(double[] degrees) {
        double least = SAME * Vectors.maxNorm(degrees);
        double[] sorted = Arrays.stream(degrees)
                .filter(degree -> Math.abs(degree) > least)
                .sorted()
                .toArray();
        double typical = sorted[sorted.length / 2];
        Arrays.setAll(degrees, j -> Math.abs(degrees[j]) > least ? degrees[j] / typical : 0);
    }

    /** Returns each row's degree, or null if F does not scale by them far above and below z. */
    private static double @Nullable [] rowDegrees(NlSystem system, int skipped, double[] degrees, double[] z) {
        double[] values = system.values(z);
        Csr slopes = system.jacobian(z);
        double[] change = new double[z.length];
        Arrays.setAll(change, j -> degrees[j] * z[j]);
        double[] rowDegrees = new double[z.length];
        Arrays.setAll(rowDegrees, row -> values[row] == 0 ? 0 : slopes.rowTimes(row, change) / values[row]);
        RowAllowance allowance = new RowAllowance(slopes, z, SAME);
        for (double factor : new double[] {FAR, 1 / FAR}) {
            double[] far = system.values(scaled(z, degrees, factor));
            for (int row = 0; row < z.length; row++) {
                double error = Math.abs(far[row] / Math.pow(factor, rowDegrees[row]) - values[row]);
                // High powers overflow out there.
                boolean scales = Double.isFinite(error) ? allowance.allows(row, error) : Double.isFinite(values[row]);
                if (!scales && row != skipped) {
                    return null;
                }
            }
        }
        return rowDegrees;
    }

    private static double[] scaled(double[] z, double[] degrees, double factor) {
        double[] scaled = new double[z.length];
        Arrays.setAll(scaled, j -> z[j] * Math.pow(factor, degrees[j]));
        return scaled;
    }

    /** Returns the model with the level held where it starts. */
    public BorderedSystem held() {
        double wanted = level.rowTimes(0, start);
        return new BorderedSystem(system, z -> new double[] {level.rowTimes(0, z) - wanted}, z -> level, true, start);
    }

    /** Returns the point on the same ray that has the start's level; it is not finite if z's is 0. */
    public double[] atStartingLevel(double[] z) {
        return scaled(z, degrees, level.rowTimes(0, start) / level.rowMagnitudes(0, z));
    }

    /** Returns the start, scaled so that a homogeneous function with this gradient and value grows by the ratio. */
    double[] startWhere(Csr gradients, int row, double value, double ratio) {
        double[] change = new double[start.length];
        Arrays.setAll(change, j -> degrees[j] * start[j]);
        double degree = gradients.rowTimes(row, change) / value;
        return Math.abs(degree) > SAME ? scaled(start, degrees, Math.pow(ratio, 1 / degree)) : start;
    }

    /** Returns the end of the ray, where all prices are 0. */
    public double[] atZero(double[] z) {
        return scaled(z, degrees, 0);
    }

    /** Tells whether bounds keep the level from growing for ever. They may then be what sets it. */
    public boolean isCapped() {
        double[] lower = system.lower();
        double[] upper = system.upper();
        return IntStream.range(0, degrees.length)
                .anyMatch(j -> degrees[j] > 0
                        ? Double.isFinite(upper[j] - lower[j])
                        : degrees[j] < 0 && (lower[j] > 0 || upper[j] < 0));
    }

    /** Tells whether a bound other than 0 has set the level after all. */
    public boolean restsOnABound(double[] z, double tolerance) {
        double[] lower = system.lower();
        double[] upper = system.upper();
        return IntStream.range(0, z.length)
                .anyMatch(j ->
                        degrees[j] != 0 && Math.min(z[j] - lower[j], upper[j] - z[j]) < tolerance * Math.abs(z[j]));
    }

    public String warning() {
        int count = level.entries();
        return "The model has no numeraire: " + system.describeUnknown(level.index[0])
                + (count > 1 ? " and " + (count - 1) + " more" : "")
                + " can be scaled by any factor, so their sum is kept as at the start. Fix one to choose the level.";
    }
}
