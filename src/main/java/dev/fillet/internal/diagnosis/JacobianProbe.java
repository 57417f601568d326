package dev.fillet.internal.diagnosis;

import static dev.fillet.internal.diagnosis.Failure.number;

import dev.fillet.Fault;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.NonFiniteEntry;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a Jacobian with differences along one random direction, which tests all rows in four evaluations, and finds
 * a wrong row's entry by halving the direction. It works at a random point beside z, since z itself often lies on a kink
 * or a bound. Differences count only where both sides and both steps agree with each other.
 */
final class JacobianProbe {
    /** Relative to the size of each unknown: how far the point lies from z, and the steps from there. */
    private static final double BESIDE = 1e-3;

    private static final double[] STEPS = {1e-4, -1e-4, 1e-6, -1e-6};

    /** As in the public check of derivatives. */
    private static final double TOLERANCE = 1e-4;

    /** Differences agree to this share of themselves, and of their distance from the Jacobian. */
    private static final double AGREEMENT = 0.1;

    final double[] point;
    final double[] values;

    /** Null if the function or its Jacobian is not finite at the point. */
    @Nullable
    Csr jacobian;

    private final Failure failure;
    private final UserCode code;
    private final double[] direction;

    /** @param floor the least size of an unknown, as a share of the largest */
    JacobianProbe(Failure failure, UserCode code, double[] z, double floor) {
        this.failure = failure;
        this.code = code;
        Instance problem = failure.problem();
        point = z.clone();
        direction = new double[z.length];
        problem.clamp(point);
        double norm = Vectors.maxNorm(point);
        SplittableRandom random = new SplittableRandom(0);
        for (int j = 0; j < z.length; j++) {
            double size = Math.min(
                    norm == 0 ? 1 : Math.max(Math.abs(point[j]), floor * norm), problem.upper[j] - problem.lower[j]);
            boolean rises = problem.upper[j] - point[j] >= point[j] - problem.lower[j];
            point[j] += (rises ? 1 : -1) * BESIDE * size * random.nextDouble(1, 2);
            direction[j] = size * random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
        }
        values = valuesAt(direction, 0);
    }

    private double[] valuesAt(double[] along, double step) {
        failure.checkpoint().run();
        double[] moved = new double[point.length];
        Vectors.addScaled(point, step, along, moved);
        return code.function().values(moved);
    }

    Optional<Defect> run() {
        if (Arrays.stream(values).anyMatch(Double::isNaN)) {
            return Optional.empty();
        }
        Csr slopes;
        try {
            slopes = code.function().jacobian(point);
        } catch (NonFiniteEntry e) {
            return e.row < values.length && Double.isFinite(values[e.row])
                    ? Optional.of(notFinite(e.row, e.column))
                    : Optional.empty();
        }
        for (int row = 0; row < slopes.rows; row++) {
            for (int k = slopes.start[row]; k < slopes.start[row + 1]; k++) {
                if (!Double.isFinite(slopes.value[k]) && Double.isFinite(values[row])) {
                    return Optional.of(notFinite(row, slopes.index[k]));
                }
            }
        }
        jacobian = slopes;
        Quotients all = new Quotients(slopes, direction);
        double[] errors = failure.rows().mapToDouble(all::discrepancy).toArray();
        int worst = failure.rows().reduce(0, (a, b) -> errors[b] > errors[a] ? b : a);
        int[] wrong = IntStream.concat(IntStream.of(worst), failure.rows().filter(row -> row != worst))
                .filter(row -> errors[row] > 0)
                .toArray();
        return wrong.length == 0 ? Optional.empty() : entryOf(wrong, slopes, all);
    }

    private Defect notFinite(int row, int column) {
        return new Defect(
                Fault.Kind.NOT_FINITE,
                new int[] {row},
                column,
                "The Jacobian of " + code.name() + " is not finite in " + entry(row, column) + ", although "
                        + code.name() + " is finite there. Look for a division by zero in it.");
    }

    private String entry(int row, int column) {
        return failure.list(row) + ", column " + failure.names().label(column);
    }

