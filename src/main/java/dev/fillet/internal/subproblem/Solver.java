package dev.fillet.internal.subproblem;

/** A method for a subproblem that has no pointwise map. */
public interface Solver {
    /**
     * Improves z in place and tells whether the subproblem has accepted it.
     *
     * @param warm whether z is the solution of a nearby problem
     */
    boolean solve(Subproblem subproblem, double[] z, boolean warm);
}
