package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;

/** The paper's Algorithm 1, (Ω + A)x⁺ = (Ω − A)|x| − M·m − q, written as v⁺ = v − 2(α/β + M)⁻¹F. */
final class ModulusIteration extends Splitting {
    /** A step of the start costs a tenth of a Newton step, and gains little after the first few. */
    private static final int START_STEPS = 5;

    private final ScaledMatrix scaled;
    private final double[] b;
    private final double[] weights;

    ModulusIteration(Task task, double[] weights, double[] z) {
        super(task, z);
        this.weights = weights;
        scaled = task.operator.scaled();
        b = task.scaledQ();
        problem.clamp(z);
        double[] w = scaled.residual(z, b);
        for (int i = 0; i < z.length; i++) {
            v[i] = z[i] - w[i] / weights[i];
        }
    }

    static boolean solve(Task task, double[] z) {
        task.run.explain("modulus iteration");
        return new ModulusIteration(task, task.operator.scaled().modulusWeights(task.run.settings), z).solve("modulus");
    }

    /** Takes a few steps unless the start is warm, leaves the best iterate in z, and returns its v. */
    double[] start(boolean warm) {
        double[] bestZ = z.clone();
        double[] bestV = v.clone();
        task.run.enter("modulus start");
        task.offer(z);
        double lowest = task.verdict.absolute(z);
        for (int step = 0; step < START_STEPS && !warm && sweep(); step++) {
            task.run.explain("modulus start");
            task.offer(z);
            if (task.residual() == Double.POSITIVE_INFINITY) {
                break;
            }
            if (task.verdict.absolute(z) < lowest) {
                lowest = task.verdict.absolute(z);
                Vectors.copy(z, bestZ);
                Vectors.copy(v, bestV);
            }
        }
        Vectors.copy(bestZ, z);
        return bestV;
    }

    @Override
    boolean sweep() {
        ShiftedSystem system = task.operator.shifted();
        if (!system.factor(task.run, weights)) {
            return false;
        }
        project();
        double[] f = scaled.residual(z, b);
        for (int i = 0; i < f.length; i++) {
            f[i] -= weights[i] * (z[i] - v[i]);
        }
        system.solve(task.run, f);
        Vectors.addScaled(v, -2, f, v);
        project();
        return true;
    }
}
