package dev.fillet.internal.driver;

import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.interior.ProximalCorrection;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.internal.verdict.CorrectionSolver;
import org.jspecify.annotations.Nullable;

/**
 * Solves for a change of z where a coupled map with a Jacobian makes the problem singular, as when several rows rest on
 * one shared constraint. The rows that w presses onto the map become equations, which leaves a problem with fixed bounds.
 */
record PolicyCorrection(Subproblem subproblem) implements CorrectionSolver {
    @Override
    public Kind kind() {
        return Kind.SINGULAR;
    }

    @Override
    public double @Nullable [] solve(Instance problem) {
        Instance box = onItsPolicy(problem);
        try (MatrixCache cache = new MatrixCache(subproblem.monitor.settings.backend)) {
            cache.use(box.matrix, subproblem.monitor.workers);
            Subproblem inner = new Subproblem(subproblem.monitor, cache, box, subproblem.tolerance, true);
            return new ProximalCorrection(inner).singular().solve(box);
        }
    }

    private Instance onItsPolicy(Instance problem) {
        int n = problem.size();
        double[] zero = new double[n];
        double[] bound = problem.coupledBound(zero);
        double[] ceiling = problem.coupledCeiling(zero);
        Csr boundSlopes = problem.boundJacobian(zero);
        Csr ceilingSlopes = problem.ceilingJacobian(zero);
        double[] q = problem.q.clone();
        double[] lower = problem.lower.clone();
        double[] upper = problem.upper.clone();
        Triplets entries = new Triplets(problem.matrix.entries());
        for (int i = 0; i < n; i++) {
            double unbounded = -q[i] * subproblem.operator.inverseNorms[i];
            boolean isBelow = bound[i] > lower[i] && unbounded < bound[i];
            if (isBelow || (ceiling[i] < upper[i] && unbounded > ceiling[i])) {
                entries.add(i, i, 1);
                entries.addRow(isBelow ? boundSlopes : ceilingSlopes, i, -1);
                q[i] = isBelow ? -bound[i] : -ceiling[i];
                lower[i] = Double.NEGATIVE_INFINITY;
                upper[i] = Double.POSITIVE_INFINITY;
            } else {
                entries.addRow(problem.matrix, i, 1);
            }
        }
        return Instance.box(entries.toCsr(n, n), q, lower, upper);
    }
}
