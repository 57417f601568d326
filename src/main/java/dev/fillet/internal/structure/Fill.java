package dev.fillet.internal.structure;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.DisjointSets;

/** The two extremes of a factorization's fill, which show without an analysis. */
public final class Fill {
    /** The flops for each row that one multigrid cycle is worth. */
    private static final double FLOPS_PER_ROW = 100;

    /** The factors of a matrix with this share of its entries are full, or a band that is nearly so. */
    private static final double DENSE_SHARE = 0.3;

    private Fill() {}

    public static boolean isComplete(Csr m) {
        return m.entries() >= DENSE_SHARE * m.rows * m.rows;
    }

    /**
     * Tells whether the graph is so near to a forest that factoring costs no more than a cycle. With c independent
     * loops, eliminating the leaves and paths leaves at most 2c rows, whatever their order in the matrix.
     */
    public static boolean isNegligible(Csr m) {
        double mostLoops = Math.cbrt(3 * FLOPS_PER_ROW * m.rows) / 2;
        if (m.entries() > 3.0 * m.rows + 2 * mostLoops) {
            return false;
        }
        DisjointSets trees = new DisjointSets(m.rows);
        int loops = 0;
        for (int i = 0; i < m.rows && loops <= mostLoops; i++) {
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                int j = m.index[k];
                if (j < i || (j > i && m.find(j, i) < 0)) {
                    loops += trees.find(i) == trees.find(j) ? 1 : 0;
                    trees.join(i, j);
                }
            }
        }
        return loops <= mostLoops;
    }
}
