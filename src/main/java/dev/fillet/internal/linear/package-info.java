/** Direct solvers for sparse linear systems: CHOLMOD, UMFPACK, LAPACK and an all-Java one, behind one class. */
@NullMarked
package dev.fillet.internal.linear;

import org.jspecify.annotations.NullMarked;
