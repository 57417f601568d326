package dev.fillet.internal.driver;

import dev.fillet.internal.interior.InteriorPoint;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.Lemke;
import dev.fillet.internal.run.Stage;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The default method for a linearization with fixed bounds. Many have no solution, and a damped one costs less than
 * proving that or searching every active set, so the last resorts are left out.
 */
final class StepStages {
    /** Up to this size a dense tableau costs less than interior-point steps, and needs no semidefinite matrix. */
    private static final int PIVOTING_FIRST = 60;

    /** Beyond this size a path that fails takes seconds. */
    private static final int PIVOTING_AT_ALL = 400;

    private StepStages() {}

    static boolean solve(Subproblem subproblem, double[] z, boolean warm) {
        double[] start = z.clone();
        int n = z.length;
        BooleanSupplier pivot = () -> {
            Vectors.copy(start, z);
            return new Lemke(subproblem).solve(z);
        };
        List<Stage> stages = List.of(
                new Stage("", true, () -> AutoBox.fast(subproblem, z, warm)),
                new Stage("pivoting", n <= PIVOTING_FIRST, pivot),
                new Stage("interior-point steps", true, () -> new InteriorPoint(subproblem).solve(z)),
                new Stage("pivoting", n > PIVOTING_FIRST && n <= PIVOTING_AT_ALL, pivot));
        return Stage.runInTurn(stages, subproblem.monitor, () -> true);
    }
}
