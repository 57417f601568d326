package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.DisjointSets;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The problem in units that bring its entries and its data near 1: ŵ = Âẑ + b with z = Cẑ and ŵ = Rw. Fixed unknowns
 * have moved into b, and their rows and columns are zero.
 */
final class Equilibration {
    private static final int RUIZ_ROUNDS = 10;

    /** A bound beyond this stands for none, and tells nothing of its unknown's unit. */
    private static final double NO_BOUND = 1e15;

    /** A load below this share of the largest in its part may be rounding error. Leaving out a real one does no harm. */
    private static final double NOISE = 1e-11;

    /** The width of a box is weaker evidence of a unit than an entry or a load is. */
    private static final double WIDTH_WEIGHT = 0.1;

    /** Where all loads are noise, this share of what the boxes allow stands in for the largest. */
    private static final double WIDTH_SHARE = 1e-3;

    final int size;

    /** Â, in a symmetric pattern that holds the diagonal. */
    final Csr matrix;

    final double[] b;
    final double[] lower;
    final double[] upper;
    final boolean[] fixed;

    /** The unknowns of a KKT system whose equations have no load, so that nothing gives them a size. */
    final boolean[] undriven;

    /** R, which is negative where an equation had to be turned round. */
    final double[] rowScale;

    /** The connected part that each unknown belongs to. */
    final int[] part;

    /** C. */
    final double[] units;

    /** Whether Â looks semidefinite. Its rows and columns have then been scaled alike. */
    final boolean semidefinite;

    /** With its rows multiplied by these, Â is symmetric and quasi-definite. Null if no signs can make it so. */
    final byte @Nullable [] signs;

    /** The point within the bounds that is nearest to 0, and the values of the fixed unknowns, in the user's units. */
    private final double[] origin;

    /** Rows on fixed unknowns alone, whose w has the wrong sign. They count as 0, as that may be only rounding. */
    private final boolean[] isLeftToVerdict;

    private final Instance problem;

    Equilibration(Instance problem, Csr symmetricPattern, Runnable checkpoint) {
        this(problem, symmetricPattern, null, checkpoint);
    }

    /** The sizes of the unknowns, if they are known, take the place of what the entries and loads suggest. */
    Equilibration(Instance problem, Csr symmetricPattern, double @Nullable [] sizes, Runnable checkpoint) {
        this.problem = problem;
        size = problem.size();
        Csr m = problem.matrix.samePattern(symmetricPattern) ? problem.matrix : problem.matrix.withSymmetricPattern();
        fixed = new boolean[size];
        undriven = new boolean[size];
        origin = new double[size];
        isLeftToVerdict = new boolean[size];
        for (int i = 0; i < size; i++) {
            fix(m, i);
        }
        QuasiDefiniteScaling frame = QuasiDefiniteScaling.find(m, fixed, problem);
        semidefinite = frame != null;
        signs = frame == null ? null : frame.signs();
        rowScale = frame == null ? Vectors.filled(size, 1) : frame.scale;
        units = Vectors.filled(size, 1);
        matrix = m.withValues(new double[m.entries()]);
        rescale(m);
        part = new int[size];
        int parts = findParts();
        double[] loads = significantLoads(parts);
        if (!scaleByDiagonal()) {
            balance(m, parts, loads, sizes, checkpoint);
        }
        if (sizes == null) {
            level(parts, loads);
        }
        rescale(m);
        b = new double[size];
        lower = new double[size];
        upper = new double[size];
        double[] fixedPart = new double[size];
        Arrays.setAll(fixedPart, i -> fixed[i] ? origin[i] : 0);
        for (int i = 0; i < size; i++) {
            b[i] = fixed[i] || isLeftToVerdict[i] ? 0 : rowScale[i] * m.rowTimesCompensated(i, fixedPart, problem.q[i]);
            lower[i] = fixed[i] ? 0 : problem.lower[i] / units[i];
            upper[i] = fixed[i] ? 0 : problem.upper[i] / units[i];
        }
    }

