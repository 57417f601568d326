package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Csr;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Coarse versions of a matrix, built from its entries alone. Any level can act as the top of a V-cycle for its free
 * rows: the levels below then hold PᵀAP with the other rows and columns cut out. When the free rows change, only the
 * coarse rows that they touch are recomputed, so one set-up serves every active set.
 */
public final class Hierarchy {
    /** A level that keeps more than this share of its points ends the hierarchy. */
    private static final double SLOWEST_COARSENING = 0.85;

    /** So does a level with this many times the first one's entries, as on graphs without small separators. */
    private static final double MOST_FILL = 3;

    private final Workers workers;
    private final List<Level> levels = new ArrayList<>();
    private final List<Transfer> transfers = new ArrayList<>();
    private int top = -1;

    /** What lies between a level and the next coarser one. */
    private static final class Transfer {
        final Csr prolongation;
        final Csr restriction;
        final int[] coarseIndex;
        final Galerkin galerkin;
        final double[] rightSide;
        final double[] correction;

        Transfer(Level fine, Csr prolongation, int[] coarseIndex) {
            this.prolongation = prolongation;
            this.coarseIndex = coarseIndex;
            restriction = prolongation.transpose();
            galerkin = new Galerkin(fine, prolongation, restriction);
            rightSide = new double[prolongation.columns];
            correction = new double[prolongation.columns];
        }
    }

    /** The matrix needs sorted rows, a symmetric pattern and a positive diagonal. */
    public Hierarchy(Csr matrix, Workers workers, Runnable checkpoint) {
        this.workers = workers;
        levels.add(new Level(matrix));
        while (addLevel(levels.get(levels.size() - 1))) {
            checkpoint.run();
        }
    }

    private boolean addLevel(Level fine) {
        Csr a = fine.matrix;
        Splitting splitting = new Splitting(a);
        int size = splitting.coarseCount;
        if (size == 0 || size > SLOWEST_COARSENING * a.rows) {
            return false;
        }
        int weights = (int) Math.min(a.entries(), size + 4L * (a.rows - size));
        Csr p = RowChunks.build(a.rows, size, weights, workers, () -> new Interpolation(a, splitting));
        Transfer transfer = new Transfer(fine, p, splitting.coarseIndex);
        Csr coarse =
                RowChunks.build(size, size, a.entries(), workers, () -> new Galerkin(fine, p, transfer.restriction));
        if (coarse.entries() > MOST_FILL * matrix(0).entries()) {
            return false;
        }
        transfers.add(transfer);
        levels.add(new Level(coarse));
        return true;
    }

    /** Takes new values in the same pattern, and keeps the coarse points and the interpolation. */
    public void updateValues(Csr matrix) {
        levels.get(0).matrix = matrix;
        for (int l = 1; l < levels.size(); l++) {
            Csr coarse = levels.get(l).matrix;
            for (int row = 0; row < coarse.rows; row++) {
                transfers.get(l - 1).galerkin.refill(row, coarse, coarse.value, false);
            }
        }
        top = -1;
    }

    public int depth() {
        return levels.size();
    }

    /** Returns a level's whole matrix, whose rows need not be sorted. */
    public Csr matrix(int level) {
        return levels.get(level).matrix;
    }

    /** Returns Pᵀx, on the next coarser level. */
    public double[] restrict(int level, double[] x) {
        Csr restriction = transfers.get(level).restriction;
        double[] coarse = new double[restriction.rows];
        restriction.multiply(x, coarse);
        return coarse;
    }

    /** Returns the elements of x at the coarse points. */
    public double[] inject(int level, double[] x) {
        Transfer transfer = transfers.get(level);
        double[] coarse = new double[transfer.restriction.rows];
        for (int i = 0; i < x.length; i++) {
            if (transfer.coarseIndex[i] != Splitting.FINE) {
                coarse[transfer.coarseIndex[i]] = x[i];
            }
        }
        return coarse;
    }

    /** Adds P times a vector of the next coarser level to x. */
    public void addProlonged(int level, double[] coarse, double[] x) {
        Csr prolongation = transfers.get(level).prolongation;
        for (int i = 0; i < x.length; i++) {
            x[i] += prolongation.rowTimes(i, coarse);
        }
    }

    /** Makes a level the top, with the fixed rows cut out, and returns how many rows changed side. */
    public int truncate(int level, boolean[] fixed) {
        if (level != top) {
            restore(level);
        }
        Level upper = levels.get(level);
        int changes = 0;
        for (int i = 0; i < fixed.length; i++) {
            if (fixed[i] != (upper.inverseDiagonal[i] == 0)) {
                changes++;
                upper.markWithNeighbours(i);
                upper.inverseDiagonal[i] = 0;
                if (!fixed[i]) {
                    upper.switchOn(i);
                }
            }
        }
        for (int l = level; changes > 0 && l < transfers.size(); l++) {
            refreshBelow(l);
        }
        return changes;
    }

    private void restore(int level) {
        top = level;
        for (int l = level; l < levels.size(); l++) {
            Level each = levels.get(l);
            if (l == level) {
                each.values = each.matrix.value;
            } else if (each.values == each.matrix.value) {
                each.values = each.matrix.value.clone();
            } else {
                Vectors.copy(each.matrix.value, each.values);
            }
            for (int i = 0; i < each.matrix.rows; i++) {
                each.switchOn(i);
            }
        }
    }

    private void refreshBelow(int level) {
        Level fine = levels.get(level);
        Level coarse = levels.get(level + 1);
        Transfer transfer = transfers.get(level);
        Csr p = transfer.prolongation;
        Arrays.fill(coarse.changed, false);
        for (int i = 0; i < p.rows; i++) {
            if (fine.changed[i]) {
                fine.changed[i] = false;
                for (int k = p.start[i]; k < p.start[i + 1]; k++) {
                    coarse.changed[p.index[k]] = true;
                }
            }
        }
        for (int row = 0; row < p.columns; row++) {
            if (coarse.changed[row]) {
                transfer.galerkin.refill(row, coarse.matrix, coarse.values, true);
                coarse.switchOn(row);
            }
        }
    }

    Level topLevel() {
        return levels.get(top);
    }

    /** Sets x to one V(1,1) cycle's approximation of A⁻¹b on the top level's free rows, and to 0 elsewhere. */
    void cycle(double[] b, double[] x) {
        cycle(top, b, x);
    }

    private void cycle(int index, double[] b, double[] x) {
        Level level = levels.get(index);
        level.sweepForward(b, x);
        if (index < transfers.size()) {
            Transfer transfer = transfers.get(index);
            double[] coarseOn = levels.get(index + 1).inverseDiagonal;
            workers.sum(x.length, (from, to) -> level.residualAfterSweep(x, from, to));
            Arrays.fill(transfer.rightSide, 0);
            addProduct(transfer.restriction, level.residual, coarseOn, transfer.rightSide);
            cycle(index + 1, transfer.rightSide, transfer.correction);
            addProduct(transfer.prolongation, transfer.correction, level.inverseDiagonal, x);
        }
        level.sweepBackward(b, x);
    }

    private void addProduct(Csr matrix, double[] x, double[] switchedOn, double[] y) {
        workers.sum(y.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (switchedOn[i] != 0) {
                    y[i] += matrix.rowTimes(i, x);
                }
            }
            return 0;
        });
    }
}
