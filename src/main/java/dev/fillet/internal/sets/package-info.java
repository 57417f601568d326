/** A problem as the methods see it, and the checks that decide whether it is solved or has no solution. */
@NullMarked
package dev.fillet.internal.sets;

import org.jspecify.annotations.NullMarked;
