package dev.fillet.sparse;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.NonFiniteEntry;
import dev.fillet.internal.matrix.Triplets;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Objects;

/**
 * An immutable matrix of finite numbers in compressed sparse row (CSR) form. Indices count from 0.
 *
 * <p>Every factory copies its arrays, accepts entries in any order, sums duplicates and keeps explicit zeros in the
 * pattern. Bad input raises an {@link IllegalArgumentException} that names the entry.
 */
public final class SparseMatrix implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    /** Other packages read it by name. */
    private final transient Csr csr;

    private SparseMatrix(Csr csr) {
        this.csr = csr;
        if (!Double.isFinite(Vectors.maxNorm(csr.value))) {
            for (int i = 0; i < csr.rows; i++) {
                for (int k = csr.start[i]; k < csr.start[i + 1]; k++) {
                    checkFinite(i, csr.index[k], csr.value[k]);
                }
            }
        }
    }

    /** Takes SciPy's {@code indptr}, {@code indices} and {@code data}. */
    public static SparseMatrix fromCsr(int rows, int columns, int[] rowStarts, int[] columnIndices, double[] values) {
        return adoptCsr(rows, columns, rowStarts.clone(), columnIndices.clone(), values.clone());
    }

    /** Keeps the arrays. The Python package, which has just made them, calls this by name. */
    private static SparseMatrix adoptCsr(int rows, int columns, int[] rowStarts, int[] columnIndices, double[] values) {
        checkShape(rows, columns);
        return new SparseMatrix(compressed(new Csr(rows, columns, rowStarts, columnIndices, values), true));
    }

    /** Takes the compressed columns of MATLAB, Julia or SciPy, with indices from 0. */
    public static SparseMatrix fromCsc(int rows, int columns, int[] columnStarts, int[] rowIndices, double[] values) {
        checkShape(rows, columns);
        return new SparseMatrix(compressed(
                        new Csr(
                                /* rows= */ columns,
                                /* columns= */ rows,
                                columnStarts.clone(),
                                rowIndices.clone(),
                                values.clone()),
                        false)
                .transpose());
    }

    /** Checks and sorts the rows of the matrix, or else those of its transpose. */
    private static Csr compressed(Csr raw, boolean byRows) {
        String starts = byRows ? "rowStarts" : "columnStarts";
        int entries = raw.value.length;
        checkLength(starts, raw.start.length, raw.rows + 1);
        checkLength(byRows ? "columnIndices" : "rowIndices", raw.index.length, entries);
        if (raw.start[0] != 0 || raw.start[raw.rows] != entries) {
            throw new IllegalArgumentException(starts + " must run from 0 to the number of values, " + entries
                    + ", but runs from " + raw.start[0] + " to " + raw.start[raw.rows]);
        }
        boolean ascending = true;
        for (int i = 0; i < raw.rows; i++) {
            if (raw.start[i + 1] < raw.start[i] || raw.start[i + 1] > entries) {
                throw new IllegalArgumentException(starts + " must not decrease, but does after index " + i);
            }
            ascending &= checkLine(raw, i, byRows);
        }
        return ascending ? raw : Triplets.canonical(raw);
    }

    /** Tells whether the indices of a row or column ascend. */
    private static boolean checkLine(Csr raw, int line, boolean isRow) {
        boolean ascending = true;
        int previous = -1;
        for (int k = raw.start[line]; k < raw.start[line + 1]; k++) {
            if (isRow) {
                checkInside(line, raw.index[k], raw.rows, raw.columns);
            } else {
                checkInside(raw.index[k], line, raw.columns, raw.rows);
            }
            ascending &= raw.index[k] > previous;
            previous = raw.index[k];
        }
        return ascending;
    }

    /** Takes three arrays of equal length, with one element for each entry. */
    public static SparseMatrix fromTriplets(
            int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
        checkShape(rows, columns);
        checkLength("rowIndices", rowIndices.length, values.length);
        checkLength("columnIndices", columnIndices.length, values.length);
        for (int k = 0; k < values.length; k++) {
            checkInside(rowIndices[k], columnIndices[k], rows, columns);
        }
        return new SparseMatrix(Triplets.compress(rows, columns, values.length, rowIndices, columnIndices, values));
    }

    /** Takes an array of rows, and stores the entries that are not zero. */
    public static SparseMatrix fromDense(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        Builder builder = builder(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            checkLength("the row at index " + i, rows[i].length, columns);
            for (int j = 0; j < columns; j++) {
                if (rows[i][j] != 0) {
                    builder.add(i, j, rows[i][j]);
                }
            }
        }
        return builder.build();
    }

    /** Starts an empty matrix of the given shape. */
    public static Builder builder(int rows, int columns) {
        checkShape(rows, columns);
        return new Builder(rows, columns);
    }

    public int rows() {
        return csr.rows;
    }

    public int columns() {
        return csr.columns;
    }

    /** Returns the number of stored entries, explicit zeros included. */
    public int entries() {
        return csr.entries();
    }

    /** Returns an entry, or 0 if it is not stored. */
    public double get(int row, int column) {
        int position = csr.find(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
        return position < 0 ? 0 : csr.value[position];
    }

    /** Returns a copy of the {@code rows() + 1} offsets at which the rows start. */
    public int[] rowStarts() {
        return csr.start.clone();
    }

    /** Returns a copy of the entries' columns, which ascend within each row. */
    public int[] columnIndices() {
        return csr.index.clone();
    }

    /** Returns a copy of the entries' values, in the order of {@link #columnIndices()}. */
    public double[] values() {
        return csr.value.clone();
    }

    /** Returns a matrix with this pattern and other values, given in the order of {@link #values()}. */
    public SparseMatrix withValues(double[] values) {
        checkLength("values", values.length, entries());
        return new SparseMatrix(csr.withValues(values.clone()));
    }

    /** Returns the transpose. Its {@link #rowStarts()} and {@link #columnIndices()} are this matrix in CSC form. */
    public SparseMatrix transpose() {
        return new SparseMatrix(csr.transpose());
    }

    /** Returns the product with x in a new array. */
    public double[] multiply(double[] x) {
        checkLength("x", x.length, columns());
        double[] product = new double[rows()];
        csr.multiply(x, product);
        return product;
    }

    @Override
    public String toString() {
        return rows() + " x " + columns() + " matrix with " + entries() + " entries";
    }

    private Object writeReplace() {
        return new Parcel(csr);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a matrix is serialized as its arrays");
    }

    private static void checkShape(int rows, int columns) {
        if (Math.min(rows, columns) < 0 || Math.max(rows, columns) >= Triplets.MAX_ENTRIES) {
            throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns
                    + ": each size must be at least 0 and below " + Triplets.MAX_ENTRIES);
        }
    }

    private static void checkLength(String name, int length, int expected) {
        if (length != expected) {
            throw new IllegalArgumentException(name + " has length " + length + " but needs " + expected);
        }
    }

    private static void checkInside(int row, int column, int rows, int columns) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException("entry (" + row + ", " + column + ") lies outside the " + rows + " x "
                    + columns + " matrix; indices count from 0");
        }
    }

    private static void checkFinite(int row, int column, double value) {
        if (!Double.isFinite(value)) {
            throw new NonFiniteEntry(row, column, value);
        }
    }

    /** The serial form. It is checked on arrival, since native code trusts a matrix's indices. */
    private static final class Parcel implements Serializable {
        private static final long serialVersionUID = Transport.VERSION;

        private final int rows;
        private final int columns;
        private final int[] starts;
        private final int[] indices;
        private final double[] values;

        Parcel(Csr csr) {
            rows = csr.rows;
            columns = csr.columns;
            starts = csr.start;
            indices = csr.index;
            values = csr.value;
        }

        private Object readResolve() {
            return fromCsr(rows, columns, starts, indices, values);
        }
    }

    /** Collects entries one at a time. Not safe for several threads. */
    public static final class Builder {
        private final int rows;
        private final int columns;
        private final Triplets triplets = new Triplets(16);

        private Builder(int rows, int columns) {
            this.rows = rows;
            this.columns = columns;
        }

        /** Adds the value to what the entry already holds. */
        public Builder add(int row, int column, double value) {
            checkInside(row, column, rows, columns);
            checkFinite(row, column, value);
            triplets.add(row, column, value);
            return this;
        }

        /** Returns the matrix so far; the builder stays usable. */
        public SparseMatrix build() {
            return new SparseMatrix(triplets.toCsr(rows, columns));
        }
    }
}
