package dev.fillet;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;

/** The entry in which the Jacobian of a map or of F differs most from finite differences. */
public final class DerivativeCheck {
    /** The step, relative to z. One-sided differences then have about six digits. */
    private static final double STEP = 1e-7;

    private static final double TOLERANCE = 1e-4;

    private final int row;
    private final int column;
    private final double given;
    private final double estimated;
    private final double error;

    private DerivativeCheck(int row, int column, double given, double estimated, double error) {
        this.row = row;
        this.column = column;
        this.given = given;
        this.estimated = estimated;
        this.error = error;
    }

    static DerivativeCheck of(String name, CoupledMap map, double[] z) {
        double[] here = map.values(z);
        int undefined = Instance.firstUndefined(here);
        if (undefined >= 0) {
            throw new IllegalArgumentException(name + " returned " + here[undefined] + " in row " + (undefined + 1));
        }
        Csr jacobian = map.jacobian(z);
        double norm = Vectors.maxNorm(z);
        DerivativeCheck worst = new DerivativeCheck(0, 0, 0, 0, -1);
        for (int j = 0; j < z.length; j++) {
            double step = STEP * (norm == 0 ? 1 : Math.max(Math.abs(z[j]), norm / 100));
            double[] ahead = slopes(map, z, here, j, step);
            double[] behind = slopes(map, z, here, j, -step);
            for (int i = 0; i < z.length; i++) {
                int k = jacobian.find(i, j);
                double given = k < 0 ? 0 : jacobian.value[k];
                // At a kink the Jacobian may be that of either side, or lie between them.
                double estimated = Vectors.clamp(
                        Double.isNaN(given) ? ahead[i] : given,
                        ahead[i] < behind[i] || Double.isNaN(behind[i]) ? ahead[i] : behind[i],
                        ahead[i] > behind[i] || Double.isNaN(behind[i]) ? ahead[i] : behind[i]);
                double beyondRounding = Math.max(0, Math.abs(given - estimated) - 4 * Math.ulp(here[i]) / step);
                double error = Double.isNaN(given)
                        ? Double.POSITIVE_INFINITY
                        : beyondRounding / Math.max(1, Math.abs(estimated));
                if (error > worst.error) {
                    worst = new DerivativeCheck(i, j, given, estimated, error);
                }
            }
        }
        return worst;
    }

    private static double[] slopes(CoupledMap map, double[] z, double[] here, int column, double step) {
        double[] moved = z.clone();
        moved[column] += step;
        double[] slopes = map.values(moved);
        for (int i = 0; i < z.length; i++) {
            slopes[i] = (slopes[i] - here[i]) / (moved[column] - z[column]);
        }
        return slopes;
    }

    /** Tells whether every entry agrees to 1e-4. */
    public boolean isConsistent() {
        return error <= TOLERANCE;
    }

    /** Returns the worst entry's row, from 0. */
    public int row() {
        return row;
    }

    /** Returns the worst entry's column, from 0. */
    public int column() {
        return column;
    }

    /** Returns that entry of the Jacobian. */
    public double given() {
        return given;
    }

    /** Returns the nearest value between the forward and the backward difference there. */
    public double estimated() {
        return estimated;
    }

    @Override
    public String toString() {
        return (isConsistent() ? "The Jacobian agrees" : "The Jacobian disagrees")
                + " with finite differences. The worst is row " + (row + 1) + ", column " + (column + 1) + ": " + given
                + " against " + estimated + ".";
    }
}
