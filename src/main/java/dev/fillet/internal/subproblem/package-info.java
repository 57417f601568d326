/** A problem while it is being solved, as every method sees it. Not part of the API. */
@NullMarked
package dev.fillet.internal.subproblem;

import org.jspecify.annotations.NullMarked;
