package dev.fillet.internal.newton;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The Newton system of a coupled map: diag(byMatrix)·A + diag(byIdentity) − diag(byMap)·m′(z). */
final class CoupledSystem {
    private CoupledSystem() {}

    /** Returns f → J⁻¹f, unless J is singular. A row whose weight is 0 adds nothing to the pattern. */
    static Optional<UnaryOperator<double[]>> factor(
            Subproblem subproblem, double[] z, double[] byMatrix, double[] byIdentity, double[] byMap) {
        Csr a = subproblem.operator.scaled().matrix;
        Csr derivative = Objects.requireNonNull(subproblem.problem.coupled)
                .finiteJacobian(z, subproblem.problem.lower, subproblem.problem.upper);
        Triplets entries = new Triplets(a.entries());
        for (int i = 0; i < a.rows; i++) {
            entries.add(i, i, byIdentity[i]);
            entries.addRow(a, i, byMatrix[i]);
            entries.addRow(derivative, i, -byMap[i]);
        }
        DirectSolver solver = subproblem.operator.anyPattern;
        if (!subproblem.monitor.factor(solver, entries.toCsr(a.rows, a.rows), false)) {
            return Optional.empty();
        }
        return Optional.of(f -> {
            double[] step = f.clone();
            subproblem.monitor.solve(solver, step);
            return step;
        });
    }
}
