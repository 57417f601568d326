package dev.fillet.internal.nonlinear;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.verdict.Nonlinearity;
import org.jspecify.annotations.Nullable;

/** A point in the domain of F, with its w and, once asked for, its Jacobian. Nobody changes its arrays. */
final class Evaluation implements Nonlinearity {
    final double[] z;
    final double[] w;
    private final NonlinearProblem problem;
    private @Nullable Csr jacobian;

    Evaluation(NonlinearProblem problem, double[] z, double[] w) {
        this.problem = problem;
        this.z = z;
        this.w = w;
    }

    Csr jacobian() {
        if (jacobian == null) {
            jacobian = problem.jacobian(z, w);
        }
        return jacobian;
    }

    @Override
    public double[] w() {
        return w;
    }

    @Override
    public double[] values(double[] point) {
        return problem.values(point);
    }

    @Override
    public Csr jacobian(double[] point, double[] values) {
        return problem.jacobian(point, values);
    }

    @Override
    public boolean isByDifferences() {
        return problem.isByDifferences();
    }
}
