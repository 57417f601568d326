package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.linear.DirectSolver;
import dev.fillet.internal.linear.Library;
import dev.fillet.internal.multigrid.Hierarchy;
import dev.fillet.internal.multigrid.ProjectedSweeps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Everything that is derived from M alone, built when first needed and kept from one solve to the next. */
final class Operator implements AutoCloseable {
    /** The coarse points and the interpolation serve until an entry has moved by this share of its diagonal. */
    private static final double HIERARCHY_DRIFT = 0.1;

    private static final Csr NO_MATRIX = new Csr(0, 0, new int[1], new int[0], new double[0]);

    /** Factors matrices with the pattern of {@link #scaled()}. */
    final DirectSolver samePattern;

    /** Factors matrices that also hold a coupled map's Jacobian. */
    final DirectSolver anyPattern;

    /** One over each row's 1-norm, or 0 for an empty row. */
    double[] inverseNorms = new double[0];

    private Csr matrix = NO_MATRIX;
    private ProjectedSweeps sweeps = new ProjectedSweeps(matrix);
    private @Nullable ScaledMatrix scaled;
    private @Nullable Boolean suitsMultigrid;
    private @Nullable ShiftedSystem shifted;
    private @Nullable Hierarchy hierarchy;

    // The matrices from which the hierarchy has its coarse points, and its values.
    private Csr hierarchyOrigin = matrix;
    private Csr hierarchyValues = matrix;

    Operator(Library library) {
        samePattern = new DirectSolver(library);
        anyPattern = new DirectSolver(library);
    }

    /** Takes the next matrix, and keeps what still holds. */
    void use(Csr next, Workers workers) {
        if (next.samePattern(matrix) && Arrays.equals(next.value, matrix.value)) {
            return;
        }
        scaled = null;
        shifted = null;
        suitsMultigrid = null;
        // If this matrix is refused, the next must not be taken for the last.
        matrix = NO_MATRIX;
        workers.together(next.rows, () -> inverseNorms = inverseNorms(next), () -> sweeps = new ProjectedSweeps(next));
        matrix = next;
    }

    static double[] inverseNorms(Csr m) {
        double[] inverses = ScaledMatrix.rowNorms(m);
        for (int i = 0; i < inverses.length; i++) {
            double norm = inverses[i];
            inverses[i] = norm == 0 ? 0 : 1 / norm;
            if (Double.isInfinite(norm) || Double.isInfinite(inverses[i])) {
                throw new IllegalArgumentException("the entries in row " + (i + 1) + " of M add up to " + norm
                        + ", which is beyond what doubles can work with: rescale the row");
            }
        }
        return inverses;
    }

    ProjectedSweeps sweeps() {
        return sweeps;
    }

    ScaledMatrix scaled() {
        if (scaled == null) {
            scaled = ScaledMatrix.of(matrix, inverseNorms);
        }
        return scaled;
    }

    ShiftedSystem shifted() {
        if (shifted == null) {
            shifted = new ShiftedSystem(scaled(), samePattern);
        }
        return shifted;
    }

    /** Tells whether M is as sparse as a tridiagonal matrix, so that factoring it costs about one multigrid cycle. */
    boolean isChain() {
        return matrix.entries() <= 3L * matrix.rows;
    }

    /** Tells whether an earlier solve has needed factors. */
    boolean hasFactored() {
        return samePattern.factorizations() > 0;
    }

    boolean suitsMultigrid() {
        if (suitsMultigrid == null) {
            suitsMultigrid = sweeps.hasPositiveDiagonal() && Multilevel.suits(scaled().matrix);
        }
        return suitsMultigrid;
    }

    void giveUpMultigrid() {
        suitsMultigrid = false;
        hierarchy = null;
    }

    Hierarchy hierarchy(Run run) {
        Csr a = scaled().matrix;
        if (hierarchy != null && hierarchyValues == a) {
            return hierarchy;
        }
        run.enter("hierarchy");
        if (hierarchy != null && isNearOrigin(a)) {
            hierarchy.updateValues(a);
        } else {
            hierarchy = null;
            hierarchy = new Hierarchy(a, scaled().symmetric, run.workers, run::checkpoint);
            hierarchyOrigin = a;
        }
        hierarchyValues = a;
        return hierarchy;
    }

    private boolean isNearOrigin(Csr a) {
        if (!a.samePattern(hierarchyOrigin)) {
            return false;
        }
        double[] old = hierarchyOrigin.value;
        for (int i = 0; i < a.rows; i++) {
            int diagonal = a.find(i, i);
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                if (Math.abs(a.value[k] / a.value[diagonal] - old[k] / old[diagonal]) > HIERARCHY_DRIFT) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void close() {
        samePattern.close();
        anyPattern.close();
    }
}
