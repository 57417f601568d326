/** Chooses the route of a solve, and reduces maps to fixed bounds. Not part of the API. */
@NullMarked
package dev.fillet.internal.driver;

import org.jspecify.annotations.NullMarked;
