package dev.fillet.internal.face;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.multigrid.classical.ClassicalCoarsening;
import dev.fillet.internal.multigrid.grid.GridMatrix;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.structure.ScaledMatrix;
import org.jspecify.annotations.Nullable;

/** Keeps a multigrid hierarchy for as long as it fits the matrix. */
public final class HierarchyCache {
    /** The coarse points and the interpolation serve until an entry has moved by this share of its diagonal. */
    private static final double HIERARCHY_DRIFT = 0.1;

    /** With their set-up, algebraic cycles cost about four of a grid's and gain a factor of 0.2: 0.67⁴ = 0.2. */
    private static final double SLOWEST_GRID_RATE = 0.67;

    /** At this rate a solve would take hundreds of cycles. */
    private static final double SLOWEST_RATE = 0.92;

    /** A rate is measured over this many cycles, since single ones are erratic. */
    private static final int WINDOW = 8;

    private @Nullable Multigrid multigrid;
    private @Nullable ClassicalCoarsening classical;
    private boolean isOnGrid;
    private boolean gridHasFailed;

    // The matrices from which the hierarchy has its coarse points, and the multigrid its values.
    private Csr hierarchyOrigin = MatrixCache.NO_MATRIX;
    private Csr values = MatrixCache.NO_MATRIX;

    private int cyclesInWindow;
    private double gainInWindow = 1;

    void forget() {
        multigrid = null;
        classical = null;
    }

    /** Tells whether {@link #of} has nothing to build. */
    public boolean holds(ScaledMatrix scaled) {
        return multigrid != null && values == scaled.matrix;
    }

    /** Prefers the diagonals of a grid, unless its cycles have been too slow for this pattern. */
    public Multigrid of(ScaledMatrix scaled, Monitor monitor) {
        Csr a = scaled.matrix;
        if (multigrid != null && holds(scaled)) {
            return multigrid;
        }
        gridHasFailed = gridHasFailed && a.samePattern(values);
        multigrid = null;
        values = a;
        startWindow();

        GridMatrix grid = gridHasFailed ? null : GridMatrix.of(a, scaled.isMirrored(), monitor.workers);
        multigrid = grid == null ? null : grid.multigrid(scaled.symmetric, monitor::checkpoint);
        isOnGrid = multigrid != null;
        if (multigrid == null) {
            multigrid = algebraic(scaled, monitor);
        }
        return multigrid;
    }

    private Multigrid algebraic(ScaledMatrix scaled, Monitor monitor) {
        ClassicalCoarsening earlier = isNearOrigin(scaled.matrix) ? classical : null;
        classical = null;
        ClassicalCoarsening next = monitor.stoppably(
                () -> new ClassicalCoarsening(scaled.matrix, scaled.symmetric, earlier, monitor.workers));
        Multigrid built = monitor.stoppably(() -> next.multigrid(monitor::checkpoint));
        classical = next;
        hierarchyOrigin = earlier == null ? scaled.matrix : hierarchyOrigin;
        return built;
    }

    public boolean isOnGrid() {
        return isOnGrid;
    }

    /** Makes {@link #of} return algebraic levels from now on. */
    public void leaveGrid(Monitor monitor) {
        if (isOnGrid) {
            monitor.explain("algebraic coarse levels, as those of the grid converged slowly");
        }
        gridHasFailed = true;
        multigrid = null;
    }

    /** Takes the factor by which a cycle has changed the residual, and tells whether the cycles are still worthwhile. */
    public boolean convergesFastEnough(double factor) {
        gainInWindow *= factor;
        if (++cyclesInWindow < WINDOW) {
            return true;
        }
        double rate = Math.pow(gainInWindow, 1.0 / WINDOW);
        startWindow();
        return rate <= (isOnGrid() ? SLOWEST_GRID_RATE : SLOWEST_RATE);
    }

    private void startWindow() {
        cyclesInWindow = 0;
        gainInWindow = 1;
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
}
