/** Smoothed aggregation, for two or three unknowns at each node. Not part of the API. */
@NullMarked
package dev.fillet.internal.multigrid.aggregation;

import org.jspecify.annotations.NullMarked;
