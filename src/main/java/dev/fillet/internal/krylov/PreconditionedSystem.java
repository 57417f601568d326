package dev.fillet.internal.krylov;

/**
 * A linear system on some free rows, with an approximate inverse that gives 0 in the other rows. There a product may
 * give 0 too, or its true value, in which case the residual of those rows is kept up to date.
 */
public interface PreconditionedSystem {
    /** Sets y = Ax, and returns xᵀy. */
    double multiply(double[] x, double[] y);

    /** Returns the largest |rᵢ| over its row's 1-norm in this range, or NaN if there is one. */
    double measure(double[] r, int from, int to);

    /**
     * Computes an approximation p of A⁻¹r, keeps it in its own precision, and returns rᵀp. The size is positive, and
     * within a few powers of ten of what {@link #measure} gives.
     */
    double precondition(double[] r, double size);

    /** Sets direction = p + kept·direction, whatever the direction held if none of it is kept. */
    void mixInto(double kept, double[] direction);

    /**
     * Does what {@link #mixInto} does, makes the image A times the new direction, and returns the product of the two.
     * The image is A times the old direction, so a preconditioner that has Ap from its own work needs no product.
     */
    default double mixWithImage(double kept, double[] direction, double[] image) {
        mixInto(kept, direction);
        return multiply(direction, image);
    }
}
