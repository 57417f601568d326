package dev.fillet.internal.face;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.structure.Structure;
import java.util.Arrays;
import java.util.function.Consumer;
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

    /** What was factored in place of the whole matrix, if anything. */
    private @Nullable Reduction block;

    private final @Nullable PairedColumns paired;

    /** The shift that the factors belong to; empty if there are none. */
    private double[] factoredShift = new double[0];

    /** The solver's count of factorizations at that time. Others use it too. */
    private int factoredAt;

    /** A smaller matrix whose solves give those of the assembled one. */
    interface Reduction {
        Csr reduce(Csr assembled, double[] shift);

        /** Overwrites b with the solution, given a solver for the smaller matrix. */
        void solve(double[] b, Consumer<double[]> solver);
    }

    ShiftedSystem(Structure structure, DirectSolver solver) {
        scaled = structure.scaled();
        paired = structure
                .partners()
                .map(partners -> new PairedColumns(structure.scaled().matrix, partners))
                .orElse(null);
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
        block = reduction(shift);
        Csr whole = a.withValues(assembled);
        if (!monitor.factor(
                solver, block == null ? whole : block.reduce(whole, shift), scaled.symmetric && block == null)) {
            return false;
        }
        factoredShift = shift.clone();
        factoredAt = solver.factorizations();
        return true;
    }

    private @Nullable Reduction reduction(double[] shift) {
        if (FreeBlock.pays(scaled, shift)) {
            return new FreeBlock(shift);
        }
        return paired != null && paired.suits(shift) ? paired : null;
    }

    /** Tells whether a symmetric A has Cholesky factors even with its diagonal lowered by more than they can round. */
    public boolean provesDefinite(Monitor monitor) {
        iterates = false;
        return scaled.symmetric
                && factorDirectly(
                        monitor,
                        Arrays.stream(scaled.norms()).map(norm -> -1e-12 * norm).toArray())
                && solver.hasCholeskyFactors();
    }

    /** Returns the entries of the inverse in these rows and columns, which are not cut out, by rows. */
    double[] inverseBlock(Monitor monitor, int[] rows) {
        if (iterates && iterated != null) {
            iterates = !factorDirectly(monitor, iterated.shift());
        }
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
