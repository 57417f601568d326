/** Derivatives of a solution with respect to q. Not part of the API. */
@NullMarked
package dev.fillet.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
