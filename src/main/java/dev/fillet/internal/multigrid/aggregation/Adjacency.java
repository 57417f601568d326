package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/** Which columns each row has, in no particular order. */
final class Adjacency {

    final int rows;
    final int columns;
    final int[] start;
    final int[] index;

    /** Names a row's columns, as often as it likes. */
    interface Lister {
        void list(int row, Collector out);
    }

    /** The rows of a transpose, with the place of each entry in the original. */
    static final class Mirror {
        final Adjacency pattern;
        final int[] source;

        private Mirror(Adjacency pattern, int[] source) {
            this.pattern = pattern;
            this.source = source;
        }
    }

    /** Keeps each column of a row once. */
    static final class Collector {
        private final int[] lastRow;
        private int[] index;
        private int size;
        private int row;

        private Collector(int columns, int capacity) {
            lastRow = new int[columns];
            Arrays.fill(lastRow, -1);
            index = new int[capacity];
        }

        void add(int column) {
            if (lastRow[column] != row) {
                lastRow[column] = row;
                if (size == index.length) {
                    index = Arrays.copyOf(index, Math.addExact(size, size + 16));
                }
                index[size++] = column;
            }
        }

        void addRow(Adjacency other, int otherRow) {
            for (int k = other.start[otherRow], end = other.start[otherRow + 1]; k < end; k++) {
                add(other.index[k]);
            }
        }
    }

    private Adjacency(int rows, int columns, int[] start, int[] index) {
        this.rows = rows;
        this.columns = columns;
        this.start = start;
        this.index = index;
    }

    static Adjacency build(int rows, int columns, Workers workers, Lister lister) {
        int parts = RowChunks.parts(rows, workers);
        int[] start = new int[rows + 1];
        Collector[] collectors = new Collector[parts];
        workers.each(parts, part -> {
            Collector out = new Collector(columns, rows);
            for (int row = RowChunks.cut(rows, part, parts), to = RowChunks.cut(rows, part + 1, parts);
                    row < to;
                    row++) {
                int before = out.size;
                out.row = row;
                lister.list(row, out);
                start[row + 1] = out.size - before;
            }
            collectors[part] = out;
        });
        for (int row = 0; row < rows; row++) {
            start[row + 1] = Math.addExact(start[row + 1], start[row]);
        }
        int[] index = new int[start[rows]];
        for (int part = 0; part < parts; part++) {
            System.arraycopy(
                    collectors[part].index, 0, index, start[RowChunks.cut(rows, part, parts)], collectors[part].size);
        }
        return new Adjacency(rows, columns, start, index);
    }

    int entries() {
        return index.length;
    }

    Adjacency times(Adjacency right, Workers workers) {
        return build(rows, right.columns, workers, (row, out) -> {
            for (int k = start[row]; k < start[row + 1]; k++) {
                out.addRow(right, index[k]);
            }
        });
    }

    Mirror mirror() {
        int[] newStart = new int[columns + 1];
        for (int column : index) {
            newStart[column + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            newStart[j + 1] += newStart[j];
        }
        int[] next = Arrays.copyOf(newStart, columns);
        int[] newIndex = new int[index.length];
        int[] source = new int[index.length];
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int slot = next[index[k]]++;
                newIndex[slot] = i;
                source[slot] = k;
            }
        }
        return new Mirror(new Adjacency(/* rows= */ columns, /* columns= */ rows, newStart, newIndex), source);
    }
}
