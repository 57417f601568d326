/** FCLIB's files of problems with friction. Not part of the API. */
@NullMarked
package dev.fillet.internal.formats.fclib;

import org.jspecify.annotations.NullMarked;
