package dev.fillet.internal.formats.nl;

import dev.fillet.internal.matrix.Csr;

/** The problem lower ≤ z ≤ upper ⟂ F(z). */
public interface SquareSystem {
    /** Returns the length of z. */
    int size();

    boolean isAffine();

    double[] lower();

    double[] upper();

    /** Tells whether this row of F must be 0, whatever bounds its unknown has. */
    boolean isEquation(int row);

    double[] values(double[] z);

    /** Entries may be infinite or NaN. The pattern is the same at every z. */
    Csr jacobian(double[] z);
}