    private void balance(Csr m, int parts, double[] loads, double @Nullable [] sizes, Runnable checkpoint) {
        checkpoint.run();
        if (sizes == null) {
            removeUnits(parts, loads, checkpoint);
        } else {
            Vectors.copy(sizes, units);
            Arrays.setAll(rowScale, i -> rowScale[i] * (semidefinite ? sizes[i] : 1));
        }
        for (int round = 0; round < RUIZ_ROUNDS; round++) {
            checkpoint.run();
            rescale(m);
            equilibrate();
        }
    }

    /** In an empty row w is q, which holds the unknown to one bound however far that is. */
    private void fix(Csr m, int i) {
        boolean isConstant = true;
        double w = problem.q[i];
        for (int k = m.start[i]; k < m.start[i + 1] && isConstant; k++) {
            int j = m.index[k];
            isConstant = m.value[k] == 0 || problem.lower[j] == problem.upper[j];
            w += m.value[k] == 0 ? 0 : m.value[k] * problem.lower[j];
        }
        double pressedTo = w > 0 ? problem.lower[i] : problem.upper[i];
        // An empty row has nothing that its q could be a rounding error of.
        isLeftToVerdict[i] = isConstant && m.rowNorm(i) > 0 && Double.isInfinite(pressedTo);
        boolean pressed = isConstant && w != 0 && Double.isFinite(pressedTo) && m.rowNorm(i) == 0;
        fixed[i] = pressed || problem.lower[i] == problem.upper[i];
        origin[i] = pressed ? pressedTo : Vectors.clamp(0, problem.lower[i], problem.upper[i]);
    }

