import dev.fillet.Fillet;
import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

/** Finds z with z ≥ √z and w = Mz + q ≥ 0, one of them an equality in each row. */
public final class FirstSolve {
    private FirstSolve() {}

    public static void main(String[] args) {
        SparseMatrix m = SparseMatrix.fromDense(new double[][] {{4, -1}, {-1, 4}});
        Problem problem = Problem.of(m, new double[] {-9, 1}).withMap(ImplicitMap.sqrt());
        Solution solution = Fillet.solve(problem);
        if (!solution.isSolved()) {
            throw new IllegalStateException(solution.message());
        }
        System.out.println(Arrays.toString(solution.z())); // [2.5, 1.0]
    }
}
