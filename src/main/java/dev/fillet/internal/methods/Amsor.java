package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Vectors;

/**
 * The accelerated modulus-based SOR method. With M = D − L − U and b = M·m + q, a sweep is ((1 + ω)D − ωL)x⁺ = ((1 − ω)D
 * + ωU)x + ωU|x| + ωL|x⁺| − ωb, which row by row is v ← v + 2ω/(1 + ω)·(z − v − w/D).
 */
final class Amsor extends Splitting {
    private final double[] diagonal;

    private Amsor(Task task, double[] z) {
        super(task, z);
        Csr m = problem.matrix;
        diagonal = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            int k = m.find(i, i);
            if (k < 0 || m.value[k] <= 0) {
                throw new Stopped(
                        Ending.NUMERICAL_FAILURE, "AMSOR needs a positive diagonal, which row " + (i + 1) + " lacks");
            }
            diagonal[i] = m.value[k];
        }
    }

    static boolean solve(Task task, double[] z) {
        task.run.explain("AMSOR sweeps");
        return new Amsor(task, z).solve("amsor");
    }

    @Override
    boolean sweep() {
        double relaxation = task.run.settings.relaxation;
        double factor = 2 * relaxation / (1 + relaxation);
        project();
        for (int i = 0; i < z.length; i++) {
            double w = problem.matrix.rowTimes(i, z) + problem.q[i];
            v[i] += factor * (z[i] - v[i] - w / diagonal[i]);
            z[i] = Vectors.clamp(v[i], bound[i], problem.upper[i]);
        }
        return true;
    }
}
