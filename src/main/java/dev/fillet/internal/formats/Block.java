package dev.fillet.internal.formats;

import dev.fillet.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The rectangle of numbers that a file holds, before it becomes a matrix or a vector. */
public sealed interface Block permits DenseBlock, SparseBlock {
    int rows();

    int columns();

    SparseMatrix toMatrix() throws BadFile;

    double[] toVector() throws BadFile;

    /** Returns the triangle that the matrix is, if the format may store a symmetric one so without saying it. */
    default @Nullable LoneTriangle unexplainedTriangle(SparseMatrix matrix) {
        return null;
    }

    static int vectorLength(int rows, int columns) throws BadFile {
        Wanted.VECTOR.checkShape(rows, columns);
        return rows * columns;
    }
}
