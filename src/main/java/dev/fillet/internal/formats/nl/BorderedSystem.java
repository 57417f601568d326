package dev.fillet.internal.formats.nl;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A model with further equations g(z) = 0, made square by a free multiplier for each: z ⟂ F(z) + Dλ and λ ⟂ g(z).
 * Its solutions with λ = 0 are those of the model that satisfy g. Where a row of F follows from the others, as by Walras's
 * law, λ comes out as 0 by itself, and the border makes a singular Jacobian regular.
 */
public final class BorderedSystem implements SquareSystem {
    private final NlSystem model;
    private final UnaryOperator<double[]> border;
    private final Function<double[], Csr> borderJacobian;
    private final boolean affine;
    private final int n;

    /** D, with a column for each equation. */
    private final Csr directions;

    BorderedSystem(
            NlSystem model,
            UnaryOperator<double[]> border,
            Function<double[], Csr> borderJacobian,
            boolean borderIsAffine,
            double[] start) {
        this.model = model;
        this.border = border;
        this.borderJacobian = borderJacobian;
        affine = borderIsAffine && model.isAffine();
        n = model.size();
        directions = directions(borderJacobian.apply(start), start).transpose();
    }

    /**
     * Returns Dᵀ. It is −∇g in the units of each row, as for the multipliers of a variational inequality. Plain equations
     * were paired at will, so any of them may be the dependent one: they get random entries, unless those would be more
     * than the Jacobian has.
     */
    private Csr directions(Csr gradients, double[] start) {
        Csr slopes = model.jacobian(start);
        int[] equations = IntStream.range(0, n).filter(model::isEquation).toArray();
        int[] shared = (long) equations.length * gradients.rows <= slopes.entries() ? equations : new int[0];
        int[] starts = new int[gradients.rows + 1];
        int[] rows = new int[gradients.entries() + shared.length * gradients.rows];
        double[] values = new double[rows.length];
        Random random = new Random(0);
        int count = 0;
        for (int g = 0; g < gradients.rows; g++) {
            int[] support = Arrays.copyOfRange(gradients.index, gradients.start[g], gradients.start[g + 1]);
            for (int row : IntStream.concat(Arrays.stream(support), Arrays.stream(shared))
                    .sorted()
                    .distinct()
                    .toArray()) {
                double weight = model.isEquation(row)
                        ? 0.5 + random.nextDouble()
                        : orOne(gradients.get(g, row) / gradients.rowNorm(g));
                rows[count] = row;
                values[count++] = -weight * orOne(slopes.rowMagnitudes(row, start));
            }
            starts[g + 1] = count;
        }
        return new Csr(gradients.rows, n, starts, Arrays.copyOf(rows, count), Arrays.copyOf(values, count));
    }

    private static double orOne(double value) {
        return value != 0 && Double.isFinite(value) ? value : 1;
    }

    /** Returns a row of the model that holds only with the help of λ, or −1 if there is none. */
    public int rowThatNeedsMultipliers(double[] solution, double tolerance) {
        double[] z = Arrays.copyOf(solution, n);
        double[] multipliers = Arrays.copyOfRange(solution, n, size());
        double[] values = model.values(z);
        RowAllowance allowance = new RowAllowance(model.jacobian(z), z, tolerance);
        for (int row = 0; row < n; row++) {
            double shift = Math.abs(directions.rowTimes(row, multipliers));
            // A row that is slack by more keeps its sign without λ.
            if (Math.abs(values[row]) <= 2 * shift && !allowance.allows(row, shift)) {
                return row;
            }
        }
        return -1;
    }

    @Override
    public int size() {
        return n + directions.columns;
    }

    @Override
    public boolean isAffine() {
        return affine;
    }

    @Override
    public double[] lower() {
        return extended(model.lower(), Double.NEGATIVE_INFINITY);
    }

    @Override
    public double[] upper() {
        return extended(model.upper(), Double.POSITIVE_INFINITY);
    }

    private double[] extended(double[] bounds, double more) {
        double[] all = Arrays.copyOf(bounds, size());
        Arrays.fill(all, n, all.length, more);
        return all;
    }

    @Override
    public boolean isEquation(int row) {
        return row >= n || model.isEquation(row);
    }

    @Override
    public double[] values(double[] unknowns) {
        double[] z = Arrays.copyOf(unknowns, n);
        double[] multipliers = Arrays.copyOfRange(unknowns, n, size());
        double[] values = Arrays.copyOf(model.values(z), size());
        for (int row = 0; row < n; row++) {
            values[row] += directions.rowTimes(row, multipliers);
        }
        System.arraycopy(border.apply(z), 0, values, n, multipliers.length);
        return values;
    }

    @Override
    public Csr jacobian(double[] unknowns) {
        double[] z = Arrays.copyOf(unknowns, n);
        Csr slopes = model.jacobian(z);
        Csr gradients = borderJacobian.apply(z);
        int entries = slopes.entries() + directions.entries() + gradients.entries();
        int[] starts = new int[size() + 1];
        int[] columns = new int[entries];
        double[] values = new double[entries];
        for (int row = 0; row < size(); row++) {
            starts[row + 1] = row < n
                    ? append(directions, row, n, columns, values, append(slopes, row, 0, columns, values, starts[row]))
                    : append(gradients, row - n, 0, columns, values, starts[row]);
        }
        return new Csr(size(), size(), starts, columns, values);
    }

    private static int append(Csr source, int row, int offset, int[] columns, double[] values, int from) {
        int at = from;
        for (int k = source.start[row]; k < source.start[row + 1]; k++) {
            columns[at] = offset + source.index[k];
            values[at++] = source.value[k];
        }
        return at;
    }
}
