/** Multigrid on the diagonals of a matrix whose pattern is a grid's. Not part of the API. */
@NullMarked
package dev.fillet.internal.multigrid.grid;

import org.jspecify.annotations.NullMarked;
