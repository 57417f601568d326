package dev.fillet.internal.formats;

import dev.fillet.sparse.SparseMatrix;

/** Every entry of a rectangle, row after row or column after column. */
public final class DenseBlock implements Block {
    public enum Order {
        BY_ROW,
        BY_COLUMN
    }

    private final int rows;
    private final int columns;
    private final Order order;
    private final double[] values;

    public DenseBlock(int rows, int columns, Order order, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.order = order;
        this.values = values;
    }

    public boolean isSquare() {
        return rows == columns;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public SparseMatrix toMatrix() throws BadFile {
        int nonzeros = 0;
        for (double value : values) {
            nonzeros += value == 0 ? 0 : 1;
        }
        SparseBlock sparse = SparseBlock.of(rows, columns, nonzeros);
        int stride = order == Order.BY_ROW ? columns : rows;
        for (int k = 0; k < values.length; k++) {
            if (values[k] != 0) {
                int major = k / stride;
                int minor = k % stride;
                sparse.add(order == Order.BY_ROW ? major : minor, order == Order.BY_ROW ? minor : major, values[k]);
            }
        }
        return sparse.toMatrix();
    }

    @Override
    public double[] toVector() throws BadFile {
        int length = Block.vectorLength(rows, columns);
        for (int i = 0; i < length; i++) {
            Wanted.VECTOR.check(i, 0, values[i]);
        }
        return values;
    }
}
