package dev.fillet.internal.face;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.structure.ScaledMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Factors A + diag(shift) in place, in the one pattern of A, so that a single analysis serves every method. An infinite
 * shift cuts its row and column out, which leaves the free block of an active set.
 */
public final class ShiftedSystem {
    public static final double CUT_OUT = Double.POSITIVE_INFINITY;

    private final ScaledMatrix scaled;
    private final DirectSolver solver;
    private double[] assembled = new double[0];
    private @Nullable IteratedSystem iterated;

    /** Whether Krylov iterations stand in for the factors of the last shift. */
    private boolean iterates;

    /** The rows that were factored, if not all were. */
    private @Nullable FreeBlock block;

    /** The shift that the factors belong to; empty if there are none. */
    private double[] factoredShift = new double[0];

    /** The solver's count of factorizations at that time. Others use it too. */
    private int factoredAt;

    ShiftedSystem(ScaledMatrix scaled, DirectSolver solver) {
        this.scaled = scaled;
        this.solver = solver;
    }

    /** Tells whether there are factors now. It keeps those that it has if the shift is the same. */
    public boolean factor(Monitor monitor, double[] shift) {
        if (iterated == null && IteratedSystem.isWanted(monitor.settings)) {
            iterated = new IteratedSystem(scaled);
        }
        iterates = iterated != null && iterated.prepare(shift);
        return iterates || factorDirectly(monitor, shift);
    }

    private boolean factorDirectly(Monitor monitor, double[] shift) {
        if (factoredAt == solver.factorizations() && Arrays.equals(shift, factoredShift)) {
            return true;
        }
        factoredShift = new double[0];
        Csr a = scaled.matrix;
        assembled = assembled.length == a.entries() ? assembled : new double[a.entries()];
        for (int i = 0; i < a.rows; i++) {
            boolean cut = shift[i] == CUT_OUT;
            for (int k = a.start[i], end = a.start[i + 1]; k < end; k++) {
                int j = a.index[k];
                if (j == i) {
                    assembled[k] = cut ? 1 : a.value[k] + shift[i];
                } else {
                    assembled[k] = cut || shift[j] == CUT_OUT ? 0 : a.value[k];
                }
            }
        }
        block = FreeBlock.pays(scaled, shift) ? new FreeBlock(shift) : null;
        Csr whole = a.withValues(assembled);
        if (!monitor.factor(solver, block == null ? whole : block.of(whole), scaled.symmetric)) {
            return false;
        }
        factoredShift = shift.clone();
        factoredAt = solver.factorizations();
        return true;
    }

    /** Returns the entries of the inverse in these rows and columns, which are not cut out, by rows. */
    double[] inverseBlock(Monitor monitor, int[] rows) {
        return solver.inverseBlock(rows, monitor);
    }

    /** Overwrites b with the solution. Where a row is cut out, b must be 0. */
    public void solve(Monitor monitor, double[] b) {
        if (iterates && iterated != null) {
            if (iterated.solve(monitor, b)) {
                return;
            }
            iterates = false;
            monitor.explain("factorizations, as the iterations did not converge");
            if (!factorDirectly(monitor, iterated.shift())) {
                Arrays.fill(b, Double.NaN);
                return;
            }
        }
        if (block == null) {
            monitor.solve(solver, b);
        } else {
            block.solve(b, part -> monitor.solve(solver, part));
        }
    }
}
