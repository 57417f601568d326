package dev.fillet.internal.face;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.structure.Fill;
import dev.fillet.internal.structure.ScaledMatrix;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The rows and columns of a dense matrix that are not cut out. It has no analysis to keep, so they are factored alone. */
final class FreeBlock implements ShiftedSystem.Reduction {
    /** A smaller matrix is factored in less time than its block is copied. */
    private static final int SMALLEST = 100;

    private final int[] rows;

    FreeBlock(double[] shift) {
        rows = IntStream.range(0, shift.length)
                .filter(i -> shift[i] != ShiftedSystem.CUT_OUT)
                .toArray();
    }

    /** A symmetric matrix has a dense route of its own. */
    static boolean pays(ScaledMatrix scaled, double[] shift) {
        return !scaled.symmetric
                && shift.length > SMALLEST
                && Fill.isComplete(scaled.matrix)
                && Arrays.stream(shift).anyMatch(value -> value == ShiftedSystem.CUT_OUT);
    }

    @Override
    public Csr reduce(Csr a, double[] shift) {
        int[] place = new int[a.rows];
        Arrays.setAll(place, i -> Arrays.binarySearch(rows, i));
        int[] start = new int[rows.length + 1];
        int[] index = new int[(int) Math.min(a.entries(), (long) rows.length * rows.length)];
        double[] value = new double[index.length];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int k = a.start[rows[i]]; k < a.start[rows[i] + 1]; k++) {
                if (place[a.index[k]] >= 0) {
                    index[count] = place[a.index[k]];
                    value[count++] = a.value[k];
                }
            }
            start[i + 1] = count;
        }
        return new Csr(rows.length, rows.length, start, Arrays.copyOf(index, count), Arrays.copyOf(value, count));
    }

    @Override
    public void solve(double[] b, Consumer<double[]> solver) {
        double[] part = Arrays.stream(rows).mapToDouble(i -> b[i]).toArray();
        solver.accept(part);
        for (int i = 0; i < rows.length; i++) {
            b[rows[i]] = part[i];
        }
    }
}
