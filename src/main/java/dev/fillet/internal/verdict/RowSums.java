package dev.fillet.internal.verdict;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import dev.fillet.internal.sets.Instance;

/** All that the verdict reads from M itself, for one z. */
final class RowSums {
    final double[] w;

    /** |qᵢ| + Σ|Mᵢⱼzⱼ|, which no unit of an unknown changes. */
    final double[] terms;

    private final Instance problem;
    private final double[] z;

    RowSums(Instance problem, double[] z, Workers workers) {
        this.problem = problem;
        this.z = z;
        w = new double[z.length];
        terms = new double[z.length];
        Csr m = problem.matrix;
        RowKernels kernels = RowKernels.suiting(m, workers);
        workers.loop(
                z.length,
                (from, to) ->
                        kernels.multiplyAdd(m.start, m.index, m.value, m.columns, z, problem.q, w, terms, from, to));
    }

    /** Returns |qᵢ| + Σ|Mᵢⱼ|·knownⱼ. */
    double load(int i, double[] known) {
        Csr m = problem.matrix;
        double load = Math.abs(problem.q[i]);
        for (int k = m.start[i], end = m.start[i + 1]; k < end; k++) {
            load += Math.abs(m.value[k]) * known[m.index[k]];
        }
        return load;
    }

    /** Computes wᵢ again, so that no cancellation hides any of it. */
    void sharpen(int i) {
        w[i] = problem.matrix.rowTimesCompensated(i, z, problem.q[i]);
    }
}
