package dev.fillet.internal.interior;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The interior-point method's linear algebra, for a caller whose matrix changes in every step. */
public final class ShiftedFactors {
    private ShiftedFactors() {}

    /**
     * Factors M + diag(shift), without pivoting if M is that of a convex program. Returns b → x, valid until the solver
     * factors again. A row with an infinite shift, or with equal bounds, is left out, and its x is 0.
     *
     * @param sizes how large each unknown is
     */
    public static Optional<UnaryOperator<double[]>> of(
            Instance problem, double[] shift, double[] sizes, Monitor monitor, DirectSolver solver) {
        Equilibration units =
                new Equilibration(problem, problem.matrix.withSymmetricPattern(), sizes, monitor::checkpoint);
        NewtonSystem system = new NewtonSystem(units, monitor, solver);
        double[] scaled = new double[shift.length];
        Arrays.setAll(scaled, i -> Math.abs(units.rowScale[i]) * shift[i] * units.units[i]);
        if (!system.factor(scaled)) {
            return Optional.empty();
        }
        return Optional.of(b -> {
            double[] x = new double[b.length];
            Arrays.setAll(x, i -> units.rowScale[i] * b[i]);
            system.solve(x, false);
            Arrays.setAll(x, i -> units.units[i] * x[i]);
            return x;
        });
    }
}
