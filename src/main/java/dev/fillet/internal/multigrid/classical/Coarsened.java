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

    Coarsened(Csr fine, ClassicalSplitting space, RowChunks builder) {
        prolongation = builder.build(fine.rows, space.coarseCount, part -> space.interpolation());
        restriction = prolongation.transpose();
        points = space.coarsePoints();
        products = new Galerkin[builder.parts(space.coarseCount)];
    }

    /** Returns PᵀAP. */
    Csr product(Csr fine, RowChunks builder) {
        return builder.build(
                points.length, points.length, part -> products[part] = new Galerkin(fine, prolongation, restriction));
    }
}
