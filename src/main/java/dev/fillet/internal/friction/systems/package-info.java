/** The linear systems of contact with friction. Not part of the API. */
@NullMarked
package dev.fillet.internal.friction.systems;

import org.jspecify.annotations.NullMarked;
