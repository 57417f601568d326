package dev.fillet.internal.newton;

import dev.fillet.internal.attempt.Attempt;
import dev.fillet.internal.box.ActiveSet.Effort;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.problem.Instance;
import dev.fillet.internal.problem.Side;
import dev.fillet.internal.structure.ScaledMatrix;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Exact Newton steps for a coupled map: g = 0 on the rows in contact and w = 0 on the others (policy iteration). */
public final class CoupledNewton {
    private final Attempt attempt;
    private final Instance problem;
    private final ScaledMatrix scaled;
    private final double[] b;

    public CoupledNewton(Attempt attempt) {
        this.attempt = attempt;
        problem = attempt.problem;
        scaled = attempt.operator.scaled();
        b = attempt.scaledQ();
    }

    /** Takes steps that count as another method's exact finish, and changes z only if they succeed. */
    boolean finishFrom(double[] z, byte[] guess, Effort effort) {
        double[] trial = z.clone();
        byte[] sides = guess;
        double lowest = Double.POSITIVE_INFINITY;
        int fewest = Integer.MAX_VALUE;
        for (int step = 0; step < effort.steps; step++) {
            attempt.beginFinishStep();
            if (!step(trial, sides)) {
                return false;
            }
            if (attempt.offerClamped(trial)) {
                Vectors.copy(trial, z);
                return true;
            }
            byte[] next = sidesAt(trial);
            int changes = Side.differences(sides, next);
            if (changes == 0 ? !(attempt.residual() < lowest) : changes > 3 && changes > effort.shrinkage * fewest) {
                return false;
            }
            lowest = Math.min(lowest, attempt.residual());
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
            sides[i] = Side.of(z[i] - w[i] / scaled.norms()[i], bound[i], problem.upper[i]);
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
            double rest = sides[i] == Side.LOWER ? bound[i] : problem.upper[i];
            boolean free = sides[i] == Side.FREE || Double.isInfinite(rest);
            byMatrix[i] = (free ? 1 : kept) / scaled.norms()[i];
            f[i] *= byMatrix[i];
            if (!free) {
                byIdentity[i] = penalty;
                byMap[i] = sides[i] == Side.LOWER && rest > problem.lower[i] ? penalty : 0;
                f[i] += penalty * (z[i] - rest);
            }
        }
        if (Instance.firstUndefined(bound) >= 0 || !Double.isFinite(Vectors.maxNorm(f))) {
            return false;
        }
        Optional<UnaryOperator<double[]>> inverse = CoupledSystem.factor(attempt, z, byMatrix, byIdentity, byMap);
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
