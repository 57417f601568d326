package dev.fillet.internal.maps;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.BadRow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The roots of a map with another function in each row. A scan of every row would cost hundreds of solves, so each row
 * looks for one root, beginning at that of the row before. Only a row that this does not explain is scanned.
 */
final class RootsByRow implements RowRoots {
    /** If |g| is this share of its terms, no root is near enough to matter. */
    private static final double CLEAR = 1e-5;

    /** A relative distance that is beyond the tolerance, and beyond the error of a root. */
    private static final double BESIDE = 1e-6;

    /** Two starts are alike if they differ by this share of the distance to the first one's root. */
    private static final double ALIKE = 0.5;

    private final RowMap map;
    private final Map<Integer, Roots> scans = new HashMap<>();
    private double[] searchedFrom = new double[0];
    private double[] rising = new double[0];

    RootsByRow(RowMap map) {
        this.map = map;
    }

    @Override
    public RowMap map() {
        return map;
    }

    @Override
    public Roots inRow(int row) {
        return scans.computeIfAbsent(row, i -> new Roots(map.row(i)));
    }

    @Override
    public double[] nearestRising(double[] z, double[] limits) {
        if (!Arrays.equals(z, searchedFrom)) {
            search(z);
        }
        double[] nearest = rising.clone();
        for (int i = 0; i < z.length; i++) {
            nearest[i] = nearest[i] <= limits[i] ? nearest[i] : inRow(i).nearestRising(z[i], limits[i]);
        }
        return nearest;
    }

    private void search(double[] z) {
        double[] found = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            ScalarMap function = map.row(i);
            boolean follows = i > 0
                    && Double.isFinite(found[i - 1])
                    && Math.abs(z[i] - z[i - 1]) <= ALIKE * Math.abs(z[i - 1] - found[i - 1]);
            found[i] = i == 0 ? Double.NaN : RootSearch.rising(function, follows ? found[i - 1] : z[i]);
            if (Double.isNaN(found[i])) {
                Roots roots = i == 0 ? inRow(i) : Roots.coarse(function);
                roots = roots.isDefined() ? roots : inRow(i);
                if (!roots.isDefined()) {
                    throw new BadRow("the map is NaN in row " + (i + 1) + " for every z tried");
                }
                found[i] = roots.nearestRising(z[i], Double.POSITIVE_INFINITY);
            }
        }
        rising = found;
        searchedFrom = z.clone();
    }

    @Override
    public void limitGaps(double[] z, double[] values, double[] gaps, Workers workers) {
        if (rising.length == 0) {
            search(z);
        }
        for (int i = 0; i < z.length; i++) {
            double distance = signedDistance(i, z[i], values[i]);
            gaps[i] = distance < gaps[i] ? distance : gaps[i];
        }
    }

    /** A root that was not found can only be nearer than the known one, so leaving it out never passes a wrong z. */
    private double signedDistance(int row, double z, double value) {
        double g = z - value;
        double root = rising[row];
        if (Double.isNaN(g)) {
            return Double.NEGATIVE_INFINITY;
        } else if (z == root || (z == 0 && g == 0)) {
            return 0;
        } else if (Math.abs(g) > CLEAR * Math.abs(z) || keepsSign(row, z, g)) {
            return Math.copySign(Double.isFinite(root + g) ? z - root : Math.abs(g) + Math.abs(z), g);
        }
        boolean belongsToRoot = Math.abs(z - root) <= BESIDE * Math.abs(z)
                || (Double.isFinite(root) && Roots.sign(z, g) == 0 && signAt(row, (z + root) / 2) == 0);
        return belongsToRoot ? z - root : inRow(row).signedDistance(z);
    }

    private boolean keepsSign(int row, double z, double g) {
        int sign = Roots.sign(z, g);
        return sign != 0 && signAt(row, z * (1 + BESIDE)) == sign && signAt(row, z * (1 - BESIDE)) == sign;
    }

    private int signAt(int row, double z) {
        return Roots.sign(z, z - map.row(row).value(z));
    }
}
