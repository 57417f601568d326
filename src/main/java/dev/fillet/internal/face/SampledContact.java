package dev.fillet.internal.face;

import dev.fillet.internal.dense.BoxMinimizer;
import dev.fillet.internal.dense.Iterate;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds a near solution from one factorization of a definite A, for plates and thin bodies, whose active set would take a
 * hundred steps to settle. Such a body is so smooth that a sample of its bounds holds it almost as all of them do. The
 * forces on the sample minimize a small dense energy, whose matrix is a block of A⁻¹. Each round keeps the rows that
 * carry a force, and adds a sample of those that are beyond their bounds. See K. L. Clarkson, Las Vegas algorithms for
 * linear and integer programming when the dimension is small, J. ACM 42 (1995), 488–499.
 */
public final class SampledContact {
    private final Instance problem;
    private final ShiftedSystem system;
    private final Monitor monitor;

    /** The solution without bounds. */
    private final double[] loose;

    /** Positive at a lower bound, and negative at an upper one. */
    private final double[] forces;

    private SampledContact(Instance problem, ShiftedSystem system, double[] loose, Monitor monitor) {
        this.problem = problem;
        this.system = system;
        this.loose = loose;
        this.monitor = monitor;
        forces = new double[loose.length];
    }

    /** Replaces z, which is within its bounds, by a point that may lie a little beyond them, or tells that it cannot. */
    public static boolean approximate(
            Instance problem, MatrixCache cache, int sampleSize, double[] z, Monitor monitor) {
        double[] shift = new double[z.length];
        Arrays.setAll(shift, i -> problem.lower[i] < problem.upper[i] ? 0 : ShiftedSystem.CUT_OUT);
        if (!cache.shifted().factor(monitor, shift)) {
            return false;
        }
        monitor.enter("condensation");
        double[] loose = cache.scaled().residual(z, cache.scaled().scaleToRead(problem.q));
        Arrays.setAll(loose, i -> shift[i] == 0 ? loose[i] : 0);
        cache.shifted().solve(monitor, loose);
        Vectors.addScaled(z, -1, loose, loose);
        return new SampledContact(problem, cache.shifted(), loose, monitor).takeRounds(sampleSize, z);
    }

    /** Goes on while each round halves the rows that are beyond their bounds, and the rows with a force are few. */
    private boolean takeRounds(int sampleSize, double[] z) {
        double[] x = loose;
        for (int before = Integer.MAX_VALUE; ; ) {
            double[] at = x;
            int[] held =
                    IntStream.range(0, z.length).filter(i -> forces[i] != 0).toArray();
            int[] beyond = IntStream.range(0, z.length)
                    .filter(i -> forces[i] == 0 && (at[i] < problem.lower[i] || at[i] > problem.upper[i]))
                    .toArray();

            if (beyond.length == 0 || beyond.length > before / 2 || held.length > sampleSize) {
                Vectors.copy(x, z);
                return Double.isFinite(Vectors.maxNorm(z));
            }
            before = beyond.length;
            IntStream sample =
                    IntStream.of(Vectors.sample(beyond.length, sampleSize)).map(k -> beyond[k]);
            if (!balance(
                    IntStream.concat(IntStream.of(held), sample)
                            .sorted()
                            .distinct()
                            .toArray(),
                    x)) {
                return false;
            }
            x = forces.clone();
            system.solve(monitor, x);
            Vectors.addScaled(loose, 1, x, x);
        }
    }

    /** Sets the forces with which these rows keep their bounds. The gradient of the energy is their gaps. */
    private boolean balance(int[] rows, double[] x) {
        int m = rows.length;
        Iterate at = new Iterate(new double[m], new double[m], new double[m], new double[m]);
        for (int k = 0; k < m; k++) {
            int i = rows[k];
            boolean isLower = forces[i] == 0 ? x[i] < problem.lower[i] : forces[i] > 0;
            at.z[k] = forces[i];
            at.w[k] = x[i] - (isLower ? problem.lower[i] : problem.upper[i]);
            at.lower[k] = isLower ? 0 : Double.NEGATIVE_INFINITY;
            at.upper[k] = isLower ? Double.POSITIVE_INFINITY : 0;
        }
        if (!Condensation.minimize(
                new BoxMinimizer(BoxMinimizer.full(m, system.inverseBlock(monitor, rows))), at, monitor)) {
            return false;
        }
        for (int k = 0; k < m; k++) {
            forces[rows[k]] = at.z[k];
        }
        return true;
    }
}