    private Optional<Defect> entryOf(int[] wrong, Csr slopes, Quotients all) {
        int row = wrong[0];
        // Most mistakes are in a stored entry, and those are few to search.
        int[] stored = Arrays.stream(slopes.index, slopes.start[row], slopes.start[row + 1])
                .filter(j -> direction[j] != 0)
                .toArray();
        double total = all.estimate(row) - slopes.rowTimes(row, direction);
        double inStored = mismatch(row, stored, slopes);
        boolean isStored = !code.byPattern() && Math.abs(inStored) >= Math.abs(total - inStored);
        int[] columns = isStored
                ? stored
                : failure.rows()
                        .filter(j -> direction[j] != 0 && slopes.find(row, j) < 0)
                        .toArray();
        if (columns.length == 0) {
            return Optional.empty();
        }
        int column = worstColumn(row, columns, isStored ? inStored : total - inStored, slopes);
        Quotients one = new Quotients(slopes, restricted(new int[] {column}));
        if (one.discrepancy(row) == 0
                || agreesFromAfar(row, column, slopes.get(row, column), one.estimate(row) / direction[column])) {
            return Optional.empty();
        }
        String found = ", but differences of " + code.name() + " give " + number(one.estimate(row) / direction[column]);
        long negated = Arrays.stream(wrong).filter(all::isNegated).count();
        String message = code.byPattern()
                ? "The pattern of the Jacobian lacks " + entry(row, column) + found + " there."
                : "The Jacobian disagrees with " + code.name() + " in " + entry(row, column) + ": it has "
                        + number(slopes.get(row, column)) + found + ".";
        if (wrong.length > 1) {
            message += " It is wrong in " + wrong.length + " of " + point.length + " rows"
                    + (2 * negated > wrong.length ? ", and seems to be negated." : ".");
        }
        return Optional.of(new Defect(Fault.Kind.WRONG_JACOBIAN, wrong, column, message));
    }

    /** A term that is rounded to few digits is flat over short steps, and shows its slope only over long ones. */
    private boolean agreesFromAfar(int row, int column, double given, double estimate) {
        double above = failure.problem().upper[column] - point[column];
        double below = point[column] - failure.problem().lower[column];
        double reach = Math.max(Math.abs(direction[column]), Vectors.maxNorm(point) / 100);
        double[] along = new double[point.length];
        along[column] = above >= below ? Math.min(reach, above / 2) : -Math.min(reach, below / 2);
        return DoubleStream.of(1e-2, 1)
                .map(step -> (valuesAt(along, step)[row] - values[row]) / (step * along[column]))
                .anyMatch(slope -> Math.abs(slope - given) <= AGREEMENT * Math.abs(estimate - given));
    }

    /** The mismatch is linear in the direction, so that of one half gives the other's. */
    private int worstColumn(int row, int[] columns, double mismatch, Csr slopes) {
        int[] left = columns;
        double total = mismatch;
        while (left.length > 1) {
            int[] half = Arrays.copyOf(left, left.length / 2);
            double part = mismatch(row, half, slopes);
            boolean inHalf = Math.abs(part) >= Math.abs(total - part);
            left = inHalf ? half : Arrays.copyOfRange(left, half.length, left.length);
            total = inHalf ? part : total - part;
        }
        return left[0];
    }

    private double mismatch(int row, int[] columns, Csr slopes) {
        double[] along = restricted(columns);
        double change = valuesAt(along, STEPS[0])[row] - valuesAt(along, -STEPS[0])[row];
        return change / (2 * STEPS[0]) - slopes.rowTimes(row, along);
    }

    private double[] restricted(int[] columns) {
        double[] along = new double[direction.length];
        IntStream.of(columns).forEach(j -> along[j] = direction[j]);
        return along;
    }

    /** The Jacobian's product with a direction, beside the range of the difference quotients. */
    private final class Quotients {
        private final Csr slopes;
        private final double[] along;
        private final double[] lowest = Vectors.filled(point.length, Double.POSITIVE_INFINITY);
        private final double[] highest = Vectors.filled(point.length, Double.NEGATIVE_INFINITY);

        Quotients(Csr slopes, double[] along) {
            this.slopes = slopes;
            this.along = along;
            for (double step : STEPS) {
                double[] moved = valuesAt(along, step);
                for (int row = 0; row < moved.length; row++) {
                    lowest[row] = Math.min(lowest[row], (moved[row] - values[row]) / step);
                    highest[row] = Math.max(highest[row], (moved[row] - values[row]) / step);
                }
            }
        }

        double estimate(int row) {
            return (lowest[row] + highest[row]) / 2;
        }

        boolean isNegated(int row) {
            return Math.abs(slopes.rowTimes(row, along) + estimate(row)) <= AGREEMENT * Math.abs(estimate(row));
        }

        /** Returns the row's relative error, or 0 if it agrees or the differences cannot tell. */
        double discrepancy(int row) {
            double error = Math.abs(slopes.rowTimes(row, along) - estimate(row));
            double size = Math.max(slopes.rowMagnitudes(row, along), Math.abs(estimate(row)));
            double rounding = Math.ulp(Math.abs(values[row]) + slopes.rowMagnitudes(row, point)) / STEPS[2];
            double spread = highest[row] - lowest[row];
            boolean isSure = spread + rounding <= AGREEMENT * error
                    && spread <= AGREEMENT * Math.abs(estimate(row)) + rounding / AGREEMENT;
            return isSure && error > TOLERANCE * size ? error / size : 0;
        }
    }
}
