/** What a user holds: a problem, its map, options, and a solution. Start at {@link dev.fillet.Fillet}. */
@NullMarked
package dev.fillet;

import org.jspecify.annotations.NullMarked;
