/** What the command line puts into a report, and the table that compares methods. */
@NullMarked
package dev.fillet.cli.report;

import org.jspecify.annotations.NullMarked;
