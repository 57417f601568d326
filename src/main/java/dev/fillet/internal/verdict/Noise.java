package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.Plateau;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the rounding errors of a user's function from its values on both sides of z. A second difference over a tiny
 * move is all noise (Moré and Wild, Estimating computational noise, SIAM J. Sci. Comput. 33, 2011). A row that shows
 * nothing but noise within the tolerance is followed outward until it changes its sign.
 */
final class Noise {
    /** Each row's noise, with a sign at random. */
    final double[] sample;

    /** How far each unknown can move while its row shows nothing but noise, or 0 if that is not known. */
    final double[] width;

    /** The rows that take both signs nowhere near z. */
    private final int[] flatRows;

    private final UnaryOperator<double[]> function;
    private final double[] z;
    private final double[] values;
    private final double[] lengths;
    private final Instance bounds;

    /** The terms of each row, where they are known, say how far its noise moves z. */
    Noise(
            UnaryOperator<double[]> function,
            double[] values,
            double @Nullable [] terms,
            BackwardError at,
            IntPredicate matters) {
        this.function = function;
        z = at.z;
        lengths = at.scales().ofUnknown;
        this.values = values;
        bounds = at.problem;
        sample = new double[z.length];
        width = new double[z.length];
        double tiny = ROUNDING / ONE_DIGIT;
        double[][] near = {beside(tiny), beside(-tiny)};
        double wide = Math.max(tiny, at.tolerance);
        double[][] far = {beside(wide), beside(-wide)};
        int[] rows = IntStream.range(0, z.length).filter(matters).toArray();
        int unresolved = 0;
        for (int i : rows) {
            sample[i] = Double.isFinite(bend(near, i)) ? bend(near, i) : 0;
            double change = far[0][i] - far[1][i];
            double scatter = Math.abs(sample[i]) + Math.abs(near[0][i] - near[1][i] - tiny / wide * change);
            boolean isUnchanged = near[0][i] == values[i] && near[1][i] == values[i];
            // An unknown on or beside a bound cannot be followed both ways.
            if (z[i] != 0
                    && room(i) > wide * lengths[i]
                    && (isUnchanged || ONE_DIGIT * Math.abs(change) <= scatter + Math.abs(bend(far, i)))) {
                rows[unresolved++] = i;
            } else if (scatter > 0 && change != 0 && terms != null) {
                width[i] = Math.min(scatter / terms[i], scatter / Math.abs(change) * wide) * Math.abs(z[i]);
            }
        }
        flatRows = followOutward(Arrays.copyOf(rows, unresolved), tiny);
    }

    private double room(int unknown) {
        return Math.max(0, Math.min(z[unknown] - bounds.lower[unknown], bounds.upper[unknown] - z[unknown]));
    }

    private double bend(double[][] sides, int row) {
        return (sides[0][row] - values[row]) + (sides[1][row] - values[row]);
    }

    private int[] followOutward(int[] unresolved, double firstMove) {
        int[] rows = unresolved;
        double[] quantum = Vectors.filled(rows.length > 0 ? z.length : 0, Double.POSITIVE_INFINITY);
        double last = Arrays.stream(rows)
                .mapToDouble(i -> lengths[i] / Math.abs(z[i]))
                .max()
                .orElse(0);
        for (double move = firstMove; rows.length > 0 && move < Math.min(last, 1 / ROUNDING); move *= 2) {
            double[] ahead = beside(move);
            double[] behind = beside(-move);
            int left = 0;
            for (int i : rows) {
                double change = Math.max(Math.abs(ahead[i] - values[i]), Math.abs(behind[i] - values[i]));
                quantum[i] = change > 0 ? Math.min(quantum[i], change) : quantum[i];
                // Noise flickers by a unit or two, and so changes the sign of a function that has no root.
                double flicker = Math.abs(sample[i]) + 2 * quantum[i];
                width[i] = change <= flicker ? move * Math.abs(z[i]) : width[i];
                if (Math.signum(ahead[i]) * Math.signum(behind[i]) < 0
                        && Math.min(Math.abs(ahead[i]), Math.abs(behind[i])) > flicker) {
                    sample[i] = sample[i] + Math.copySign(quantum[i], ahead[i]);
                } else {
                    rows[left++] = i;
                }
            }
            rows = Arrays.copyOf(rows, left);
        }
        Arrays.stream(rows).forEach(i -> width[i] = 0);
        return rows;
    }

    /** Evaluates where each unknown has moved by about this share of itself, as far as its bounds allow both ways. */
    private double[] beside(double share) {
        SplittableRandom random = new SplittableRandom(0);
        double[] point = new double[z.length];
        for (int j = 0; j < z.length; j++) {

            double move = Math.min(Math.min(Math.abs(share * z[j]), lengths[j]) * random.nextDouble(0.5, 1), room(j));
            // Rounded to the coarser side, so that the moves in both directions are equal.
            double exact = (Math.abs(z[j]) + move) - Math.abs(z[j]);
            point[j] = z[j] + Math.copySign(exact, random.nextBoolean() ? share : -share);
        }
        return function.apply(point);
    }

    /** Returns a flat row that is not 0 though it should have a slope, or is 0 only as it has faded, as e⁻ᶻ does; or −1. */
    int fadedRow(IntPredicate hasSlope) {
        for (int i : flatRows) {
            if (values[i] != 0 && hasSlope.test(i)) {
                return i;
            }
        }
        double[] origin = new double[z.length];
        bounds.clamp(origin);
        int[] zeros = Arrays.stream(flatRows).filter(i -> values[i] == 0).toArray();
        // Each costs a bisection, so beyond a handful only as many are tried as their count has binary digits.
        for (int k : Vectors.sample(zeros.length, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(zeros.length)))) {
            if (Plateau.hasFaded(share -> {
                double[] point = new double[z.length];
                Arrays.setAll(point, j -> origin[j] + share * (z[j] - origin[j]));
                return function.apply(point)[zeros[k]];
            })) {
                return zeros[k];
            }
        }
        return -1;
    }
}
