/** Direct solvers for sparse linear systems: CHOLMOD, UMFPACK, LAPACK and an all-Java one, behind one class. */
@NullMarked
package dev.fillet.internal.direct;

import org.jspecify.annotations.NullMarked;
