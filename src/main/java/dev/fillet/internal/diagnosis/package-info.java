/** Finds what is wrong with a model after a solve has failed. Not part of the API. */
@NullMarked
package dev.fillet.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
