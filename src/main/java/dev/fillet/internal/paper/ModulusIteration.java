package dev.fillet.internal.paper;

import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;

/** The paper's Algorithm 1, (Ω + A)x⁺ = (Ω − A)|x| − M·m − q, written as v⁺ = v − 2(α/β + M)⁻¹F. */
public final class ModulusIteration extends ModulusSplitting {
    /** A step of the start costs a tenth of a Newton step, and gains little after the first few. */
    private static final int START_STEPS = 5;

    private final ScaledMatrix scaled;
    private final double[] b;
    private final double[] weights;

    ModulusIteration(Subproblem subproblem, double[] weights, double[] z) {
        super(subproblem, z);
        this.weights = weights;
        scaled = subproblem.operator.scaled();
        b = subproblem.scaledQ();
        problem.clamp(z);
        double[] w = scaled.residual(z, b);
        for (int i = 0; i < z.length; i++) {
            v[i] = z[i] - w[i] / weights[i];
        }
    }

    public static boolean solve(Subproblem subproblem, double[] z) {
        subproblem.monitor.explain("modulus iteration");
        return new ModulusIteration(subproblem, subproblem.operator.modulusWeights(subproblem.monitor.settings), z)
                .solve("modulus");
    }

    /** Takes a few steps unless the start is warm, leaves the best iterate in z, and returns its v. */
    double[] start(boolean warm) {
        double[] bestZ = z.clone();
        double[] bestV = v.clone();
        subproblem.monitor.enter("modulus start");
        subproblem.offer(z);
        double lowest = subproblem.estimate.absolute(z);
        for (int step = 0; step < START_STEPS && !warm && sweep(); step++) {
            subproblem.monitor.explain("modulus start");
            subproblem.offer(z);
            if (subproblem.residual() == Double.POSITIVE_INFINITY) {
                break;
            }
            if (subproblem.estimate.absolute(z) < lowest) {
                lowest = subproblem.estimate.absolute(z);
                Vectors.copy(z, bestZ);
                Vectors.copy(v, bestV);
            }
        }
        Vectors.copy(bestZ, z);
        return bestV;
    }

    @Override
    boolean sweep() {
        ShiftedSystem system = subproblem.operator.shifted();
        if (!system.factor(subproblem.monitor, weights)) {
            return false;
        }
        project();
        double[] f = scaled.residual(z, b);
        for (int i = 0; i < f.length; i++) {
            f[i] -= weights[i] * (z[i] - v[i]);
        }
        system.solve(subproblem.monitor, f);
        Vectors.addScaled(v, -2, f, v);
        project();
        return true;
    }
}
