/** Reads a file of any format, and picks among its readings by the size that is needed. */
@NullMarked
package dev.fillet.internal.reading;

import org.jspecify.annotations.NullMarked;
