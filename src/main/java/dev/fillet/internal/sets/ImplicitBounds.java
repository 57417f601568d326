package dev.fillet.internal.sets;

import dev.fillet.internal.matrix.Csr;

/** The box whose sides are fixed bounds or coupled maps, whichever is tighter. The maps must have Jacobians. */
public final class ImplicitBounds implements FeasibleSet {
    private final Instance problem;
    private final double[] weights;

    /** Infinite for the bounds themselves. */
    private final double penalty;

    public ImplicitBounds(Instance problem, double[] weights) {
        this(problem, weights, Double.POSITIVE_INFINITY);
    }

    /** Replaces the bounds by a penalty ρ on their violation: where z is beyond one, F = w/d + ρ(z − bound). */
    public ImplicitBounds(Instance problem, double[] weights, double penalty) {
        this.problem = problem;
        this.weights = weights;
        this.penalty = penalty;
    }

    private Box at(double[] z) {
        return new Box(problem.coupledBound(z), problem.coupledCeiling(z), weights);
    }

    private boolean isPenalized() {
        return penalty < Double.POSITIVE_INFINITY;
    }

    @Override
    public void project(double[] z) {
        problem.clamp(z);
    }

    @Override
    public int updateFace(double[] z, double[] w, byte[] face) {
        return at(z).updateFace(z, isPenalized() ? new double[z.length] : w, face);
    }

    @Override
    public void linearize(double[] z, double[] w, byte[] face, NewtonEquation equation) {
        Box box = at(z);
        Csr boundJacobian = problem.boundJacobian(z);
        Csr ceilingJacobian = problem.ceilingJacobian(z);
        double factor = isPenalized() ? penalty : 1;
        for (int i = 0; i < z.length; i++) {
            boolean isAtBound = box.linearizeRow(i, z[i], w[i], face[i], factor, equation);
            if (isAtBound && face[i] == BoundStatus.LOWER && box.lower[i] > problem.lower[i]) {
                equation.addSlopeByMap(i, boundJacobian, -factor);
            } else if (isAtBound && face[i] == BoundStatus.UPPER && box.upper[i] < problem.upper[i]) {
                equation.addSlopeByMap(i, ceilingJacobian, -factor);
            }
            if (isAtBound && isPenalized()) {
                box.linearizeRow(i, z[i], w[i], BoundStatus.FREE, factor, equation);
            }
        }
    }

    @Override
    public boolean isDefinedAt(double[] z) {
        return problem.isDefinedAt(z);
    }
}
