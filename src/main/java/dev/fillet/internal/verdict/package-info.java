/** Decides whether z is a solution, by its backward and its forward error. Not part of the API. */
@NullMarked
package dev.fillet.internal.verdict;

import org.jspecify.annotations.NullMarked;
