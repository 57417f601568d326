package dev.fillet.internal.paper;

import dev.fillet.internal.attempt.Attempt;
import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.structure.ScaledMatrix;

/** The paper's Algorithm 1, (Ω + A)x⁺ = (Ω − A)|x| − M·m − q, written as v⁺ = v − 2(α/β + M)⁻¹F. */
public final class ModulusIteration extends ModulusSplitting {
    /** A step of the start costs a tenth of a Newton step, and gains little after the first few. */
    private static final int START_STEPS = 5;

    private final ScaledMatrix scaled;
    private final double[] b;
    private final double[] weights;

    ModulusIteration(Attempt attempt, double[] weights, double[] z) {
        super(attempt, z);
        this.weights = weights;
        scaled = attempt.operator.scaled();
        b = attempt.scaledQ();
        problem.clamp(z);
        double[] w = scaled.residual(z, b);
        for (int i = 0; i < z.length; i++) {
            v[i] = z[i] - w[i] / weights[i];
        }
    }

    public static boolean solve(Attempt attempt, double[] z) {
        attempt.monitor.explain("modulus iteration");
        return new ModulusIteration(attempt, attempt.operator.modulusWeights(attempt.monitor.settings), z)
                .solve("modulus");
    }

    /** Takes a few steps unless the start is warm, leaves the best iterate in z, and returns its v. */
    double[] start(boolean warm) {
        double[] bestZ = z.clone();
        double[] bestV = v.clone();
        attempt.monitor.enter("modulus start");
        attempt.offer(z);
        double lowest = attempt.gauge.absolute(z);
        for (int step = 0; step < START_STEPS && !warm && sweep(); step++) {
            attempt.monitor.explain("modulus start");
            attempt.offer(z);
            if (attempt.residual() == Double.POSITIVE_INFINITY) {
                break;
            }
            if (attempt.gauge.absolute(z) < lowest) {
                lowest = attempt.gauge.absolute(z);
                Vectors.copy(z, bestZ);
                Vectors.copy(v, bestV);
            }
        }
        Vectors.copy(bestZ, z);
        return bestV;
    }

    @Override
    boolean sweep() {
        ShiftedSystem system = attempt.operator.shifted();
        if (!system.factor(attempt.monitor, weights)) {
            return false;
        }
        project();
        double[] f = scaled.residual(z, b);
        for (int i = 0; i < f.length; i++) {
            f[i] -= weights[i] * (z[i] - v[i]);
        }
        system.solve(attempt.monitor, f);
        Vectors.addScaled(v, -2, f, v);
        project();
        return true;
    }
}
