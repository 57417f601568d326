package dev.fillet.internal.maps;

import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Inverts g(z) = z − m(z) on the branch that rises from a root. Just above the root, where rounding hides g, it follows
 * a power law. Where the branch levels off, g goes on as its tangent: only its sign decides what is a solution.
 */
public final class BranchInverse {
    private static final double TABLE_RATIO = 1.2;

    /** Where g is this large relative to z, it has six correct digits. */
    private static final double RESOLVED = 1e-10;

    /** The branch is cut where its slope has fallen to this share of the steepest. */
    private static final double LEVELLED = 0.1;

    private static final int MAX_NEWTON_PASSES = 8;

    private final ScalarMap map;
    private final double root;
    private final double[] positions;
    private final double[] gaps;
    private final double power;
    private final double lastSlope;

    private BranchInverse(ScalarMap map, double root, double[] positions, double[] gaps) {
        this.map = map;
        this.root = root;
        this.positions = positions;
        this.gaps = gaps;
        double measured = Math.log(gaps[1] / gaps[0]) / Math.log((positions[1] - root) / (positions[0] - root));
        power = Math.abs(measured - 1) < 1e-2 ? 1 : measured;
        lastSlope = 1 - map.slope(positions[positions.length - 1]);
    }

    /** Tabulates the branch, unless g does not rise smoothly enough from the root. */
    public static Optional<BranchInverse> of(Roots roots, double root) {
        double[] positions = new double[500];
        double[] gaps = new double[positions.length];
        int count = 0;
        double steepest = 0;
        double offset = root == 0 ? 1e-15 : 1e-10 * Math.abs(root);
        for (; count < positions.length && offset < 1e30; offset *= TABLE_RATIO) {
            double z = root + offset;
            double g = roots.gap(z);
            if (count == 0 && Math.abs(g) <= RESOLVED * Math.abs(z)) {
                continue;
            }
            double slope = 1 - roots.map().slope(z);
            boolean rises = g > (count == 0 ? 0 : gaps[count - 1]) && slope > LEVELLED * steepest;
            if (!rises || !Double.isFinite(g + slope)) {
                break;
            }
            steepest = Math.max(steepest, slope);
            positions[count] = z;
            gaps[count++] = g;
        }
        return count < 2
                ? Optional.empty()
                : Optional.of(new BranchInverse(
                        roots.map(), root, Arrays.copyOf(positions, count), Arrays.copyOf(gaps, count)));
    }

    /** Returns g(z), as this class extends it, for a z at or above the root. */
    public double gap(double z) {
        int last = gaps.length - 1;
        if (z <= positions[0]) {
            return gaps[0] * Math.pow((z - root) / (positions[0] - root), power);
        }
        return z < positions[last] ? z - map.value(z) : gaps[last] + (z - positions[last]) * lastSlope;
    }

    /** Sets z = g⁻¹(targets) and the slopes g′(z), for positive targets. */
    public void invert(double[] targets, double[] z, double[] slopes) {
        int[] rows = new int[targets.length];
        int[] cells = new int[targets.length];
        int count = 0;
        int last = gaps.length - 1;
        for (int i = 0; i < targets.length; i++) {
            double target = targets[i];
            if (target <= gaps[0]) {
                double share = target / gaps[0];
                double offset = (positions[0] - root) * (power == 1 ? share : Math.pow(share, 1 / power));
                z[i] = root + offset;
                slopes[i] = power * target / offset;
            } else if (target < gaps[last]) {
                int found = Arrays.binarySearch(gaps, target);
                cells[count] = found >= 0 ? found : -found - 2;
                rows[count++] = i;
            } else {
                z[i] = positions[last] + (target - gaps[last]) / lastSlope;
                slopes[i] = lastSlope;
            }
        }
        solveInCells(targets, Arrays.copyOf(rows, count), cells, z, slopes);
    }

    /** Newton's method on all tabulated rows at once, so that the map can use its array kernel. */
    private void solveInCells(double[] targets, int[] rows, int[] cells, double[] z, double[] slopes) {
        double[] guess = new double[rows.length];
        double[] values = new double[rows.length];
        double[] mapSlopes = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int cell = cells[k];
            double share = (targets[rows[k]] - gaps[cell]) / (gaps[cell + 1] - gaps[cell]);
            guess[k] = positions[cell] + share * (positions[cell + 1] - positions[cell]);
        }
        boolean converged = false;
        for (int pass = 0; pass < MAX_NEWTON_PASSES && !converged; pass++) {
            map.evaluate(guess, values, mapSlopes);
            converged = true;
            for (int k = 0; k < rows.length; k++) {
                double error = guess[k] - values[k] - targets[rows[k]];
                converged &= Math.abs(error) <= 1e-9 * targets[rows[k]] + 4 * Math.ulp(guess[k]);
                double next = guess[k] - error / (1 - mapSlopes[k]);
                guess[k] = Vectors.clamp(next, positions[cells[k]], positions[cells[k] + 1]);
            }
        }
        for (int k = 0; k < rows.length; k++) {
            z[rows[k]] = guess[k];
            slopes[rows[k]] = 1 - mapSlopes[k];
        }
    }
}
