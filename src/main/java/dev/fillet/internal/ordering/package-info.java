/** Orders of elimination, and the fill that they leave. Not part of the API. */
@NullMarked
package dev.fillet.internal.ordering;

import org.jspecify.annotations.NullMarked;
