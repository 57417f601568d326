/** What the entries of M reveal: symmetry, scaling, multipliers, nodes and a grid. Not part of the API. */
@NullMarked
package dev.fillet.internal.structure;

import org.jspecify.annotations.NullMarked;
