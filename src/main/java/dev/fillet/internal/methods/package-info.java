/** Solvers for fixed bounds. Not part of the API. */
@NullMarked
package dev.fillet.internal.methods;

import org.jspecify.annotations.NullMarked;
