/** The map m: formulas, roots and Jacobians. Not part of the API. */
@NullMarked
package dev.fillet.internal.maps;

import org.jspecify.annotations.NullMarked;
