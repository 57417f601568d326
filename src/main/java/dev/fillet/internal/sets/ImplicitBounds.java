package dev.fillet.internal.sets;

import dev.fillet.internal.matrix.Csr;
import java.util.Objects;

/** The box whose bound from below is the larger of a fixed bound and a coupled map m(z), which must have a Jacobian. */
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
        return new Box(problem.coupledBound(z), problem.upper, weights);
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
        Csr mapJacobian = Objects.requireNonNull(problem.coupled).finiteJacobian(z, problem.lower, problem.upper);
        double factor = isPenalized() ? penalty : 1;
        for (int i = 0; i < z.length; i++) {
            boolean isAtBound = box.linearizeRow(i, z[i], w[i], face[i], factor, equation);
            if (isAtBound && face[i] == BoundStatus.LOWER && box.lower[i] > problem.lower[i]) {
                equation.addSlopeByMap(i, mapJacobian, -factor);
            }
            if (isAtBound && isPenalized()) {
                box.linearizeRow(i, z[i], w[i], BoundStatus.FREE, factor, equation);
            }
        }
    }

    @Override
    public boolean isDefinedAt(double[] z) {
        return Instance.firstUndefined(problem.coupledBound(z)) < 0;
    }
}
