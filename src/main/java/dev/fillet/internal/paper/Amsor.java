package dev.fillet.internal.paper;

import dev.fillet.Status;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Stopped;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * The accelerated modulus-based SOR method. With M = D − L − U and b = M·m + q, a sweep is ((1 + ω)D − ωL)x⁺ = ((1 − ω)D
 * + ωU)x + ωU|x| + ωL|x⁺| − ωb, which row by row is v ← v + 2ω/(1 + ω)·(z − v − w/D).
 */
public final class Amsor extends ModulusSplitting {
    private final double[] diagonal;

    private Amsor(Subproblem subproblem, double[] z) {
        super(subproblem, z);
        Csr m = problem.matrix;
        diagonal = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            int k = m.find(i, i);
            if (k < 0 || m.value[k] <= 0) {
                throw new Stopped(
                        Status.NUMERICAL_FAILURE, "AMSOR needs a positive diagonal, which row " + (i + 1) + " lacks");
            }
            diagonal[i] = m.value[k];
        }
    }

    public static boolean solve(Subproblem subproblem, double[] z) {
        subproblem.monitor.explain("AMSOR sweeps");
        return new Amsor(subproblem, z).solve("amsor");
    }

    @Override
    boolean sweep() {
        double relaxation = subproblem.monitor.settings.relaxation;
        double factor = 2 * relaxation / (1 + relaxation);
        project();
        for (int i = 0; i < z.length; i++) {
            double w = problem.matrix.rowTimes(i, z) + problem.q[i];
            v[i] += factor * (z[i] - v[i] - w / diagonal[i]);
            z[i] = Vectors.clamp(v[i], bound[i], ceiling[i]);
        }
        return true;
    }
}
