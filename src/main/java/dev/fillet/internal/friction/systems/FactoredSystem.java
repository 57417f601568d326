package dev.fillet.internal.friction.systems;

import dev.fillet.Backend;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.CoulombSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Factors BM + C, for matrices B and C that have a diagonal block for each block of the contacts. */
public final class FactoredSystem implements ContactSystem {
    /** Beyond this many flops for each entry of the factors, the dense kernels of SuiteSparse and LAPACK are faster. */
    private static final double MOST_FLOPS_PER_ENTRY = 200;

    private final CoulombSet set;
    private final int[] rows;
    private final int size;
    private final int area;
    private final BlockMatrix matrix;
    private final double[] values;
    private final DirectSolver pivoting;
    private final Monitor monitor;

    /** Is null where the pivots must be searched for in the whole matrix. */
    private final @Nullable BlockLu blockLu;

    private boolean isPivoting;

    public FactoredSystem(Csr m, CoulombSet set, boolean hasPositiveDiagonal, DirectSolver pivoting, Monitor monitor) {
        this.set = set;
        this.pivoting = pivoting;
        this.monitor = monitor;
        rows = set.contacts.rows;
        matrix = new BlockMatrix(m, set.contacts);
        size = matrix.blockSize;
        area = matrix.area;
        values = new double[matrix.values.length];
        blockLu = hasPositiveDiagonal && monitor.settings.backend != Backend.SUITESPARSE
                ? new BlockLu(matrix, monitor::checkpoint)
                : null;
        monitor.statistics.analyses += blockLu == null ? 0 : 1;
    }

    @Override
    public boolean prepare(double[] slopes, double proximal) {
        double[] byW = new double[slopes.length];
        double[] byZ = new double[slopes.length];
        for (int first = 0; first < rows.length; first += size) {
            setNewtonBlock(first, slopes, proximal, byW, byZ);
        }
        return factor(byW, byZ);
    }

    /** Sets B and C of the Newton equation in the block that begins in this slot. */
    public void setNewtonBlock(int first, double[] slopes, double proximal, double[] byW, double[] byZ) {
        for (int b = 0; b < size && rows[first + b] >= 0; b++) {
            for (int a = 0, e = first * size + b; a < size; a++, e += size) {
                byW[e] = slopes[e] / set.weights[rows[first + b]];
                byZ[e] = ((a == b ? 1 : 0) - slopes[e]) + proximal * slopes[e];
            }
        }
    }

    /** Takes the blocks of B and C, and tells whether there are factors. */
    public boolean factor(double[] byW, double[] byZ) {
        boolean[] isCoupled = assemble(byW, byZ);
        FactorCost cost = blockLu == null ? null : blockLu.analyse(isCoupled);
        isPivoting = cost == null || cost.flops() > MOST_FLOPS_PER_ENTRY * cost.entries();
        if (isPivoting || blockLu == null) {
            return monitor.factor(pivoting, matrix.toCsr(values), false);
        }
        monitor.enter("factorization");
        monitor.statistics.factorizations++;
        return blockLu.factor(values, monitor::checkpoint);
    }

    /** Returns whether each block of B has an entry that is not 0. */
    private boolean[] assemble(double[] byW, double[] byZ) {
        Csr pattern = matrix.pattern;
        boolean[] isCoupled = new boolean[pattern.rows];
        double[] negated = new double[area];
        Arrays.fill(values, 0);
        for (int block = 0; block < pattern.rows; block++) {
            for (int e = 0; e < area; e++) {
                negated[e] = -byW[block * area + e];
                isCoupled[block] |= negated[e] != 0;
            }
            int diagonal = pattern.find(block, block) * area;
            System.arraycopy(byZ, block * area, values, diagonal, area);
            for (int place = 0; place < size; place++) {
                values[diagonal + place * size + place] += rows[block * size + place] < 0 ? 1 : 0;
            }
            for (int e = pattern.start[block]; e < pattern.start[block + 1] && isCoupled[block]; e++) {
                SmallMatrices.subtractProduct(size, negated, 0, matrix.values, e * area, values, e * area);
            }
        }
        return isCoupled;
    }

    @Override
    public boolean solve(double[] f, double forcingTerm) {
        double[] bySlots = new double[rows.length];
        for (int slot = 0; slot < rows.length; slot++) {
            bySlots[slot] = rows[slot] < 0 ? 0 : f[rows[slot]];
        }
        if (isPivoting || blockLu == null) {
            monitor.solve(pivoting, bySlots);
        } else {
            blockLu.solve(bySlots);
            monitor.statistics.linearSolves++;
            monitor.statistics.backend = "java";
        }
        for (int slot = 0; slot < rows.length; slot++) {
            if (rows[slot] >= 0) {
                f[rows[slot]] = bySlots[slot];
            }
        }
        return Double.isFinite(Vectors.maxNorm(f));
    }
}
