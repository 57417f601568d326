/** Safe replacement of output files. Not part of the API. */
@NullMarked
package dev.fillet.internal.files;

import org.jspecify.annotations.NullMarked;
