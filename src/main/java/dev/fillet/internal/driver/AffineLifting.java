package dev.fillet.internal.driver;

import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Restates a maximum of affine pieces with fixed bounds alone. Each piece gets forces λ ≥ 0 that complement z − Bz − c,
 * and z complements w − Σλ; a piece from above has the opposite signs. That has the same solutions, and opens pivoting, enumeration and certificates to them.
 */
final class AffineLifting {
    private AffineLifting() {}

    /** Leaves a certificate with the subproblem if there is one: n weights for w, and then n for each piece, those from below first. */
    static boolean solve(Subproblem subproblem, double[] z) {
        Monitor monitor = subproblem.monitor;
        Instance lifted = lift(subproblem, z);
        try (MatrixCache operator = new MatrixCache(monitor.settings.backend)) {
            operator.use(lifted.matrix, monitor.workers);
            Subproblem larger = new Subproblem(monitor, operator, lifted, subproblem.tolerance / 2, true);
            double[] both = Arrays.copyOf(z, lifted.size());
            subproblem.beginStep("forces");
            if (!AutoBox.solve(larger, both, false)) {
                subproblem.certificate = larger.certificate;
                return false;
            }
            System.arraycopy(both, 0, z, 0, z.length);
            return subproblem.offer(z);
        }
    }

    private static List<CoupledMap> pieces(Instance side) {
        return side.coupled == null ? List.of() : side.coupled.pieces();
    }

    private static Instance lift(Subproblem subproblem, double[] z) {
        Instance problem = subproblem.problem;
        List<CoupledMap> pieces = new ArrayList<>(pieces(problem));
        int firstAbove = (pieces.size() + 1) * z.length;
        pieces.addAll(pieces(problem.reflected()));
        int n = problem.size();
        int size = Math.multiplyExact(n, pieces.size() + 1);
        double[] q = Arrays.copyOf(problem.q, size);
        double[] upper = Arrays.copyOf(problem.upper, size);
        Triplets entries = new Triplets(problem.matrix.entries());
        for (int i = 0; i < n; i++) {
            entries.addRow(problem.matrix, i, 1);
        }
        int force = n;
        for (CoupledMap piece : pieces) {
            Csr matrix = piece.jacobian(z);
            double[] offset = piece.values(new double[n]);
            for (int i = 0; i < n; i++, force++) {
                if (Double.isFinite(offset[i])) {
                    // Each force is in units of z.
                    double inverseNorm = subproblem.operator.inverseNorms[i];
                    int sign = force < firstAbove ? 1 : -1;
                    entries.add(i, force, inverseNorm == 0 ? -sign : -sign / inverseNorm);
                    entries.add(force, i, sign);
                    for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                        entries.add(force, matrix.index[k], -sign * matrix.value[k]);
                    }
                    q[force] = -offset[i];
                    upper[force] = Double.POSITIVE_INFINITY;
                }
            }
        }
        return Instance.box(entries.toCsr(size, size), q, Arrays.copyOf(problem.lower, size), upper);
    }
}
