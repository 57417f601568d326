package dev.fillet.internal.friction;

import dev.fillet.internal.friction.systems.FactoredSystem;
import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;

/**
 * Alternates between the linear equations, on one factorization, and the law of contact. It is slow to converge, but its
 * path does not end where Newton's method is stuck. See Lions and Mercier, Splitting algorithms for the sum of two
 * nonlinear operators, SIAM J. Numer. Anal. 16 (1979).
 */
final class OperatorSplitting {
    /** Steps between two verdicts, which count as one iteration. */
    private static final int WINDOW = 25;

    /** With fewer, Newton's method is often back at the same dead end. */
    private static final int WINDOWS = 20;

    private OperatorSplitting() {}

    /** Takes its steps with the penalty ρd, and leaves the last iterate in z. */
    static boolean solve(ContactSearch search, double[] z, double penalty) {
        Part part = search.part;
        int size = part.set.contacts.blockSize;
        double[] identity = new double[part.set.contacts.rows.length * size];
        Arrays.setAll(identity, e -> e / size % size == e % size ? 1 : 0);
        FactoredSystem system = part.factored();
        double[] d = part.set.weights;
        double[] zeros = new double[z.length];
        double[] w = part.w(z);
        // All that is kept is v, which gives z = P(v) and w = ρd(z − v).
        double[] v = new double[z.length];
        Arrays.setAll(v, i -> z[i] - w[i] / (penalty * d[i]));
        double[] x = new double[z.length];
        for (int window = 0; window < WINDOWS; window++) {
            search.beginStep("splitting");
            // A verdict takes the factors for itself.
            boolean hasFactors = window > 0 && search.residual() > part.monitor.settings.tolerance;
            if (!hasFactors && !system.prepare(identity, penalty)) {
                return false;
            }
            for (int step = 0; step < WINDOW; step++) {
                part.monitor.checkpoint();
                Vectors.addScaled(v, -1, part.residual(v, zeros), z);
                Arrays.setAll(x, i -> penalty * (2 * z[i] - v[i]) - part.q[i] / d[i]);
                system.solve(x, 0);
                Arrays.setAll(v, i -> v[i] + x[i] - z[i]);
            }
            if (search.offer(z)) {
                return true;
            }
        }
        return false;
    }
}
