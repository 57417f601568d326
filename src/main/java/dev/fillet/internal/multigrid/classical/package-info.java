/** Classical algebraic multigrid, for any sparse matrix. Not part of the API. */
@NullMarked
package dev.fillet.internal.multigrid.classical;

import org.jspecify.annotations.NullMarked;
