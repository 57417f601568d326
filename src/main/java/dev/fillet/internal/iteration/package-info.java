/** What all iterations share: a convergence monitor, line searches and refinement. Not part of the API. */
@NullMarked
package dev.fillet.internal.iteration;

import org.jspecify.annotations.NullMarked;
