package dev.fillet.internal.face;

import dev.fillet.internal.dense.BoxMinimizer;
import dev.fillet.internal.dense.Iterate;
import dev.fillet.internal.dense.WorkBudget;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.structure.Saddle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A dense M as the matrix K + ρGᵀG of an augmented Lagrangian. The multipliers must have no bounds. Their rows stay in
 * it as rows of the identity, which the caller holds at 0. See Hestenes, Multiplier and gradient methods, J. Optim.
 * Theory Appl. 4 (1969).
 */
public final class DenseSystem {
    /** A constraint may add this many times a diagonal entry to it. More would slow the sweeps, less the multipliers. */
    private static final double AUGMENTATION = 10;

    public final Saddle saddle;
    public final BoxMinimizer minimizer;
    private final double[] penalty;

    DenseSystem(Saddle saddle) {
        this.saddle = saddle;
        penalty = new double[saddle.multipliers.length];
        Arrays.setAll(
                penalty,
                c -> AUGMENTATION
                        / saddle.compliances(saddle.multipliers[c]).max().orElseThrow());
        minimizer = new BoxMinimizer(penalty.length == 0 ? saddle.matrix : augmented());
    }

    private Csr augmented() {
        Csr a = saddle.matrix;
        int n = a.rows;
        double[] values = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                values[i * n + a.index[k]] = a.value[k];
            }
        }
        for (int c = 0; c < penalty.length; c++) {
            int row = saddle.multipliers[c];
            for (int k = a.start[row]; k < a.start[row + 1]; k++) {
                saddle.addRow(row, penalty[c] * a.value[k], values, a.index[k] * n);
                values[row * n + a.index[k]] = 0;
                values[a.index[k] * n + row] = 0;
            }
            values[row * n + row] = 1;
        }
        return BoxMinimizer.full(n, values);
    }

    /** Returns the gradient of the augmented Lagrangian, given M's w. */
    public double[] gradient(double[] w) {
        return saddle.augmentedResidual(saddle.scale(w), penalty);
    }

    /** Returns the change of z that answers this w on an iterate's face, with one step of the multipliers. */
    public double @Nullable [] response(Iterate at, double[] w, WorkBudget budget) {
        double[] change = new double[w.length];
        return minimizer
                .newtonStep(at, gradient(w), budget)
                .map(u -> {
                    advance(u, saddle.scale(w), change);
                    return change;
                })
                .orElse(null);
    }

    /** Sets z to u, and adds ρ(Gu + b) to its multipliers, whose rows in u hold 0. */
    public void advance(double[] u, double[] b, double[] z) {
        double[] next = u.clone();
        for (int c = 0; c < penalty.length; c++) {
            int row = saddle.multipliers[c];
            next[row] = z[row] + penalty[c] * (saddle.matrix.rowTimes(row, u) + b[row]);
        }
        Vectors.copy(next, z);
    }
}
