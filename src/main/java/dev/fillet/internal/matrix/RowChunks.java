package dev.fillet.internal.matrix;

import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Builds matrices whose rows can be computed independently, on several threads and in buffers that it reuses. */
public final class RowChunks {
    /** Fewer rows than this do not repay a thread and its scratch arrays. */
    private static final int ROWS_PER_THREAD = 1500;

    /** Each thread needs scratch arrays as long as the matrix. */
    private static final int MOST_THREADS = 8;

    /** A row takes from 100 ns to a millisecond, and a checkpoint about as long as the fastest. */
    private static final int ROWS_PER_CHECKPOINT = 256;

    private final Workers workers;
    private final Chunk[] chunks;

    /** Computes rows, with scratch arrays of its own. */
    public interface RowWriter {
        void write(int row, Chunk out);
    }

    /** The entries of one thread's rows. */
    public static final class Chunk extends Padded {
        private int[] index;
        private double[] value;
        private int size;

        private Chunk(int capacity) {
            index = new int[capacity];
            value = new double[capacity];
        }

        public void add(int column, double entry) {
            if (size == index.length) {
                index = Arrays.copyOf(index, Math.addExact(size, size / 2 + 16));
                value = Arrays.copyOf(value, index.length);
            }
            index[size] = column;
            value[size++] = entry;
        }
    }

    /** The buffers start with room for the finest matrix. */
    public RowChunks(Csr finest, Workers workers) {
        this.workers = workers;
        chunks = new Chunk
                [Math.max(1, Math.min(Math.min(workers.threads(), MOST_THREADS), finest.rows / ROWS_PER_THREAD))];
        workers.each(chunks.length, part -> chunks[part] = new Chunk(finest.entries() / chunks.length));
    }

    /** Frees the buffers, which grow again if they are needed. */
    public void release() {
        Arrays.setAll(chunks, part -> new Chunk(0));
    }

    /** Returns how many writers a level of this size deserves. */
    public int parts(int rows) {
        return Math.max(1, Math.min(chunks.length, rows / ROWS_PER_THREAD));
    }

    /** Each part's writer is made on its own thread: side by side in memory, two would fight over cache lines. */
    public Csr build(int rows, int columns, IntFunction<RowWriter> writers) {
        int parts = parts(rows);
        int[] start = new int[rows + 1];
        workers.each(parts, part -> {
            Chunk out = chunks[part];
            RowWriter writer = writers.apply(part);
            out.size = 0;
            int to = (int) ((part + 1L) * rows / parts);
            for (int row = (int) ((long) part * rows / parts); row < to; row++) {
                if (row % ROWS_PER_CHECKPOINT == 0) {
                    workers.checkpoint();
                }
                int before = out.size;
                writer.write(row, out);
                start[row + 1] = out.size - before;
            }
        });
        for (int row = 0; row < rows; row++) {
            start[row + 1] = Math.addExact(start[row + 1], start[row]);
        }
        Csr result = new Csr(rows, columns, start, new int[start[rows]], new double[start[rows]]);
        workers.each(parts, part -> {
            int offset = start[(int) ((long) part * rows / parts)];
            System.arraycopy(chunks[part].index, 0, result.index, offset, chunks[part].size);
            System.arraycopy(chunks[part].value, 0, result.value, offset, chunks[part].size);
        });
        return result;
    }
}
