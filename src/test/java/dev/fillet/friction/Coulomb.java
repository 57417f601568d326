package dev.fillet.friction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Fillet;
import dev.fillet.Friction;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks the law itself, as a textbook states it. */
final class Coulomb {
    private Coulomb() {}

    static Solution solved(Problem problem) {
        return solved(problem, Options.defaults());
    }

    /** Also asks that a check agrees. The rows of the problem must be of like size. */
    static Solution solved(Problem problem, Options options) {
        Solution solution = Fillet.solve(problem, options);
        assertTrue(solution.isSolved(), solution::message);
        assertHolds(problem, solution.z());
        assertTrue(Fillet.check(problem, solution.z(), options).isSolved());
        return solution;
    }

    private static double largest(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    static void assertHolds(Problem problem, double[] z) {
        Friction friction = problem.friction().orElseThrow();
        double[] q = problem.q();
        double[] w = problem.matrix().multiply(z);
        Arrays.setAll(w, i -> w[i] + q[i]);
        double zNoise = 1e-7 * largest(z);
        double wNoise = 1e-7 * Math.max(largest(q), largest(w));
        double[] lower = problem.boundAt(z);
        double[] upper = problem.upper().orElseGet(() -> Vectors.filled(z.length, Double.POSITIVE_INFINITY));
        int[] normal = friction.normal();
        double[] mu = friction.mu();
        double[] r = friction.isOnW() ? w : z;
        double[] u = friction.isOnW() ? z : w;
        for (int i = 0; i < z.length; i++) {
            int row = i;
            if (normal[i] < 0) {
                assertTrue(z[i] >= lower[i] && z[i] <= upper[i], () -> "bounds in row " + row);
                assertTrue(
                        Math.abs(w[i]) <= wNoise || (w[i] > 0 ? z[i] - lower[i] : upper[i] - z[i]) <= zNoise,
                        () -> "w in row " + row);
                continue;
            }
            int[] disc = friction.isCone()
                    ? IntStream.range(0, z.length)
                            .filter(j -> normal[j] == normal[row])
                            .toArray()
                    : new int[] {i};
            double force =
                    Math.sqrt(Arrays.stream(disc).mapToDouble(j -> r[j] * r[j]).sum());
            double slip =
                    Math.sqrt(Arrays.stream(disc).mapToDouble(j -> u[j] * u[j]).sum());
            double limit = mu[i] * Math.abs(r[normal[i]]);
            double forceNoise = friction.isOnW() ? wNoise : zNoise;
            double slipNoise = friction.isOnW() ? zNoise : wNoise;
            assertTrue(force <= limit + forceNoise, () -> "too much friction in row " + row);
            assertEquals(
                    -limit * u[i],
                    r[i] * slip,
                    forceNoise * slip + 2 * slipNoise * limit,
                    () -> "direction in row " + row);
        }
    }
}
