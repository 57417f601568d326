package dev.fillet.internal.multigrid.aggregation;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.multigrid.Coarsening;
import dev.fillet.internal.multigrid.Hierarchy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Coarse levels that move aggregates of nodes as rigid bodies. See P. Vaněk, J. Mandel and M. Brezina, Algebraic multigrid
 * by smoothed aggregation for second and fourth order elliptic problems, Computing 56 (1996), 179–196.
 */
final class SmoothedAggregation implements Coarsening<BlockTransfer> {
    // All of the coarsest level so far.
    private BlockLevel level;
    private Adjacency graph;
    private double @Nullable [] points;
    private boolean[] inert;
    private @Nullable Translations translations;

    /** The nodes at each point: one for its translations and, on a coarse level, maybe one for its rotations. */
    private int stride = 1;

    SmoothedAggregation(FinestLevel finest) {
        level = finest.level;
        graph = finest.graph;
        points = finest.nodes.points;
        inert = finest.inert;
        translations = new Translations(level, finest.strained);
    }

    @Override
    public @Nullable BlockTransfer next() {
        if (level.size() <= BlockLevel.DENSE_SIZE) {
            return null;
        }
        Workers workers = level.workers;
        RigidModes modes = new RigidModes(level, new Aggregates(level, stride, inert), stride, points, workers);
        if (translations != null) {
            translations.turn(modes);
        }
        modes.leaveOut(inert);
        Prolongation p = new Prolongation(level, graph, modes);
        Adjacency next = p.transpose.pattern.times(graph.times(p.pattern, workers), workers);
        if (next.entries() > Hierarchy.MOST_FILL * graph.entries()) {
            // With nothing to aggregate, the next level is empty, and this one is only swept.
            Arrays.fill(inert, true);
            return next();
        }
        BlockLevel coarse = new BlockLevel(next, level.blockSize, level.kernels, workers);
        Vectors.copy(modes.coarseTerms(level.terms), coarse.terms);
        BlockTransfer transfer = new BlockTransfer(level, p, coarse);
        transfer.refresh();
        translations = null;
        level = coarse;
        graph = next;
        points = modes.centres;
        inert = new boolean[coarse.size()];
        stride = points == null ? 1 : 2;
        return transfer;
    }
}
