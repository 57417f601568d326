package dev.fillet.internal.direct;

/** The kinds of factorization. The native code knows them by their ordinals. */
public enum Elimination {
    /** With pivoting, for any matrix. */
    LU,
    /** For a symmetric positive definite matrix. */
    CHOLESKY,
    /**
     * LDLᵀ without pivoting, for a symmetric matrix whose rows with a positive diagonal form a positive definite block,
     * and the others a negative definite one. Any order will do for it, so the fill is known beforehand.
     */
    QUASI_DEFINITE,
    /** The same with twice the digits, at many times the cost. It exists in Java alone. */
    PRECISE
}
