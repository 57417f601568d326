/** Contact with Coulomb friction: its methods, linear systems and verdict. Not part of the API. */
@NullMarked
package dev.fillet.internal.friction;

import org.jspecify.annotations.NullMarked;
