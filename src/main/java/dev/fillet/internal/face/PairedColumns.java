package dev.fillet.internal.face;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Eliminates the rows wᵢ = aᵢⱼzⱼ + qᵢ from the equations of a face, as models of cavitation have one for each pressure.
 * Either zᵢ is at its bound or the row gives zⱼ, so the two share one column of a matrix without those rows. That has the
 * same pattern on every face, and half the fill or less.
 */
final class PairedColumns implements ShiftedSystem.Reduction {
    private final int[] partners;

    /** Each column's place in the reduced matrix, which is also that of the row, unless it is eliminated. */
    private final int[] place;

    private final Csr pattern;
    private double[] shift = new double[0];
    private Csr whole;

    /** The partner of an eliminated row is the one column that it has an entry in, and −1 marks the other rows. */
    PairedColumns(Csr a, int[] partners) {
        this.partners = partners;
        whole = a;
        place = new int[a.rows];
        int size = 0;
        for (int i = 0; i < a.rows; i++) {
            place[i] = partners[i] < 0 ? size++ : -1;
        }
        Arrays.setAll(place, i -> place[partners[i] < 0 ? i : partners[i]]);
        Triplets entries = new Triplets(a.entries());
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; partners[i] < 0 && k < a.start[i + 1]; k++) {
                entries.add(place[i], place[a.index[k]], 0);
            }
        }
        pattern = entries.toCsr(size, size);
    }

    /** Tells whether a shift only cuts rows out, and leaves each partner in. */
    boolean suits(double[] next) {
        return IntStream.range(0, next.length)
                .allMatch(i -> partners[i] < 0
                        || (next[partners[i]] == 0 && (next[i] == 0 || next[i] == ShiftedSystem.CUT_OUT)));
    }

    private boolean givesPartner(int row) {
        return partners[row] >= 0 && shift[row] == 0;
    }

    @Override
    public Csr reduce(Csr assembled, double[] next) {
        whole = assembled;
        shift = next.clone();
        boolean[] isGiven = new boolean[whole.rows];
        IntStream.range(0, whole.rows).filter(this::givesPartner).forEach(i -> isGiven[partners[i]] = true);
        double[] values = new double[pattern.entries()];
        for (int i = 0; i < whole.rows; i++) {
            for (int k = whole.start[i]; partners[i] < 0 && k < whole.start[i + 1]; k++) {
                values[pattern.find(place[i], place[whole.index[k]])] += isGiven[whole.index[k]] ? 0 : whole.value[k];
            }
        }
        return pattern.withValues(values);
    }

    @Override
    public void solve(double[] b, Consumer<double[]> solver) {
        int[] giving = IntStream.range(0, b.length).filter(this::givesPartner).toArray();
        double[] given = new double[b.length];
        for (int i : giving) {
            given[partners[i]] = b[i] / whole.get(i, partners[i]);
        }
        double[] part = IntStream.range(0, b.length)
                .filter(i -> partners[i] < 0)
                .mapToDouble(i -> b[i] - whole.rowTimes(i, given))
                .toArray();
        solver.accept(part);
        Arrays.setAll(b, i -> partners[i] < 0 || givesPartner(i) ? part[place[i]] : 0);
        for (int i : giving) {
            b[partners[i]] = given[partners[i]];
        }
    }
}
