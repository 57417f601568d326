package dev.fillet.internal.newton;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Exact Newton steps for a coupled map: g = 0 on the rows in contact and w = 0 on the others (policy iteration). */
public final class CoupledNewton {
    private final Subproblem subproblem;
    private final Instance problem;
    private final ScaledMatrix scaled;
    private final double[] b;

    public CoupledNewton(Subproblem subproblem) {
        this.subproblem = subproblem;
        problem = subproblem.problem;
        scaled = subproblem.operator.scaled();
        b = subproblem.scaledQ();
    }

    /** Takes steps that count as another method's exact finish, and changes z only if they succeed. */
    boolean finishFrom(double[] z, byte[] guess, Effort effort) {
        double[] trial = z.clone();
        byte[] sides = guess;
        double lowest = Double.POSITIVE_INFINITY;
        int fewest = Integer.MAX_VALUE;
        for (int step = 0; step < effort.steps; step++) {
            subproblem.beginFinishStep();
            if (!step(trial, sides)) {
                return false;
            }
            if (subproblem.offerClamped(trial)) {
                Vectors.copy(trial, z);
                return true;
            }
            byte[] next = sidesAt(trial);
            int changes = BoundStatus.differences(sides, next);
            if (changes == 0 ? !(subproblem.residual() < lowest) : changes > 3 && changes > effort.shrinkage * fewest) {
                return false;
            }
            lowest = Math.min(lowest, subproblem.residual());
            fewest = changes == 0 ? fewest : Math.min(fewest, changes);
            sides = next;
        }
        return false;
    }

    private byte[] sidesAt(double[] z) {
        double[] bound = problem.coupledBound(z);
        double[] w = scaled.residual(z, b);
        byte[] sides = new byte[z.length];
        for (int i = 0; i < z.length; i++) {
            sides[i] = BoundStatus.of(z[i] - w[i] / scaled.norms()[i], bound[i], problem.upper[i]);
        }
        return sides;
    }

    /** Takes one step, shortened where it would leave the map's domain, and tells whether there was one. */
    public boolean step(double[] z, byte[] sides) {
        return step(z, sides, 0, 1);
    }

    /** The same for the equation in which a row in contact has {@code kept·w/d + penalty·g = 0}. */
    boolean step(double[] z, byte[] sides, double kept, double penalty) {
        int n = z.length;
        double[] bound = problem.coupledBound(z);
        double[] f = scaled.residual(z, b);
        double[] byMatrix = new double[n];
        double[] byIdentity = new double[n];
        double[] byMap = new double[n];
        for (int i = 0; i < n; i++) {
            double rest = sides[i] == BoundStatus.LOWER ? bound[i] : problem.upper[i];
            boolean free = sides[i] == BoundStatus.FREE || Double.isInfinite(rest);
            byMatrix[i] = (free ? 1 : kept) / scaled.norms()[i];
            f[i] *= byMatrix[i];
            if (!free) {
                byIdentity[i] = penalty;
                byMap[i] = sides[i] == BoundStatus.LOWER && rest > problem.lower[i] ? penalty : 0;
                f[i] += penalty * (z[i] - rest);
            }
        }
        if (Instance.firstUndefined(bound) >= 0 || !Double.isFinite(Vectors.maxNorm(f))) {
            return false;
        }
        Optional<UnaryOperator<double[]>> inverse = CoupledSystem.factor(subproblem, z, byMatrix, byIdentity, byMap);
        if (inverse.isEmpty()) {
            return false;
        }
        double[] step = inverse.get().apply(f);
        double[] trial = new double[n];
        for (double length = 1; length > 1e-9 && Double.isFinite(Vectors.maxNorm(step)); length /= 2) {
            Vectors.addScaled(z, -length, step, trial);
            if (Instance.firstUndefined(problem.coupledBound(trial)) < 0) {
                Vectors.copy(trial, z);
                return true;
            }
        }
        return false;
    }
}
