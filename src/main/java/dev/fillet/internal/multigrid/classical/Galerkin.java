package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes rows of PᵀAP for one thread: first the row of PᵀA, and then that times P. */
final class Galerkin implements RowChunks.RowWriter {
    private final Csr a;
    private final Csr p;
    private final Csr restriction;
    private final boolean inC;

    // Scratch for the fine columns, and then for the coarse ones. A column is listed once its flag is 1.
    private final double[] sums;
    private final byte[] listed;
    private final int[] list;

    Galerkin(Csr a, Csr p, Csr restriction, boolean inC) {
        this.a = a;
        this.p = p;
        this.restriction = restriction;
        this.inC = inC;
        sums = new double[p.rows + p.columns];
        listed = new byte[sums.length];
        list = new int[sums.length + 1];
    }

    @Override
    public void write(int from, int to, int[] ends, RowChunks.Chunk out) {
        int[] rows = IntStream.range(from, to).toArray();
        int[] start = new int[rows.length + 1];
        start[0] = out.size;
        for (int done = 0; done < rows.length; ) {
            out.size = start[done];
            out.reserve(p.columns);
            done = multiply(
                    null, rows, new Csr(rows.length, p.columns, start, out.index, out.value), done, rows.length);
        }
        out.size = start[rows.length];
        System.arraycopy(start, 1, ends, from, rows.length);
    }

    /** Recomputes some of the listed rows in their pattern, with the fixed rows and columns of A cut out. */
    void refill(boolean[] fixed, int[] rows, Csr coarse, int from, int to) {
        multiply(fixed, rows, coarse, from, to);
    }

    private int multiply(boolean @Nullable [] fixed, int[] rows, Csr out, int from, int to) {
        Csr r = restriction;
        return inC
                ? new NativeGalerkinKernels()
                        .multiplyRows(
                                r.start,
                                r.index,
                                r.value,
                                a.start,
                                a.index,
                                a.value,
                                p.start,
                                p.index,
                                p.value,
                                p.rows,
                                fixed,
                                sums,
                                listed,
                                list,
                                rows,
                                out.start,
                                out.index,
                                out.value,
                                out.value.length,
                                from,
                                to)
                : multiplyInJava(fixed, rows, out, from, to);
    }

    /**
     * With fixed rows it fills the pattern of the output. Without, it appends the rows while there is room. It returns the
     * place in the list that it has come to.
     */
    private int multiplyInJava(boolean @Nullable [] fixed, int[] rows, Csr out, int from, int to) {
        for (int at = from; at < to; at++) {
            if (fixed == null && out.value.length - out.start[at] < p.columns) {
                return at;
            }
            int row = rows[at];
            int count = 0;
            for (int r = restriction.start[row]; r < restriction.start[row + 1]; r++) {
                int i = restriction.index[r];
                count = fixed != null && fixed[i] ? count : addRow(restriction.value[r], a, i, 0, count);
            }
            int end = count;
            for (int s = 0; s < count; s++) {
                double sum = take(list[s]);
                end = fixed != null && fixed[list[s]] ? end : addRow(sum, p, list[s], p.rows, end);
            }
            if (fixed == null) {
                System.arraycopy(list, count, out.index, out.start[at], end - count);
                out.start[at + 1] = out.start[at] + end - count;
            }
            for (int place = fixed == null ? at : row, k = out.start[place]; k < out.start[place + 1]; k++) {
                out.value[k] = take(p.rows + out.index[k]);
            }
        }
        return to;
    }

    /** Adds a multiple of a row to the sums from an offset on. It lists new columns without a branch, which could not be predicted. */
    private int addRow(double factor, Csr matrix, int row, int offset, int listEnd) {
        int size = listEnd;
        for (int k = matrix.start[row], end = matrix.start[row + 1]; k < end; k++) {
            int column = matrix.index[k];
            sums[offset + column] += factor * matrix.value[k];
            list[size] = column;
            size += 1 - listed[offset + column];
            listed[offset + column] = 1;
        }
        return size;
    }

    private double take(int place) {
        double sum = sums[place];
        sums[place] = 0;
        listed[place] = 0;
        return sum;
    }
}
