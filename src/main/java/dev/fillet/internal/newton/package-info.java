/** The semismooth Newton loop, and the rules that steer and end it. Not part of the API. */
@NullMarked
package dev.fillet.internal.newton;

import org.jspecify.annotations.NullMarked;
