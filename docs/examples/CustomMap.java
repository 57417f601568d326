import dev.fillet.DerivativeCheck;
import dev.fillet.Fillet;
import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

/** A loaded string on a soft dome, which gives way where the string's neighbouring nodes sink. */
public final class CustomMap {
    private static final int N = 199;
    private static final double H = 1.0 / (N + 1);
    private static final double SOFTNESS = 0.2;

    private CustomMap() {}

    private static double[] support(double[] z) {
        double[] height = new double[N];
        for (int i = 0; i < N; i++) {
            double x = (i + 1) * H - 0.5;
            double neighbours = (i > 0 ? Math.tanh(z[i - 1]) : 0) + (i < N - 1 ? Math.tanh(z[i + 1]) : 0);
            height[i] = -0.02 - x * x + SOFTNESS * neighbours;
        }
        return height;
    }

    private static SparseMatrix jacobian(double[] z) {
        SparseMatrix.Builder slopes = SparseMatrix.builder(N, N);
        for (int i = 1; i < N; i++) {
            slopes.add(i, i - 1, SOFTNESS / Math.pow(Math.cosh(z[i - 1]), 2));
            slopes.add(i - 1, i, SOFTNESS / Math.pow(Math.cosh(z[i]), 2));
        }
        return slopes.build();
    }

    public static void main(String[] args) {
        SparseMatrix.Builder stiffness = SparseMatrix.builder(N, N).add(0, 0, 2);
        for (int i = 1; i < N; i++) {
            stiffness.add(i, i, 2).add(i, i - 1, -1).add(i - 1, i, -1);
        }
        double[] load = new double[N];
        Arrays.fill(load, H * H);
        ImplicitMap map = ImplicitMap.coupled(CustomMap::support, CustomMap::jacobian);
        Problem problem = Problem.of(stiffness.build(), load).withMap(map);

        Solution solution = Fillet.solve(problem);
        DerivativeCheck check = map.checkDerivative(solution.z());
        if (!solution.isSolved() || !check.isConsistent()) {
            throw new IllegalStateException(solution.message() + " " + check);
        }
        double[] change = Fillet.sensitivity(problem, solution).derivative(load);
        System.out.printf("height at 1/4: %.6f, per unit of load: %.6f%n", solution.z()[N / 4], change[N / 4]);
    }
}
