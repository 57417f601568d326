/** Reads and writes matrices and vectors as Matrix Market, NumPy, SciPy, MATLAB, Octave and CSV files. */
@NullMarked
package dev.fillet.io;

import org.jspecify.annotations.NullMarked;
