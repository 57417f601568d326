package dev.fillet.internal.paper;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.KernelChoice;
import dev.fillet.internal.kernels.Kernels;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.sets.NewtonEquation;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The smoothed equation with z as the unknown: min(g, max(v, z − upper)) = 0 for v = βw/α. Each corner is rounded as the
 * paper rounds |x|, with x half the difference of the two arguments. It needs no inverse of g, so it serves coupled
 * maps, two bounds and equation rows.
 */
public final class SmoothedMinimum implements SmoothEquation {
    /** A shift of the diagonal by this share is too small to slow the steps on an ill-conditioned matrix. */
    private static final double REGULARIZATION = 1e-14;

    private final Subproblem subproblem;
    private final Instance problem;
    private final ScaledMatrix scaled;
    private final double[] b;
    private final double[] weights;
    private final double epsilon;

    /** Row i has v = (Az + b)ᵢ/weightsᵢ. */
    public SmoothedMinimum(Subproblem subproblem, double[] weights, double epsilon) {
        this.subproblem = subproblem;
        this.weights = weights;
        this.epsilon = Math.max(epsilon, 1e-280);
        problem = subproblem.problem;
        scaled = subproblem.operator.scaled();
        b = subproblem.scaledQ();
    }

    @Override
    public Point at(double[] z) {
        int n = z.length;
        double[] bound = problem.coupledBound(z);
        double[] ceiling = problem.coupledCeiling(z);
        double[] f = scaled.residual(z, b);
        double[] other = new double[n];
        for (int i = 0; i < n; i++) {
            f[i] = -f[i] / weights[i];
            other[i] = ceiling[i] - z[i];
        }
        // max(v, z − upper) = −min(−v, upper − z)
        double[] byW = new double[n];
        double[] byUpper = new double[n];
        minimum(f, other, byW, byUpper);
        for (int i = 0; i < n; i++) {
            f[i] = -f[i];
            other[i] = z[i] - bound[i];
        }
        double[] byInner = new double[n];
        double[] byLower = new double[n];
        minimum(f, other, byInner, byLower);
        double[] byIdentity = new double[n];
        byte[] face = new byte[n];
        for (int i = 0; i < n; i++) {
            face[i] = byLower[i] > 0.5 ? BoundStatus.LOWER : (byUpper[i] > 0.5 ? BoundStatus.UPPER : BoundStatus.FREE);
            byW[i] *= byInner[i] / weights[i];
            byUpper[i] *= byInner[i];
            byIdentity[i] = byUpper[i] + byLower[i];
            // From here on these two weigh the maps' Jacobians.
            byLower[i] = bound[i] > problem.lower[i] ? byLower[i] : 0;
            byUpper[i] = ceiling[i] < problem.upper[i] ? byUpper[i] : 0;
        }
        return new Point(
                z,
                z,
                f,
                face,
                () -> problem.isCoupled()
                        ? factorCoupled(z, byW, byIdentity, byLower, byUpper)
                        : factorShifted(byW, byIdentity));
    }

    /** Replaces first by the smoothed minimum of the two, and sets its derivatives. */
    private void minimum(double[] first, double[] second, double[] byFirst, double[] bySecond) {
        int n = first.length;
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = second[i] == Double.POSITIVE_INFINITY ? 0 : (second[i] - first[i]) / 2;
        }
        Kernels kernels = KernelChoice.forPass(n);
        kernels.smooth(x, epsilon, byFirst, bySecond, 0, n);
        for (int i = 0; i < n; i++) {
            if (second[i] == Double.POSITIVE_INFINITY) {
                byFirst[i] = 1;
                bySecond[i] = 0;
            } else {
                first[i] = x[i] >= 0 ? first[i] - bySecond[i] : second[i] - byFirst[i];
                double inverse = 1 / (byFirst[i] + bySecond[i]);
                byFirst[i] *= inverse;
                bySecond[i] *= inverse;
            }
        }
    }

    /** J = diag(byMatrix)·A + diag(byIdentity) − diag(byMap)·m′(z) − diag(byUpperMap)·u′(z). */
    private Optional<UnaryOperator<double[]>> factorCoupled(
            double[] z, double[] byMatrix, double[] byIdentity, double[] byMap, double[] byUpperMap) {
        Csr boundJacobian = problem.boundJacobian(z);
        Csr ceilingJacobian = problem.ceilingJacobian(z);
        NewtonEquation equation = new NewtonEquation(scaled.matrix);
        for (int i = 0; i < z.length; i++) {
            equation.addSlopeByZ(i, i, byIdentity[i]);
            equation.addSlopeByW(i, i, byMatrix[i]);
            equation.addSlopeByMap(i, boundJacobian, -byMap[i]);
            equation.addSlopeByMap(i, ceilingJacobian, -byUpperMap[i]);
        }
        DirectSolver solver = subproblem.operator.anyPattern;
        if (!subproblem.monitor.factor(solver, equation.jacobian(), false)) {
            return Optional.empty();
        }
        return Optional.of(f -> {
            double[] step = f.clone();
            subproblem.monitor.solve(solver, step);
            return step;
        });
    }

    /** J = diag(byMatrix)·A + diag(byIdentity), which is a shifted A once its rows are divided. */
    private Optional<UnaryOperator<double[]>> factorShifted(double[] byMatrix, double[] byIdentity) {
        double[] shift = new double[byMatrix.length];
        double[] norms = scaled.norms();
        for (int i = 0; i < shift.length; i++) {
            byMatrix[i] = Math.max(byMatrix[i], 1e-100 / norms[i]);
            shift[i] = Math.max(byIdentity[i] / byMatrix[i], REGULARIZATION * norms[i]);
        }
        ShiftedSystem system = subproblem.operator.shifted();
        if (!system.factor(subproblem.monitor, shift)) {
            return Optional.empty();
        }
        return Optional.of(f -> {
            double[] step = new double[f.length];
            for (int i = 0; i < step.length; i++) {
                step[i] = f[i] / byMatrix[i];
            }
            system.solve(subproblem.monitor, step);
            return step;
        });
    }
}
