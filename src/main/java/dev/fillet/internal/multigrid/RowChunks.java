package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import java.util.function.Supplier;

/** Builds a matrix whose rows can be computed independently, on several threads. */
final class RowChunks {
    /** Fewer rows than this do not repay a thread and its scratch arrays. */
    private static final int ROWS_PER_THREAD = 4000;

    private int[] index;
    private double[] value;
    private int size;

    /** Computes rows, with scratch arrays of its own. */
    interface RowWriter {
        void write(int row, RowChunks out);
    }

    private RowChunks(int capacity) {
        index = new int[capacity];
        value = new double[capacity];
    }

    void add(int column, double entry) {
        if (size == index.length) {
            index = Arrays.copyOf(index, Math.addExact(size, size / 2 + 16));
            value = Arrays.copyOf(value, index.length);
        }
        index[size] = column;
        value[size++] = entry;
    }

    static Csr build(int rows, int columns, int expectedEntries, Workers workers, Supplier<RowWriter> writers) {
        int parts = Math.max(1, Math.min(Math.min(workers.threads(), 8), rows / ROWS_PER_THREAD));
        RowChunks[] chunks = new RowChunks[parts];
        int[] start = new int[rows + 1];
        workers.each(parts, part -> {
            RowChunks out = new RowChunks(expectedEntries / parts + 16);
            RowWriter writer = writers.get();
            int to = (int) ((part + 1L) * rows / parts);
            for (int row = (int) ((long) part * rows / parts); row < to; row++) {
                int before = out.size;
                writer.write(row, out);
                start[row + 1] = out.size - before;
            }
            chunks[part] = out;
        });
        for (int row = 0; row < rows; row++) {
            start[row + 1] = Math.addExact(start[row + 1], start[row]);
        }
        Csr result = new Csr(rows, columns, start, new int[start[rows]], new double[start[rows]]);
        int offset = 0;
        for (RowChunks chunk : chunks) {
            System.arraycopy(chunk.index, 0, result.index, offset, chunk.size);
            System.arraycopy(chunk.value, 0, result.value, offset, chunk.size);
            offset += chunk.size;
        }
        return result;
    }
}
