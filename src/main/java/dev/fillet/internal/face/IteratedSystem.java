package dev.fillet.internal.face;

import dev.fillet.Backend;
import dev.fillet.Method;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.multigrid.BoxData;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.structure.ScaledMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves with A + diag(shift) by Krylov iterations, on one multigrid preconditioner for each shift. */
final class IteratedSystem {
    /** A row whose shift is this many times its diagonal is solved apart, at about that relative error. */
    private static final double HEAVY = 1e6;

    /** A solve lowers its residual to this share. Its callers iterate, so they need no more. */
    private static final double FORCING = 1e-2;

    private final ScaledMatrix scaled;
    private final HierarchyCache hierarchies = new HierarchyCache();

    /** Where each row's diagonal is stored. */
    private final int[] diagonals;

    private final double[] rightSide;
    private double[] shift = new double[0];
    private @Nullable Prepared prepared;
    private boolean hasFailed;

    private int cyclesInSolve;

    /** A preconditioner, and bounds in its numbering that hold the heavy rows at 0. */
    private record Prepared(Multigrid multigrid, BoxData box) {}

    IteratedSystem(ScaledMatrix scaled) {
        this.scaled = scaled;
        Csr a = scaled.matrix;
        diagonals = new int[a.rows];
        for (int i = 0; i < a.rows; i++) {
            diagonals[i] = a.findDiagonal(i);
            hasFailed |= !(a.value[diagonals[i]] > 0);
        }
        rightSide = new double[a.rows];
    }

    /** The default method weighs iterations against factorizations by itself. */
    static boolean isWanted(Settings settings) {
        return settings.backend == Backend.ITERATIVE && settings.method != Method.AUTO;
    }

    /** Takes the next shift, and tells whether iterations are still worth trying. */
    boolean prepare(double[] next) {
        if (!Arrays.equals(next, shift)) {
            shift = next.clone();
            prepared = null;
        }
        return !hasFailed;
    }

    double[] shift() {
        return shift;
    }

    private boolean isHeavy(int row) {
        return shift[row] > HEAVY * scaled.matrix.value[diagonals[row]];
    }

    private Prepared build(Monitor monitor) {
        double[] values = scaled.matrix.value.clone();
        double[] lower = new double[shift.length];
        double[] upper = new double[shift.length];
        monitor.workers.loop(shift.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[diagonals[i]] += isHeavy(i) ? 0 : shift[i];
                upper[i] = isHeavy(i) ? 0 : Double.POSITIVE_INFINITY;
                lower[i] = -upper[i];
            }
        });
        Multigrid multigrid = hierarchies.of(scaled.withDiagonal(values), monitor);
        return new Prepared(
                multigrid, new BoxData(rightSide, multigrid.numbering.apply(lower), multigrid.numbering.apply(upper)));
    }

    /** Overwrites b with the solution, or leaves it and returns false if the iterations do not converge. */
    boolean solve(Monitor monitor, double[] b) {
        if (prepared == null) {
            prepared = build(monitor);
        }
        Csr a = scaled.matrix;
        double[] heavy = new double[b.length];
        monitor.workers.loop(b.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                heavy[i] = isHeavy(i) ? b[i] / shift[i] : 0;
                rightSide[i] = -b[i];
            }
        });
        a.multiplyAdd(heavy, rightSide, rightSide, monitor.workers);
        double[] x = new double[b.length];
        if (!solveLightRows(prepared, x, monitor)) {
            hasFailed = !hierarchies.isOnGrid();
            hierarchies.leaveGrid(monitor);
            prepared = null;
            return !hasFailed && solve(monitor, b);
        }
        a.multiplyAdd(x, rightSide, rightSide, monitor.workers);
        monitor.workers.loop(b.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                b[i] = isHeavy(i) ? (-rightSide[i] / shift[i]) : x[i];
            }
        });
        monitor.statistics.linearSolves++;
        return true;
    }

    private boolean solveLightRows(Prepared system, double[] x, Monitor monitor) {
        Renumbering numbering = system.multigrid.numbering;
        double[] renumbered = numbering.apply(x);
        BoxData box = new BoxData(numbering.apply(rightSide), system.box.lower(), system.box.upper());
        system.multigrid.chooseRows(box, renumbered);
        double target = FORCING * system.multigrid.krylov.begin();
        cyclesInSolve = 0;
        double reached = system.multigrid.krylov.solve(renumbered, target, Double.POSITIVE_INFINITY, factor -> {
            monitor.countCycle();
            return cyclesInSolve++ == 0 || hierarchies.convergesFastEnough(factor);
        });
        numbering.restore(renumbered, x);
        return reached <= target || target < Double.MIN_NORMAL;
    }
}
