package dev.fillet.internal.paper;

import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.KernelChoice;
import dev.fillet.internal.kernels.Kernels;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.BranchInverse;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The paper's equation in x, for a fixed or pointwise bound from below and none from above. With s = √(x² + ε) and g(z)
 * = β(s + x) it is F_c(x) = Mz + q − α(s − x). Its Jacobian is (M + D₂D₁⁻¹)·D₁ with D₁ = β(1 + x/s)/g′(z) and D₂ = α(1 −
 * x/s), so only a diagonal changes.
 */
final class ModulusEquation implements SmoothEquation {
    private final Subproblem subproblem;
    private final ScaledMatrix scaled;
    private final double[] b;

    /** α/β, in the scale of the rows of A. */
    private final double[] weights;

    private final double beta;
    private final double epsilon;
    private final @Nullable BranchInverse branch;

    ModulusEquation(Subproblem subproblem, double[] weights, double epsilon) {
        this.subproblem = subproblem;
        this.weights = weights;
        this.epsilon = epsilon;
        scaled = subproblem.operator.scaled();
        b = subproblem.scaledQ();
        beta = subproblem.monitor.settings.beta;
        branch = commonBranch(subproblem);
    }

    static boolean fits(Instance problem) {
        return !problem.isCoupled()
                && Double.isFinite(Vectors.maxNorm(problem.lower))
                && Arrays.stream(problem.upper).noneMatch(Double::isFinite);
    }

    /** Returns the inverse of g if every row starts at one rising root. Otherwise the roots act as fixed bounds. */
    private static @Nullable BranchInverse commonBranch(Subproblem subproblem) {
        double root = subproblem.problem.lower[0];
        if (subproblem.reducedFrom == null
                || subproblem.reducedFrom.nearestRising(root, root) != root
                || Arrays.stream(subproblem.problem.lower).anyMatch(bound -> bound != root)) {
            return null;
        }
        return BranchInverse.of(subproblem.reducedFrom, root).orElse(null);
    }

    /** Returns the x that belongs to v = z − βw/α. */
    double[] unknownFor(double[] v) {
        double[] x = new double[v.length];
        for (int i = 0; i < x.length; i++) {
            double above = v[i] - subproblem.problem.lower[i];
            x[i] = (above > 0 && branch != null ? branch.gap(v[i]) : above) / (2 * beta);
        }
        return x;
    }

    @Override
    public Point at(double[] x) {
        int n = x.length;
        double[] plus = new double[n];
        double[] minus = new double[n];
        Workers workers = subproblem.monitor.workers;
        Kernels kernels = KernelChoice.forPass(n);
        workers.loop(n, (from, to) -> kernels.smooth(x, epsilon, plus, minus, from, to));
        double[] z = new double[n];
        double[] f = new double[n];
        double[] slopes = branch == null ? null : new double[n];
        if (branch == null || slopes == null) {
            workers.addScaled(subproblem.problem.lower, beta, plus, z);
        } else {
            workers.addScaled(f, beta, plus, f);
            branch.invert(f, z, slopes);
        }
        scaled.matrix.multiplyAdd(z, b, f, workers);
        byte[] face = new byte[n];
        double[] norms = scaled.norms();
        workers.loop(n, (from, to) -> {
            for (int i = from; i < to; i++) {
                f[i] = (f[i] - weights[i] * beta * minus[i]) / norms[i];
                face[i] = x[i] < 0 ? BoundStatus.LOWER : BoundStatus.FREE;
            }
        });
        return new Point(x, z, f, face, () -> factor(plus, minus, slopes));
    }

    private Optional<UnaryOperator<double[]>> factor(double[] plus, double[] minus, double @Nullable [] slopes) {
        double[] shift = new double[plus.length];
        double[] zPerX = new double[plus.length];
        for (int i = 0; i < shift.length; i++) {
            double slope = slopes == null ? 1 : slopes[i];
            shift[i] = weights[i] * slope * minus[i] / plus[i];
            zPerX[i] = 2 * beta * plus[i] / ((plus[i] + minus[i]) * slope);
        }
        ShiftedSystem system = subproblem.operator.shifted();
        if (!system.factor(subproblem.monitor, shift)) {
            return Optional.empty();
        }
        double[] norms = scaled.norms();
        return Optional.of(f -> {
            double[] step = new double[f.length];
            for (int i = 0; i < step.length; i++) {
                step[i] = f[i] * norms[i];
            }
            system.solve(subproblem.monitor, step);
            for (int i = 0; i < step.length; i++) {
                step[i] /= zPerX[i];
            }
            return step;
        });
    }
}
