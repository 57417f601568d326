/** The HTML report and its pictures. Not part of the API. */
@NullMarked
package dev.fillet.internal.report;

import org.jspecify.annotations.NullMarked;
