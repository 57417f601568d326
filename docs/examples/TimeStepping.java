import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.PreparedSolver;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

/** Oxygen diffuses and is consumed, but cannot fall below zero: implicit Euler steps of u′ = u″ − 1 with u ≥ 0. */
public final class TimeStepping {
    private TimeStepping() {}

    public static void main(String[] args) {
        int n = 1000;
        double dt = 1e-3;
        double coupling = dt * n * n;
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n).add(0, 0, 1);
        for (int i = 1; i < n; i++) {
            matrix.add(i, i, 1 + coupling).add(i - 1, i - 1, coupling);
            matrix.add(i, i - 1, -coupling).add(i - 1, i, -coupling);
        }
        Problem problem = Problem.of(matrix.build(), new double[n]);
        double[] oxygen = new double[n];
        Arrays.setAll(oxygen, i -> Math.pow(1 - (i + 0.5) / n, 2) / 2);

        int steps = 0;
        try (PreparedSolver solver = Fillet.prepare(Options.defaults())) {
            for (; oxygen[0] > 0; steps++) {
                double[] q = Arrays.stream(oxygen).map(u -> dt - u).toArray();
                Solution solution = solver.solve(problem.withQ(q));
                if (!solution.isSolved()) {
                    throw new IllegalStateException(solution.message());
                }
                oxygen = solution.z();
            }
        }
        System.out.printf("the oxygen is gone at t = %.3f%n", steps * dt);
    }
}
