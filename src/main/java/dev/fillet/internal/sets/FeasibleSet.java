package dev.fillet.internal.sets;

/**
 * A set K(z) in which z must lie, and which may move with z. With Π for the projection on it and a positive weight dᵢ for
 * each row, the solutions are the roots of the natural residual F(z) = z − Π(z − w/d); see Facchinei and Pang,
 * Finite-Dimensional Variational Inequalities and Complementarity Problems, Springer 2003, sections 1.5 and 7.5.
 *
 * <p>F is smooth in pieces. A <em>face</em> names one piece, by a {@link BoundStatus} for each row.
 */
public interface FeasibleSet {
    /** Moves z into the set, as far as that takes no solve. A solution stays where it is. */
    void project(double[] z);

    /** Changes the face to the one on which z − w/d is projected, and returns how many rows have changed. */
    int updateFace(double[] z, double[] w, byte[] face);

    /** Adds the value and the derivative at z of this face's piece of F to the equation. */
    void linearize(double[] z, double[] w, byte[] face, NewtonEquation equation);

    /** Tells whether K(z) exists, as it does not outside a map's domain. */
    default boolean isDefinedAt(double[] z) {
        return true;
    }
}
