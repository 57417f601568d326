package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.krylov.KrylovMethod;
import dev.fillet.internal.krylov.PreconditionedSystem;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.Hierarchy;
import dev.fillet.internal.structure.Nodes;
import java.util.List;

/**
 * The free rows of a symmetric system with nodes, preconditioned by smoothed aggregation. When rows are fixed or freed,
 * only the coarse rows near them are computed again. Vectors are indexed by slots. Products are taken in the fixed rows
 * too, so the residual there shows the forces of the supports.
 */
public final class BlockMultigrid implements PreconditionedSystem {
    /** Each row's slot, or −1 for a multiplier. */
    public final int[] slot;

    /** The iteration on the free rows. */
    public final KrylovMethod krylov;

    final Hierarchy<BlockTransfer> hierarchy;
    final BlockLevel finest;
    private final double[] inverseNorms;

    /** The inverse norms, with 0 in the fixed rows. */
    private final double[] weights;

    private final StiffPatches patches;
    private final Workers workers;
    private boolean isStale = true;

    /** The matrix is symmetric up to rounding. */
    public BlockMultigrid(Csr a, Nodes nodes, Workers workers, Runnable checkpoint) {
        this.workers = workers;
        FinestLevel blocks = new FinestLevel(a, nodes, workers);
        slot = blocks.nodes.slot;
        inverseNorms = blocks.inverseNorms;
        weights = inverseNorms.clone();
        finest = blocks.level;
        finest.invertChanged();
        hierarchy = new Hierarchy<>(finest, new SmoothedAggregation(blocks), checkpoint);
        patches = new StiffPatches(finest, blocks.graph, blocks.inert);
        krylov = KrylovMethod.suiting(this, finest.size(), true, workers);
    }

    /** Returns the number of slots. */
    public int size() {
        return finest.size();
    }

    /** Cuts an unknown out of the system, or puts it back. */
    public void setFixed(int at, boolean fixed) {
        if (finest.fixed[at] != fixed) {
            finest.fixed[at] = fixed;
            finest.changed[at / finest.blockSize] = true;
            weights[at] = fixed ? 0 : inverseNorms[at];
            isStale = true;
            if (!hierarchy.transfers.isEmpty()) {
                hierarchy.transfers.get(0).p.truncate(at / finest.blockSize);
            }
        }
    }

    /** Adds ρbbᵀ to the matrix, where b is a multiplier row of the matrix that it was built from. */
    public void augment(Csr a, int row, double rho) {
        for (int k = a.start[row]; k < a.start[row + 1]; k++) {
            for (int l = a.start[row]; l < a.start[row + 1]; l++) {
                if (slot[a.index[k]] >= 0 && slot[a.index[l]] >= 0) {
                    finest.add(slot[a.index[k]], slot[a.index[l]], rho * a.value[k] * a.value[l]);
                }
            }
        }
        isStale = true;
    }

    private void refresh() {
        if (isStale) {
            List<BlockTransfer> transfers = hierarchy.transfers;
            finest.invertChanged();
            patches.refresh();
            hierarchy.refreshBelow(0);
            (transfers.isEmpty() ? finest : transfers.get(transfers.size() - 1).coarse()).factor();
            isStale = false;
        }
    }

    /** Tells whether some body can move without strain, as nothing holds it yet. */
    public boolean floats() {
        refresh();
        return hierarchy.transfers.isEmpty()
                ? finest.isSingular()
                : hierarchy.transfers.stream()
                        .anyMatch(transfer -> transfer.coarse().isSingular());
    }

    @Override
    public double multiply(double[] x, double[] y) {
        finest.multiply(x, y);
        return workers.dot(x, y);
    }

    @Override
    public double measure(double[] r, int from, int to) {
        long largest = 0;
        for (int s = from; s < to; s++) {
            largest = ArrayKernels.larger(largest, r[s] * weights[s]);
        }
        return Double.longBitsToDouble(largest);
    }

    @Override
    public double precondition(double[] r, double size) {
        refresh();
        finest.b = r;
        hierarchy.cycle(0);
        patches.correct();
        return workers.dot(r, finest.x);
    }

    @Override
    public void mixInto(double kept, double[] direction) {
        mix(finest.x, kept, direction);
    }

    /** The cycle's last sweep has left half of Ax behind. */
    @Override
    public double mixWithImage(double kept, double[] direction, double[] image) {
        finest.completeProduct(finest.x, finest.scratch);
        mix(finest.x, kept, direction);
        mix(finest.scratch, kept, image);
        return workers.dot(direction, image);
    }

    private void mix(double[] x, double kept, double[] into) {
        if (kept == 0) {
            workers.copy(x, into);
        } else {
            workers.addScaled(x, kept, into, into);
        }
    }
}
