package dev.fillet.internal.verdict;

import dev.fillet.internal.matrix.Csr;

/** The function F whose tangent at z is the problem that the verdict sees. */
public interface Nonlinearity {
    /** Returns w at that z, which nobody may change. */
    double[] w();

    /** Returns w at any point. It is not finite outside the domain of F. */
    double[] values(double[] point);

    Csr jacobian(double[] point, double[] w);

    /** Tells whether the Jacobian comes from differences, and so has only half of its digits. */
    boolean isByDifferences();
}
