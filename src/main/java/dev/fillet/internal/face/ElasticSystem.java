package dev.fillet.internal.face;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.multigrid.aggregation.BlockMultigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.structure.Nodes;
import dev.fillet.internal.structure.Saddle;
import java.util.Arrays;

/** The hierarchy of a system with nodes, kept in step with an active set. Each free multiplier augments the matrix. */
public final class ElasticSystem {
    /** A larger augmentation needs fewer steps of the multipliers, but the smoother cannot move the nodes that it joins. */
    private static final double AUGMENTATION = 4;

    public final Saddle saddle;
    public final BlockMultigrid hierarchy;

    /** For each multiplier, its augmentation ρ, and what the hierarchy holds of it now: all or nothing. */
    private final double[] stiffness;

    private final double[] attached;

    ElasticSystem(Saddle saddle, Nodes nodes, Monitor monitor) {
        this.saddle = saddle;
        monitor.enter("hierarchy");
        hierarchy =
                monitor.stoppably(() -> new BlockMultigrid(saddle.matrix, nodes, monitor.workers, monitor::checkpoint));
        stiffness = new double[saddle.multipliers.length];
        Arrays.setAll(
                stiffness,
                c -> AUGMENTATION / saddle.compliances(saddle.multipliers[c]).sum());
        attached = new double[stiffness.length];
    }

    /** Cuts the fixed rows out, and takes the others in. */
    public void truncate(boolean[] fixed) {
        for (int row = 0; row < fixed.length; row++) {
            if (hierarchy.slot[row] >= 0) {
                hierarchy.setFixed(hierarchy.slot[row], fixed[row]);
            }
        }
        for (int c = 0; c < attached.length; c++) {
            int row = saddle.multipliers[c];
            double wanted = fixed[row] ? 0 : stiffness[c];
            if (wanted != attached[c]) {
                hierarchy.augment(saddle.matrix, row, wanted - attached[c]);
                attached[c] = wanted;
            }
        }
    }

    /** Sets r, by slots, to −w − ρGᵀg. */
    public void rightSide(double[] w, double[] r) {
        int[] slot = hierarchy.slot;
        double[] load = saddle.augmentedResidual(w, attached);
        Arrays.fill(r, 0);
        for (int row = 0; row < w.length; row++) {
            if (slot[row] >= 0) {
                r[slot[row]] = -load[row];
            }
        }
    }

    /** Adds δu, given by slots, to z, and δλ = ρ(g + Gδu) to the free multipliers. */
    public void advance(double[] w, double[] step, double[] z) {
        int[] slot = hierarchy.slot;
        double[] change = new double[z.length];
        Arrays.setAll(change, row -> slot[row] >= 0 ? step[slot[row]] : 0);
        Vectors.addScaled(z, 1, change, z);
        for (int c = 0; c < attached.length; c++) {
            int row = saddle.multipliers[c];
            z[row] += attached[c] * (w[row] + saddle.matrix.rowTimes(row, change));
        }
    }
}
