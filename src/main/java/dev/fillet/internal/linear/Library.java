package dev.fillet.internal.linear;

/** The code that a {@link DirectSolver} may use. */
public enum Library {
    /** Whatever suits the matrix and is available. */
    AUTO,
    /** CHOLMOD and UMFPACK alone. */
    SUITESPARSE,
    /** No native code. */
    JAVA
}
