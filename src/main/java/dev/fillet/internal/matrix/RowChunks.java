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
        /** Appends the rows from {@code from} below {@code to}, and notes the size of the chunk after each. */
        void write(int from, int to, int[] ends, Chunk out);
    }

    /** A writer that takes one row at a time. */
    public interface SingleRowWriter extends RowWriter {
        void write(int row, Chunk out);

        @Override
        default void write(int from, int to, int[] ends, Chunk out) {
            for (int row = from; row < to; row++) {
                write(row, out);
                ends[row] = out.size;
            }
        }
    }

    /** The entries of one thread's rows. */
    public static final class Chunk extends Padded {
        public int[] index;
        public double[] value;
        public int size;

        private Chunk(int capacity) {
            index = new int[capacity];
            value = new double[capacity];
        }

        public void reserve(int more) {
            if (index.length - size < more) {
                index = Arrays.copyOf(index, Math.addExact(size, size / 2 + 2 * more));
                value = Arrays.copyOf(value, index.length);
            }
        }

        public void add(int column, double entry) {
            reserve(1);
            index[size] = column;
            value[size++] = entry;
        }
    }

    /** The buffers start with room for a typical P or coarse matrix. */
    public RowChunks(Csr finest, Workers workers) {
        this.workers = workers;
        chunks = new Chunk[parts(finest.rows, workers)];
        workers.each(chunks.length, part -> chunks[part] = new Chunk(finest.entries() / 3 / chunks.length));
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
        int[] ends = new int[rows];
        workers.each(parts, part -> {
            Chunk out = chunks[part];
            RowWriter writer = writers.apply(part);
            out.size = 0;
            int to = cut(rows, part + 1, parts);
            for (int row = cut(rows, part, parts); row < to; row += ROWS_PER_CHECKPOINT) {
                workers.checkpoint();
                writer.write(row, Math.min(to, row + ROWS_PER_CHECKPOINT), ends, out);
            }
        });
        int[] start = new int[rows + 1];
        for (int part = 0; part < parts; part++) {
            for (int first = cut(rows, part, parts), row = first; row < cut(rows, part + 1, parts); row++) {
                start[row + 1] = Math.addExact(start[first], ends[row]);
            }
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
