/** A page about a solve, and its fields for ParaView. */
@NullMarked
package dev.fillet.report;

import org.jspecify.annotations.NullMarked;
