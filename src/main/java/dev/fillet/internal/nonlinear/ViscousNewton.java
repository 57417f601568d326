package dev.fillet.internal.nonlinear;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.iteration.LineSearch;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Optional;

/**
 * Newton's method for a mesh, on which a count of steps must not depend on the mesh's width. A fading multiple of the
 * graph's Laplacian is added to the Jacobian, as in pseudo-transient continuation (Kelley and Keyes, SIAM J. Numer.
 * Anal. 35, 1998). Unlike a diagonal term it treats long and short waves alike, and it lets a front cross a region where
 * the Jacobian vanishes in one step. The line search ends where F is orthogonal to the step, which is the lowest energy
 * if F is a gradient; a norm of F would be ruled by the kinks at the free boundary.
 */
final class ViscousNewton {
    /** The viscosity starts at the mean coupling, or at this share of it from the solution of a nearby problem. */
    private static final double WARM_VISCOSITY = 1e-3;

    /** After a relative move this short, the free boundary need not be placed anew. */
    private static final double NEAR = 0.02;

    /** Tells the share of rows that pass a test to a few per cent. */
    private static final int SAMPLED_ROWS = 512;

    private ViscousNewton() {}

    /**
     * Tells whether the matrix has the 2 × 2 blocks of an elliptic operator, as the steps and the line search assume.
     * Those of an economy or of a KKT system do not, however large a few diagonal entries are. A tenth of the rows may
     * fail, as those at a front do.
     */
    static boolean isElliptic(Csr a) {
        int[] rows = Vectors.sample(a.rows, SAMPLED_ROWS);
        return Arrays.stream(rows).filter(i -> !isCoercive(a, i)).count() <= rows.length / 10;
    }

    /** A definite symmetric matrix has aᵢⱼ² < aᵢᵢ·aⱼⱼ. Twice that |aᵢⱼ| leaves room for convection. */
    private static boolean isCoercive(Csr a, int i) {
        double own = trace(a, i, i + 1);
        for (int k = a.start[i]; k < a.start[i + 1]; k++) {
            if (a.value[k] * a.value[k] > 4 * own * trace(a, a.index[k], a.index[k] + 1)) {
                return false;
            }
        }
        return true;
    }

    private static double trace(Csr a, int from, int to) {
        double trace = 0;
        for (int i = from; i < to; i++) {
            int k = a.findDiagonal(i);
            trace += k < 0 ? 0 : a.value[k];
        }
        return trace;
    }

    /**
     * Tells whether the search is solved.
     *
     * @param budget the factorizations that steps without progress may take, beyond twice the cost of those with it
     */
    static boolean solve(Search search, boolean warm, int budget) {
        Workers workers = search.monitor.workers;
        if (trace(search.start.jacobian(), 0, search.problem.size()) < 0) {
            return false;
        }
        ConvergenceMonitor progress = new ConvergenceMonitor(DampedNewton.FAR_PATIENCE);
        Evaluation point = search.start;
        double viscosity = warm ? WARM_VISCOSITY : 1;
        double lastMove = warm ? NEAR / 2 : 1;
        while (!progress.isStalled() && search.hasBudget()) {
            search.beginStep("newton");
            double[] from = point.z;
            double[] target = search.solveLinear(viscous(point, viscosity, workers), point, lastMove, lastMove < NEAR)
                    .orElse(null);
            if (target == null) {
                return false;
            }
            double[] step = workers.difference(target, from);
            double slope = workers.dot(point.w, step);
            Optional<LineSearch.Stop<Evaluation>> stop = LineSearch.onEnergy(
                    length -> search.at(Search.between(from, target, length)),
                    trial -> workers.dot(trial.w, step),
                    slope);
            if (stop.isEmpty()) {
                return false;
            }
            point = stop.get().point();
            if (search.offer(point)) {
                return true;
            }
            boolean isFull = stop.get().isFullStep();
            viscosity *= viscosityChange(stop.get().length());
            lastMove = isFull ? workers.maxNorm(step) / (workers.maxNorm(point.z) + Double.MIN_NORMAL) : 1;
            if (progress.record(slope < 0 ? -slope : Double.NaN)) {
                search.allow(budget + 2 * search.monitor.statistics.factorizations);
            }
        }
        return false;
    }

    /** As with a trust region: a full step earns less damping, and one that was cut twice gets more. */
    private static double viscosityChange(double length) {
        return length == 1 ? 0.1 : length < 0.3 ? 3 : 1;
    }

    private static Csr viscous(Evaluation point, double viscosity, Workers workers) {
        Csr a = Matrices.withDiagonal(point.jacobian());
        // Without any slope yet, this weight moves a plane mesh by about 1.
        double trace = workers.sum(a.rows, (from, to) -> trace(a, from, to));
        double weight = viscosity * (trace > 0 ? trace / a.entries() : Matrices.sumOfMagnitudes(point.w));
        // The Laplacian alone is singular. This is about its next eigenvalue on a plane mesh.
        double mass = 10.0 / a.rows;
        if (weight * mass < Matrices.SMALLEST) {
            return a;
        }
        double[] values = new double[a.entries()];
        workers.loop(a.rows, (from, to) -> {
            for (int k = a.start[from], end = a.start[to]; k < end; k++) {
                values[k] = a.value[k] - weight;
            }
            for (int i = from; i < to; i++) {
                int k = a.findDiagonal(i);
                values[k] = a.value[k] + weight * (a.start[i + 1] - a.start[i] - 1 + mass);
            }
        });
        return a.withValues(values);
    }
}
