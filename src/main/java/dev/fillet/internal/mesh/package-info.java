/** Where the rows lie in space, and the VTK file of a solution there. Not part of the API. */
@NullMarked
package dev.fillet.internal.mesh;

import org.jspecify.annotations.NullMarked;