    private void rescale(Csr m) {
        for (int i = 0; i < size; i++) {
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                int j = m.index[k];
                matrix.value[k] = fixed[i] || fixed[j] ? 0 : rowScale[i] * m.value[k] * units[j];
            }
        }
    }

    /** A symmetric definite matrix with a unit diagonal is balanced, whatever units it came in. */
    private boolean scaleByDiagonal() {
        double[] roots = new double[size];
        for (int i = 0; i < size; i++) {
            roots[i] = fixed[i] ? 1 : Math.sqrt(matrix.value[matrix.find(i, i)]);
            if (!(roots[i] > 0) || signs == null || signs[i] < 0) {
                return false;
            }
        }
        for (int i = 0; i < size; i++) {
            rowScale[i] /= roots[i];
            units[i] /= roots[i];
        }
        return true;
    }

    /** Returns w at the origin, with zeros for what is only noise. */
    private double[] significantLoads(int parts) {
        double[] loads = new double[size];
        double[] widths = new double[size];
        Arrays.setAll(
                widths, j -> problem.upper[j] - problem.lower[j] < NO_BOUND ? problem.upper[j] - problem.lower[j] : 0);
        double[] largest = new double[2 * parts];
        for (int i = 0; i < size; i++) {
            if (!fixed[i] && !isLeftToVerdict[i]) {
                loads[i] = problem.matrix.rowTimes(i, origin) + problem.q[i];
                double possible = WIDTH_SHARE * problem.matrix.rowMagnitudes(i, widths);
                double driving = drives(i, loads[i]) ? Math.abs(loads[i]) : 0;
                largest[block(i)] = Math.max(largest[block(i)], Math.max(possible, driving));
            }
        }
        Arrays.setAll(loads, i -> Math.abs(loads[i]) > NOISE * largest[block(i)] ? loads[i] : 0);
        return loads;
    }

    /** Tells whether a load moves z off the origin, rather than pressing it against a bound there. */
    private boolean drives(int i, double load) {
        return origin[i] != (load > 0 ? problem.lower[i] : problem.upper[i]);
    }

    /** The unknowns of the least squares: the rows' exponents, the columns' unless they are the same, the parts'. */
    private void removeUnits(int parts, double[] loads, Runnable checkpoint) {
        int columns = semidefinite ? 0 : size;
        int firstPart = columns + size;
        CurtisReidScaling balance = new CurtisReidScaling(firstPart + parts, matrix.entries() + 2 * size);
        for (int i = 0; i < size; i++) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                if (matrix.value[k] != 0 && (signs == null || matrix.index[k] <= i)) {
                    balance.add(i, 1, columns + matrix.index[k], Math.abs(matrix.value[k]), 1);
                }
            }
            if (loads[i] != 0) {
                balance.add(i, -1, firstPart + part[i], Math.abs(rowScale[i] * loads[i]), 1);
            }
            double width = problem.upper[i] - problem.lower[i];
            if (!fixed[i] && width < NO_BOUND) {
                balance.add(columns + i, 1, firstPart + part[i], 1 / width, WIDTH_WEIGHT);
            }
        }
        double[] exponents = balance.solve(checkpoint);
        for (int i = 0; i < size; i++) {
            rowScale[i] *= power(exponents[i] - exponents[firstPart + part[i]]);
            units[i] *= power(exponents[columns + i] + exponents[firstPart + part[i]]);
        }
    }

    /**
     * Brings the root mean square of the loads to 1 in each part, and in a KKT system apart for the rows of either sign.
     * The logarithms give small loads too much say in that, since the large ones make the solution.
     */
    private void level(int parts, double[] loads) {
        double[] driving = new double[2 * parts];
        for (int i = 0; i < size; i++) {
            if (drives(i, loads[i])) {
                driving[block(i)] = Math.max(driving[block(i)], Math.abs(rowScale[i] * loads[i]));
            }
        }
        double[] squares = new double[2 * parts];
        int[] counts = new int[2 * parts];
        boolean[] curved = new boolean[2 * parts];
        for (int i = 0; i < size; i++) {
            int block = block(i);
            double load = Math.min(Math.abs(rowScale[i] * loads[i]), 1e3 * Math.max(1, driving[block]));
            squares[block] += load * load;
            counts[block] += load > 0 ? 1 : 0;
            curved[block] |= matrix.value[matrix.find(i, i)] != 0;
        }
        for (int i = 0; i < size; i++) {
            int block = block(i);
            boolean hasOther = counts[block ^ 1] > 0;
            undriven[i] = !hasOther && !fixed[i] && signs != null && !curved[block];
            double other = hasOther ? Math.sqrt(squares[block ^ 1] / counts[block ^ 1]) : 1;
            double own = counts[block] > 0 ? Math.sqrt(squares[block] / counts[block]) : 1;
            if (counts[block] == 0 || !hasOther) {
                own = counts[block] == 0 ? other : own;
                other = own;
            }
            rowScale[i] /= own;
            units[i] *= other;
        }
    }

    private int block(int i) {
        return 2 * part[i] + (signs != null && signs[i] < 0 ? 1 : 0);
    }

    private static double power(double exponent) {
        return Math.pow(2, Vectors.clamp(exponent, Double.MIN_EXPONENT / 2.0, Double.MAX_EXPONENT / 2.0));
    }

    private int findParts() {
        DisjointSets sets = new DisjointSets(size);
        for (int i = 0; i < size; i++) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                if (matrix.value[k] != 0) {
                    sets.join(i, matrix.index[k]);
                }
            }
        }
        return sets.number(part);
    }

    /** One round of Ruiz's method, toward a largest entry of 1 in each row and column. */
    private void equilibrate() {
        double[] rows = new double[size];
        double[] columns = new double[size];
        for (int i = 0; i < size; i++) {
            double row = 0;
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                double magnitude = Math.abs(matrix.value[k]);
                row = Math.max(row, magnitude);
                columns[matrix.index[k]] = Math.max(columns[matrix.index[k]], magnitude);
            }
            rows[i] = row;
        }
        for (int i = 0; i < size; i++) {
            double row = semidefinite ? Math.max(rows[i], columns[i]) : rows[i];
            double column = semidefinite ? row : columns[i];
            rowScale[i] /= row > 0 ? Math.sqrt(row) : 1;
            units[i] /= column > 0 ? Math.sqrt(column) : 1;
        }
    }

    /** Returns an iterate in the user's units, within the bounds. */
    double[] restore(double[] scaled) {
        double[] z = new double[size];
        Arrays.setAll(z, i -> fixed[i] ? origin[i] : scaled[i] * units[i]);
        problem.clamp(z);
        return z;
    }
}
