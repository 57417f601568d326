/** The paper's examples and free-boundary applications, ready to solve. Start at {@link dev.fillet.models.Models}. */
@NullMarked
package dev.fillet.models;

import org.jspecify.annotations.NullMarked;
