/** The hierarchy and its cycle, on the free rows of a matrix. Not part of the API. */
@NullMarked
package dev.fillet.internal.multigrid;

import org.jspecify.annotations.NullMarked;
