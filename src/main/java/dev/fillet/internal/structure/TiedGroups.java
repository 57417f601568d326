package dev.fillet.internal.structure;

import static dev.fillet.internal.kernels.Precision.HALF_DIGITS;
import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;

/**
 * Gathers the unknowns that have diagonal entries and act on each other both ways, as the nodes of a mesh do. Their units
 * make |M| symmetric with a constant diagonal, and so follow any scaling of rows and unknowns.
 */
final class TiedGroups {
    final int[] of;
    final double[] units;
    final double[] diagonal;
    int count;
    private final Csr m;

    TiedGroups(Csr m, Workers workers) {
        this.m = m;
        diagonal = new double[m.rows];
        of = new int[m.rows];
        units = new double[m.rows];
        int[] queue = new int[m.rows];
        int grouped = 0;
        if (m.rows > 0 && workers.usesNativeKernels(m.rows)) {
            double[] ranges = new double[2];
            grouped = spreadFromFirstRow(m.start, m.index, m.value, diagonal, units, queue, ranges, m.rows);
            keepUnitsUnderDrift(queue, grouped, ranges[0], ranges[1]);
            count++;
        } else {
            Arrays.setAll(diagonal, i -> Math.abs(m.get(i, i)));
        }
        for (int seed = 0; grouped < m.rows; seed++) {
            if (units[seed] == 0) {
                int size = spread(seed, queue);
                keepUnitsUnderDrift(queue, size, range(units, queue, size), range(diagonal, queue, size));
                grouped += size;
                count++;
            }
        }
    }

    /** The twin in native/kernels/groups.c of the diagonal, the first {@link #spread} and its ranges, which is all that a mesh needs. */
    private native int spreadFromFirstRow(
            int[] start,
            int[] index,
            double[] value,
            double[] diagonal,
            double[] units,
            int[] queue,
            double[] ranges,
            int rows);

    /** Fills the queue with the seed's group, and returns its size. */
    private int spread(int seed, int[] queue) {
        double widest = Math.sqrt(TINY);
        int size = 1;
        queue[0] = seed;
        units[seed] = 1;
        for (int next = 0; next < size; next++) {
            int i = queue[next];
            of[i] = count;
            for (int k = m.start[i], end = m.start[i + 1]; k < end && diagonal[i] > 0 && size < m.rows; k++) {
                int j = m.index[k];
                if (units[j] == 0) {
                    double forth = Math.abs(m.value[k]) / diagonal[i];
                    double back = gain(j, i);
                    if (isTie(forth * back)) {
                        units[j] = Vectors.clamp(units[i] * Math.sqrt(back / forth), widest, 1 / widest);
                        queue[size++] = j;
                    }
                }
            }
        }
        return size;
    }

    /** Returns |Mᵢⱼ/Mᵢᵢ|, by which a change of zⱼ moves zᵢ, or 0 for a row without a diagonal. */
    double gain(int i, int j) {
        int place = diagonal[i] > 0 ? m.find(i, j) : -1;
        return place < 0 ? 0 : Math.abs(m.value[place]) / diagonal[i];
    }

    /** Tells whether a change comes back from a neighbour, with this gain, as more than rounding. */
    static boolean isTie(double roundTrip) {
        return roundTrip > HALF_DIGITS * HALF_DIGITS;
    }

    /**
     * Drift looks like units that grow exponentially while the diagonal does not. If no entry is far above its
     * diagonal, the rows are balanced as they were given, and keep the user's units.
     */
    private void keepUnitsUnderDrift(int[] group, int size, double rangeOfUnits, double rangeOfDiagonal) {
        if (rangeOfUnits * ONE_DIGIT <= rangeOfDiagonal) {
            return;
        }
        for (int member = 0; member < size; member++) {
            int i = group[member];
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                int j = m.index[k];
                if (units[j] > 0 && of[j] == count && !mayBeDrift(Math.abs(m.value[k]) / diagonal[i], i, j)) {
                    return;
                }
            }
        }
        for (int member = 0; member < size; member++) {
            units[group[member]] = 1;
        }
    }

    /** A tie that is weak both ways leaves room for any change of units. */
    private boolean mayBeDrift(double forth, int i, int j) {
        return forth >= HALF_DIGITS ? ONE_DIGIT * forth <= 1 : gain(j, i) >= ONE_DIGIT || !isTie(forth * gain(j, i));
    }

    private static double range(double[] values, int[] group, int size) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int member = 0; member < size; member++) {
            double value = values[group[member]];
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        return most / least;
    }
}
