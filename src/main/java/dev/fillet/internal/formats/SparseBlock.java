package dev.fillet.internal.formats;

import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The stored entries of a rectangle, in any order. Unlike a {@link SparseMatrix} it may hold infinite bounds. */
public final class SparseBlock implements Block {
    private final int rows;
    private final int columns;
    private final int claimed;
    private int[] rowOf = new int[0];
    private int[] columnOf = new int[0];
    private double[] valueOf = new double[0];
    private int size;
    private @Nullable Predicate<LoneTriangle> unsaid;

    /** Starts a block that grows toward the claimed count as entries arrive, so that a false claim costs nothing. */
    public SparseBlock(int rows, int columns, int claimed) {
        this.rows = rows;
        this.columns = columns;
        this.claimed = claimed;
    }

    /** Starts a block with room for entries that are known to exist. */
    public static SparseBlock of(long rows, long columns, int entries) throws BadFile {
        Limits.checkSparse(0, rows, columns, entries);
        SparseBlock block = new SparseBlock((int) rows, (int) columns, entries);
        block.reserveClaimed();
        return block;
    }

    /** Makes room for the whole claim at once, which saves the copying of growth. */
    public void reserveClaimed() {
        resize(claimed);
    }

    /** Adds an entry. Its indices count from 0 and come unchecked from a file, some of which store them as reals. */
    public void add(double row, double column, double value) throws BadFile {
        int i = (int) row;
        int j = (int) column;
        if (i != row || j != column || i < 0 || i >= rows || j < 0 || j >= columns) {
            throw new BadFile("stored entry " + (size + 1) + " lies outside the " + rows + " x " + columns + " matrix");
        }
        makeRoom(1);
        rowOf[size] = i;
        columnOf[size] = j;
        valueOf[size++] = value;
    }

    /** Adds the first entries of these arrays, whose indices are already checked. */
    public void addAll(int[] moreRows, int[] moreColumns, double[] moreValues, int count) {
        makeRoom(count);
        System.arraycopy(moreRows, 0, rowOf, size, count);
        System.arraycopy(moreColumns, 0, columnOf, size, count);
        System.arraycopy(moreValues, 0, valueOf, size, count);
        size += count;
    }

    /** Adds the mirror image of each entry off the diagonal, times the sign. */
    public void mirror(double sign) throws BadFile {
        int stored = size;
        long total = size;
        for (int k = 0; k < stored; k++) {
            total += rowOf[k] == columnOf[k] ? 0 : 1;
        }
        Limits.checkSparse(0, rows, columns, total);
        resize((int) total);
        for (int k = 0; k < stored; k++) {
            if (rowOf[k] != columnOf[k]) {
                rowOf[size] = columnOf[k];
                columnOf[size] = rowOf[k];
                valueOf[size++] = sign * valueOf[k];
            }
        }
    }

    /** Notes that the format stores symmetric matrices as such triangles without saying so. */
    public SparseBlock leavingUnsaid(Predicate<LoneTriangle> triangles) {
        unsaid = triangles;
        return this;
    }

    @Override
    public @Nullable LoneTriangle unexplainedTriangle(SparseMatrix matrix) {
        if (unsaid == null) {
            return null;
        }
        LoneTriangle triangle = LoneTriangle.find(matrix);
        return triangle != null && unsaid.test(triangle) ? triangle : null;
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
        resize(size);
        try {
            return SparseMatrix.fromTriplets(rows, columns, rowOf, columnOf, valueOf);
        } catch (IllegalArgumentException notFinite) {
            for (int k = 0; k < size; k++) {
                Wanted.MATRIX.check(rowOf[k], columnOf[k], valueOf[k]);
            }
            throw new BadFile("duplicate entries overflow when summed: " + notFinite.getMessage());
        }
    }

    @Override
    public double[] toVector() throws BadFile {
        double[] vector = new double[Block.vectorLength(rows, columns)];
        for (int k = 0; k < size; k++) {
            int i = Math.max(rowOf[k], columnOf[k]);
            vector[i] += valueOf[k];
            Wanted.VECTOR.check(i, 0, vector[i]);
        }
        return vector;
    }

    private void makeRoom(int more) {
        if (size + more > rowOf.length) {
            resize(Limits.grown(size + more, claimed));
        }
    }

    private void resize(int capacity) {
        if (capacity != rowOf.length) {
            rowOf = Arrays.copyOf(rowOf, capacity);
            columnOf = Arrays.copyOf(columnOf, capacity);
            valueOf = Arrays.copyOf(valueOf, capacity);
        }
    }
}
