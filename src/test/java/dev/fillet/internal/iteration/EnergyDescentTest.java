package dev.fillet.internal.iteration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Backend;
import dev.fillet.internal.dense.BoxMinimizer;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnergyDescentTest {
    /** It is definite, but with positive couplings that make full steps cycle. */
    private static Csr randomMatrix(Random random, int n) {
        double[][] root = new double[n][];
        Arrays.setAll(root, i -> random.doubles(n, -1, 1).toArray());
        double[] values = new double[n * n];
        Arrays.setAll(values, k -> Vectors.dot(root[k / n], root[k % n]) + (k % (n + 1) == 0 ? 1e-3 : 0));
        return BoxMinimizer.full(n, values);
    }

    /** Takes exact Newton steps for z ≥ 0, and tells whether they reach the solution. */
    private static boolean converges(Csr a, double[] q, boolean descends) {
        int n = q.length;
        Workers workers = new Workers(1);
        Consumer<double[]> clamp = z -> Arrays.setAll(z, i -> Math.max(z[i], 0));
        EnergyDescent descent = new EnergyDescent((z, w) -> a.multiplyAdd(z, q, w, workers), clamp, workers);
        double[] z = new double[n];
        for (int step = 0; step < 200; step++) {
            double[] w = new double[n];
            a.multiplyAdd(z, q, w, workers);
            int[] free = IntStream.range(0, n).filter(i -> z[i] > 0 || w[i] < 0).toArray();
            double residual =
                    IntStream.of(free).mapToDouble(i -> Math.abs(w[i])).max().orElse(0);
            if (residual < 1e-9) {
                return true;
            } else if (descends) {
                descent.startFrom(z, residual, 1);
            }
            int m = free.length;
            double[] block = IntStream.range(0, m * m)
                    .mapToDouble(k -> a.get(free[k / m], free[k % m]))
                    .toArray();
            double[] change = IntStream.of(free).mapToDouble(i -> w[i]).toArray();
            try (DirectSolver solver = new DirectSolver(Backend.JAVA)) {
                assertTrue(solver.factor(BoxMinimizer.full(m, block), true));
                solver.solve(change);
            }
            IntStream.range(0, m).forEach(k -> z[free[k]] -= change[k]);
            descent.project(z);
        }
        return false;
    }

    @Test
    void itSolvesProblemsOnWhichFullStepsCycle() {
        int cycling = 0;
        int solved = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            Csr a = randomMatrix(random, 6);
            double[] q = random.doubles(6, -1, 1).toArray();
            cycling += converges(a, q, false) ? 0 : 1;
            solved += converges(a, q, true) ? 1 : 0;
        }
        assertTrue(cycling > 0);
        assertEquals(100, solved);
    }
}
