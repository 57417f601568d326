package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Triplets;
import dev.fillet.internal.linear.DirectSolver;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The Newton system of a coupled map: diag(byMatrix)·A + diag(byIdentity) − diag(byMap)·m′(z). */
final class CoupledSystem {
    private CoupledSystem() {}

    /** Returns f → J⁻¹f, unless J is singular. A row whose weight is 0 adds nothing to the pattern. */
    static Optional<UnaryOperator<double[]>> factor(
            Task task, double[] z, double[] byMatrix, double[] byIdentity, double[] byMap) {
        Csr a = task.operator.scaled().matrix;
        Csr derivative = Objects.requireNonNull(task.problem.coupled).jacobian(z);
        Triplets entries = new Triplets(a.entries());
        for (int i = 0; i < a.rows; i++) {
            entries.add(i, i, byIdentity[i]);
            entries.addRow(a, i, byMatrix[i]);
            entries.addRow(derivative, i, -byMap[i]);
        }
        DirectSolver solver = task.operator.anyPattern;
        if (!task.run.factor(solver, entries.toCsr(a.rows, a.rows), false)) {
            return Optional.empty();
        }
        return Optional.of(f -> {
            double[] step = f.clone();
            task.run.solve(solver, step);
            return step;
        });
    }
}
