package dev.fillet.internal.methods;

/** A method for a task that has no pointwise map. */
interface Solver {
    /**
     * Improves z in place and tells whether the task has accepted it.
     *
     * @param warm whether z is the solution of a nearby problem
     */
    boolean solve(Task task, double[] z, boolean warm);
}
