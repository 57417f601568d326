/** Loops over arrays and sparse rows. Not part of the API. */
@NullMarked
package dev.fillet.internal.kernels;

import org.jspecify.annotations.NullMarked;
