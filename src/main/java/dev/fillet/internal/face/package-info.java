/** Linear solvers on the free rows, and what they keep of M. Not part of the API. */
@NullMarked
package dev.fillet.internal.face;

import org.jspecify.annotations.NullMarked;
