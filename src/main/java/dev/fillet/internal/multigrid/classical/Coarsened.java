package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;

/** A coarse space as matrices: P and Pᵀ. */
final class Coarsened {
    final Csr prolongation;
    final Csr restriction;

    /** The fine row of each coarse point. */
    final int[] points;

    /** One for each thread. */
    final Galerkin[] products;

    Coarsened(Csr fine, CoarseSpace space, RowChunks builder) {
        points = space.coarsePoints();
        prolongation = builder.build(fine.rows, points.length, part -> space.interpolation());
        restriction = prolongation.transpose();

        products = new Galerkin[RowChunks.MOST_THREADS];
    }

    /** Returns PᵀAP. */
    Csr product(Csr fine, RowChunks builder, boolean inC) {
        return builder.build(
                points.length,
                points.length,
                part -> products[part] = new Galerkin(fine, prolongation, restriction, inC));
    }
}
