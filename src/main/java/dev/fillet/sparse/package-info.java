/** The immutable compressed sparse row matrix and its builder. */
@NullMarked
package dev.fillet.sparse;

import org.jspecify.annotations.NullMarked;
