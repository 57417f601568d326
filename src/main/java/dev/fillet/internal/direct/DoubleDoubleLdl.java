package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.ErrorFreeTransforms;
import dev.fillet.internal.kernels.WorkMeter;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.ordering.Supernodes;
import java.util.Arrays;

/**
 * PAPᵀ = LDLᵀ with 32 digits, for a quasi-definite matrix whose tiny pivots would cancel all 16. Each number is a high
 * and a low double, side by side in an array (Dekker, A floating-point technique for extending the available
 * precision, Numer. Math. 18, 1971).
 */
final class DoubleDoubleLdl implements Factorization {
    /** Each product and sum takes some twenty operations, of which several run at once. */
    private static final double FLOPS_PER_SECOND = 0.3 * FactorCost.INDEXED_FLOPS;

    private final Csr pattern;
    private final Supernodes shape;

    /** Each column of L along the rows of its supernode, with its pivot in the place of the 1. */
    private final double[][] columns;

    private final double[] vector;

    DoubleDoubleLdl(Csr pattern, Supervisor supervisor) {
        this.pattern = pattern;
        shape = Supernodes.byMinimumDegree(pattern, supervisor::checkpoint);
        columns = new double[pattern.rows][];
        vector = new double[2 * pattern.rows];
    }

    @Override
    public FactorCost cost() {
        return FactorCost.at(FLOPS_PER_SECOND, shape.entries, shape.flops);
    }

    private int[] rows(int column) {
        return shape.rows[shape.ofColumn[column]];
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        WorkMeter meter = new WorkMeter(supervisor::checkpoint);
        for (int j = 0; j < columns.length; j++) {
            meter.add(rows(j).length);
            columns[j] = new double[2 * rows(j).length];
            for (int k = pattern.start[shape.order[j]]; k < pattern.start[shape.order[j] + 1]; k++) {
                int row = shape.position[pattern.index[k]];
                if (row >= j) {
                    columns[j][2 * Arrays.binarySearch(rows(j), row)] = values[k];
                }
            }
        }
        for (int j = 0; j < columns.length; j++) {
            if (!eliminate(j, meter)) {
                return false;
            }
        }
        return true;
    }

    /** Updates all later columns at once. An entry is divided by the pivot only once its own column has had it. */
    private boolean eliminate(int j, WorkMeter meter) {
        int[] rows = rows(j);
        double[] column = columns[j];
        int diagonal = 2 * (j - rows[0]);
        for (int p = rows.length - 1; 2 * p > diagonal; p--) {
            meter.add(rows.length - p);
            double high = column[2 * p];
            double low = column[2 * p + 1];
            divide(column, 2 * p, column[diagonal], column[diagonal + 1]);
            int[] targetRows = rows(rows[p]);
            double[] target = columns[rows[p]];
            for (int i = p, place = rows[p] - targetRows[0]; i < rows.length; i++, place++) {
                if (targetRows[place] != rows[i]) {
                    place = Arrays.binarySearch(targetRows, place, targetRows.length, rows[i]);
                }
                subtractProduct(target, 2 * place, high, low, column[2 * i], column[2 * i + 1]);
            }
        }
        return column[diagonal] != 0 && Double.isFinite(column[diagonal] + column[diagonal + 1]);
    }

    private static void subtractProduct(double[] x, int at, double aHigh, double aLow, double bHigh, double bLow) {
        double product = aHigh * bHigh;
        double high = x[at] - product;
        double low = ErrorFreeTransforms.sumError(x[at], -product, high)
                + x[at + 1]
                - (ErrorFreeTransforms.productError(aHigh, bHigh, product) + aHigh * bLow + aLow * bHigh);
        x[at] = high + low;
        x[at + 1] = ErrorFreeTransforms.sumError(high, low, x[at]);
    }

    private static void divide(double[] x, int at, double high, double low) {
        double quotient = x[at] / high;
        subtractProduct(x, at, quotient, 0, high, low);
        double rest = x[at] / high;
        x[at] = quotient + rest;
        x[at + 1] = ErrorFreeTransforms.sumError(quotient, rest, x[at]);
    }

    @Override
    public void solve(double[] b) {
        double[] x = vector;
        for (int j = 0; j < b.length; j++) {
            x[2 * j] = b[shape.order[j]];
            x[2 * j + 1] = 0;
        }
        for (int j = 0; j < b.length; j++) {
            int[] rows = rows(j);
            double[] column = columns[j];
            int diagonal = j - rows[0];
            for (int i = diagonal + 1; i < rows.length; i++) {
                subtractProduct(x, 2 * rows[i], column[2 * i], column[2 * i + 1], x[2 * j], x[2 * j + 1]);
            }
            divide(x, 2 * j, column[2 * diagonal], column[2 * diagonal + 1]);
        }
        for (int j = b.length - 1; j >= 0; j--) {
            int[] rows = rows(j);
            double[] column = columns[j];
            for (int i = j - rows[0] + 1; i < rows.length; i++) {
                subtractProduct(x, 2 * j, column[2 * i], column[2 * i + 1], x[2 * rows[i]], x[2 * rows[i] + 1]);
            }
            b[shape.order[j]] = x[2 * j];
        }
    }
}
