package dev.fillet.internal.matrix;

import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Builds matrices whose rows can be computed independently, on several threads and in buffers that it reuses. */
public final class RowChunks {
    /** Fewer rows than this do not repay a thread and its scratch arrays. */
    private static final int ROWS_PER_THREAD = 64;

    /** Each thread needs scratch arrays as long as the matrix. */
    public static final int MOST_THREADS = 8;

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
        chunks = new Chunk[parts(finest.rows, workers)];
        workers.each(chunks.length, part -> chunks[part] = new Chunk(finest.entries() / chunks.length));
    }

    /** Frees the buffers, which grow again if they are needed. */
    public void release() {
        Arrays.setAll(chunks, part -> new Chunk(0));
    }

    /** Returns among how many threads so many heavy rows are shared. */
    public static int parts(int rows, Workers workers) {
        return Math.max(1, Math.min(Math.min(workers.threads(), MOST_THREADS), rows / ROWS_PER_THREAD));
    }

    /** Returns the first row of one of several equal parts. */
    public static int cut(int rows, int part, int parts) {
        return (int) ((long) part * rows / parts);
    }

    /** Shares heavy, independent rows among the threads, in one range for each. */
    public static void share(int rows, Workers workers, Workers.Loop body) {
        int parts = parts(rows, workers);
        workers.each(parts, part -> body.run(cut(rows, part, parts), cut(rows, part + 1, parts)));
    }

    /** Each part's writer is made on its own thread: side by side in memory, two would fight over cache lines. */
    public Csr build(int rows, int columns, IntFunction<RowWriter> writers) {
        int parts = parts(rows, workers);
        int[] start = new int[rows + 1];
        workers.each(parts, part -> {
            Chunk out = chunks[part];
            RowWriter writer = writers.apply(part);
            out.size = 0;
            int to = cut(rows, part + 1, parts);
            for (int row = cut(rows, part, parts); row < to; row++) {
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
            int offset = start[cut(rows, part, parts)];
            System.arraycopy(chunks[part].index, 0, result.index, offset, chunks[part].size);
            System.arraycopy(chunks[part].value, 0, result.value, offset, chunks[part].size);
        });
        return result;
    }
}
